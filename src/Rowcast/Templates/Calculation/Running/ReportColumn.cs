namespace Rowcast.Templates.Calculation;

/// <summary>One whole column of a sheet, by the rows that its cells have in one document.</summary>
internal sealed class ReportColumn(BookColumn? column, BandColumn[] bands, Calculator calculator)
{
    private readonly int[] _rows = new int[column?.Cells.Count ?? 0];
    private int _layout = -1;

    /// <summary>Where the last search ended, since cells are mostly read from the top down.</summary>
    private int _finger;

    /// <summary>The last that may hold anything, or -1.</summary>
    public int LastRow
    {
        get
        {
            int last = Rows is [.., int lowest] ? lowest : -1;
            foreach (BandColumn band in bands)
            {
                last = Math.Max(last, band.Rows.Top + band.Rows.Count - 1);
            }

            return last;
        }
    }

    private int[] Rows
    {
        get
        {
            for (int index = 0; _layout != calculator.Layout && index < _rows.Length; index++)
            {
                _rows[index] = (int)column!.Rows[index].In(calculator.Rows, 0);
            }

            _layout = calculator.Layout;
            return _rows;
        }
    }

    public Value this[int row] => BandAt(row) is { } band ? band[row - band.Rows.Top]
        : FixedAt(row) is not { } cell ? Value.Empty
        : cell.Formula is { } formula ? calculator.ResultOf(formula)
        : cell.Value;

    public bool IsHidden(int row) => BandAt(row) is null && FixedAt(row)?.IsHidden == true;

    public BookFormula? FormulaAt(int row) => BandAt(row) is { } band
        ? band.Cell.FormulaOf(row - band.Rows.Top + band.Cell.Band.FirstCopy)
        : FixedAt(row)?.Formula;

    private BandColumn? BandAt(int row)
    {
        foreach (BandColumn band in bands)
        {
            if ((uint)(row - band.Rows.Top) < (uint)band.Rows.Count)
            {
                return band;
            }
        }

        return null;
    }

    private FixedCell? FixedAt(int row)
    {
        int[] rows = Rows;
        int found = _finger < rows.Length && rows[_finger] == row ? _finger : rows.AsSpan().BinarySearch(row);
        _finger = found < 0 ? ~found : found + 1;
        return found < 0 ? null : column!.Cells[found];
    }
}
