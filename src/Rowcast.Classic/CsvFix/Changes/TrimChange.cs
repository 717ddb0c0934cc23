using System.Runtime.InteropServices;
using Rowcast.Classic.CsvFix.Matching;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>csvfix's <c>trim</c>.</summary>
/// <param name="fields">Those to trim.</param>
/// <param name="trimsStart">Whether white space goes from the start.</param>
/// <param name="trimsEnd">Whether it goes from the end.</param>
/// <param name="widths">The most characters that each field then keeps. Fields past these keep all.</param>
internal sealed class TrimChange(FieldSet fields, bool trimsStart, bool trimsEnd, int[] widths) : IRowChange
{
    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        cells.AddRange(batch.CellsOf(index));
        Span<CellRange> trimmed = CollectionsMarshal.AsSpan(cells);
        for (int field = 0; field < trimmed.Length; field++)
        {
            ReadOnlySpan<byte> text = batch.Data.AsSpan(trimmed[field].Start, trimmed[field].Length);
            bool mayChange = field < widths.Length || text is [<= (byte)' ', ..] or [.., <= (byte)' '];
            if (mayChange && fields.Contains(field))
            {
                trimmed[field] = Trim(text, trimmed[field].Start, field);
            }
        }
    }

    private CellRange Trim(ReadOnlySpan<byte> text, int start, int field)
    {
        ReadOnlySpan<byte> white = " \t\n\r"u8;
        ReadOnlySpan<byte> kept = trimsStart ? text.TrimStart(white) : text;
        start += text.Length - kept.Length;
        kept = trimsEnd ? kept.TrimEnd(white) : kept;
        return new CellRange(start, field < widths.Length ? FieldText.SizeOfFirst(kept, widths[field]) : kept.Length);
    }
}
