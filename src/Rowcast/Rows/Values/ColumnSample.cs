using System.Text;

namespace Rowcast.Rows.Values;

/// <summary>The sampled cells of one column that are not blank, trimmed.</summary>
internal sealed class ColumnSample(Table table, int column)
{
    private readonly int[] _rows = [.. Enumerable.Range(0, table.Sample.Count).Where(row => !Blanks.Trim(table.Sample[row][column]).IsEmpty)];

    public int Count => _rows.Length;

    public ReadOnlySpan<byte> this[int index] => Blanks.Trim(table.Sample[_rows[index]][column]);

    /// <summary>A warning that starts with a cell's value and has its place.</summary>
    public Diagnostic Doubt(int index, string code, string message)
    {
        Row row = table.Sample[_rows[index]];
        return new Diagnostic(code, $"{VisibleText.Quote(Encoding.UTF8.GetString(this[index]))} {message}", row.File, row.Line, table.NameOf(column));
    }
}
