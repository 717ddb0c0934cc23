using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>The fixed text around one column's cells.</summary>
/// <param name="open">Before the value.</param>
/// <param name="close">After the value.</param>
/// <param name="empty">In place of all three for an empty cell; by default the two together.</param>
internal sealed class CellMarkup(string open, string close, string? empty = null)
{
    public readonly Literal Open = new(open);
    public readonly Literal Close = new(close);
    public readonly Literal Empty = new(empty ?? open + close);

    /// <summary>For a column that is not written.</summary>
    public static CellMarkup Omitted { get; } = new("", "") { IsNeverOrdinary = true };

    /// <summary>For a column whose values the writer must look at itself, such as numbers to convert.</summary>
    public bool IsNeverOrdinary { get; init; }
}

/// <summary>
/// A row compiled into bytes and slots. This is the inner loop of most formats, which use it so:
/// <code>for (int column = 0; (column = template.WriteOrdinary(row, column, output)) &lt; row.Count; column++) { WriteCell(row, column, output); }</code>
/// </summary>
internal sealed class RowTemplate
{
    private const int Stride = OutputBuffer.Stride;

    private readonly Escaper _escaper;
    private readonly ShortCellTest _test;
    private readonly PerColumn<CellMarkup> _markup;
    private readonly Slot[] _slots;
    private readonly byte[] _fixedText;
    private readonly int _room;

    /// <summary><paramref name="markup"/> is also asked about the cells of a long row, past <paramref name="columns"/>.</summary>
    public RowTemplate(Escaper escaper, int columns, Func<int, CellMarkup> markup)
    {
        _escaper = escaper;
        _test = escaper.Special.Test;
        _markup = new PerColumn<CellMarkup>(columns, markup);
        var text = new OutputBuffer();
        _slots = new Slot[columns];
        for (int column = 0; column < columns; column++)
        {
            CellMarkup cell = _markup[column];
            _slots[column] = new Slot(Append(cell.Open), Append(cell.Close), Append(cell.Empty), cell.IsNeverOrdinary ? -1 : Stride);
        }

        _fixedText = [.. text.Written, .. new byte[Stride]];
        _room = _fixedText.Length + ((columns + 1) * Stride);

        CellRange Append(in Literal literal)
        {
            text.Write(literal);
            return new CellRange(text.Length - literal.Length, literal.Length);
        }
    }

    public CellMarkup this[int column] => _markup[column];

    /// <summary>
    /// Writes cells from a column on for as long as they are short and need no escaping, and returns the column where it
    /// stopped. The loop makes no call, so all that it needs stays in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int WriteOrdinary(in Row row, int column, OutputBuffer output)
    {
        ref byte start = ref MemoryMarshal.GetReference(output.GetSpan(_room));
        ref byte target = ref start;
        ref byte fixedText = ref MemoryMarshal.GetArrayDataReference(_fixedText);
        ref byte data = ref row.Data;
        ref CellRange cells = ref MemoryMarshal.GetReference(row.Ranges);
        ref Slot slots = ref MemoryMarshal.GetArrayDataReference(_slots);
        ShortCellTest test = _test;
        for (int end = Math.Min(row.StoredCount, _slots.Length); column < end; column++)
        {
            ref Slot slot = ref Unsafe.Add(ref slots, (uint)column);
            CellRange cell = Unsafe.Add(ref cells, (uint)column);
            ref byte value = ref Unsafe.Add(ref data, (uint)cell.Start);
            if (cell.Length > slot.LongestOrdinary || test.FindsMember(ref value, cell.Length))
            {
                break;
            }

            if (cell.Length == 0)
            {
                target = ref Copy(ref target, ref fixedText, slot.Empty);
                continue;
            }

            target = ref Copy(ref target, ref fixedText, slot.Open);
            Unsafe.CopyBlockUnaligned(ref target, ref value, Stride);
            target = ref Copy(ref Unsafe.Add(ref target, (uint)cell.Length), ref fixedText, slot.Close);
        }

        output.Advance((int)Unsafe.ByteOffset(ref start, ref target));
        return column;
    }

    /// <summary>Writes any cell, escaped and in its markup. False as for <see cref="Escaper.Write(Cell, OutputBuffer)"/>.</summary>
    public bool WriteCell(in Row row, int column, OutputBuffer output)
    {
        CellMarkup markup = _markup[column];
        Cell cell = row[column];
        if (cell.IsEmpty || markup == CellMarkup.Omitted)
        {
            output.Write(markup.Empty);
            return true;
        }

        output.Write(markup.Open);
        bool isIntact = _escaper.Write(cell, output);
        output.Write(markup.Close);
        return isIntact;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte Copy(ref byte target, ref byte fixedText, CellRange piece)
    {
        ref byte source = ref Unsafe.Add(ref fixedText, (uint)piece.Start);
        Unsafe.CopyBlockUnaligned(ref target, ref source, Stride);
        for (nuint done = Stride; done < (uint)piece.Length; done += Stride)
        {
            Unsafe.CopyBlockUnaligned(ref Unsafe.Add(ref target, done), ref Unsafe.Add(ref source, done), Stride);
        }

        return ref Unsafe.Add(ref target, (uint)piece.Length);
    }

    private readonly record struct Slot(CellRange Open, CellRange Close, CellRange Empty, int LongestOrdinary);
}
