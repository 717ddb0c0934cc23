using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>
/// The sampled cells of one column that decide its type, trimmed: not the blank ones, the marks for a missing value, or
/// those in a row of totals or a footnote.
/// </summary>
internal sealed class ColumnSample
{
    private readonly Table _table;
    private readonly int _column;
    private readonly int[] _rows;
    private readonly bool _seesWrappers;

    public ColumnSample(Table table, int column, TypeSettings settings)
    {
        (_table, _column, _rows, _seesWrappers) = (table, column, new int[table.Sample.Count], settings.SeesWrappers);
        for (int index = 0; index < _rows.Length; index++)
        {
            ReadOnlySpan<byte> cell = CellIn(index);
            if (table.Sample[index].Kind == RowKind.Data && !cell.IsEmpty && !settings.Missing.Include(cell))
            {
                _rows[Count++] = index;
            }
        }
    }

    private ColumnSample(ColumnSample whole, int count) =>
        (_table, _column, _rows, _seesWrappers, Count) =
            (whole._table, whole._column, whole._rows, whole._seesWrappers, count);

    public int Count { get; }

    /// <summary>The column's name as a message shows it.</summary>
    public string ShortName => VisibleText.Shorten(_table.NameOf(_column));

    public ReadOnlySpan<byte> this[int index] => CellIn(_rows[index]);

    public long LineOf(int index) => _table.Sample[_rows[index]].Line;

    public ColumnSample First(int count) => new(this, count);

    /// <summary>Whether more than half of the cells pass the test.</summary>
    public bool Mostly(Func<ReadOnlySpan<byte>, bool> test)
    {
        int failed = 0;
        for (int index = 0; index < Count && 2 * failed < Count; index++)
        {
            failed += test(this[index]) ? 0 : 1;
        }

        return 2 * failed < Count;
    }

    /// <summary>A warning that starts with a cell's value and has its place.</summary>
    public Diagnostic Doubt(int index, string code, string message)
    {
        Row row = _table.Sample[_rows[index]];
        string value = VisibleText.Quote(Encoding.UTF8.GetString(this[index]));
        return new Diagnostic(code, $"{value} {message}", row.File, row.Line, _table.NameOf(_column));
    }

    private ReadOnlySpan<byte> CellIn(int row)
    {
        ReadOnlySpan<byte> cell = _table.Sample[row][_column];
        return Blanks.Trim(_seesWrappers && TextWrapper.TryUnwrap(cell, out ReadOnlySpan<byte> text) ? text : cell);
    }
}
