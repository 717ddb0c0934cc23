using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Html;

/// <summary>How a cell is laid out.</summary>
internal enum CellLayout
{
    /// <summary>A few words, which wrap only where room is short.</summary>
    Text,

    /// <summary>Right-aligned, and never wrapped.</summary>
    Number,

    /// <summary>A date or a code, which is never wrapped.</summary>
    Token,

    /// <summary>Long text, which is wrapped whatever its column.</summary>
    Prose,
}

/// <summary>What the sample says about laying out the columns.</summary>
internal sealed class HtmlColumns
{
    /// <summary>
    /// A wider cell is <see cref="CellLayout.Prose"/>. No cell that <see cref="RowTemplate"/> finds ordinary is.
    /// </summary>
    public const int WidestUnwrapped = OutputBuffer.Stride;

    /// <summary>The padding between two columns, in characters.</summary>
    private const int Gap = 2;

    private readonly CellLayout[] _layouts;

    public HtmlColumns(WriterContext context)
    {
        Table table = context.Table;
        int[] widths = new int[table.Names.Count];
        bool[] hasSpaces = new bool[widths.Length];
        for (int index = 0; index < table.Sample.Count; index++)
        {
            Row row = table.Sample[index];
            for (int column = 0; column < Math.Min(row.StoredCount, widths.Length); column++)
            {
                widths[column] = Math.Max(widths[column], DisplayWidth.Of(row[column]));
                hasSpaces[column] |= row[column].Span.Contains((byte)' ');
            }
        }

        _layouts = new CellLayout[widths.Length];
        for (int column = 0; column < widths.Length; column++)
        {
            Width += Math.Min(
                Math.Max(widths[column], table.HasHeader ? DisplayWidth.Of(table.Names[column]) : 0),
                WidestUnwrapped) + Gap;
            _layouts[column] = context.Types[column] switch
            {
                { LooksNumeric: true } => CellLayout.Number,
                { Type: ColumnType.Text, Doubt: null } when hasSpaces[column] || widths[column] == 0 => CellLayout.Text,
                _ => CellLayout.Token,
            };
        }
    }

    /// <summary>About how many characters wide the table is.</summary>
    public int Width { get; }

    public CellLayout this[int column] => column < _layouts.Length ? _layouts[column] : CellLayout.Text;
}
