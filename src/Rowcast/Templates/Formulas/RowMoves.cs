using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Formulas;

/// <summary>Where the rows of one sheet or table end up. They count from 0, as the template has them.</summary>
internal sealed class RowMoves(params RowChange[] changes)
{
    public IReadOnlyList<RowChange> Changes => changes;

    public bool RemovesAny => changes.Any(change => change.Removed.Count > 0);

    /// <summary>The moves as seen from some columns, which may lie beside a table.</summary>
    public RowMoves In(int left, int right) => Array.Exists(changes, change => change.Sides is not null)
        ? new(Array.ConvertAll(changes, change => change with
        {
            IsSeenFromSide = change.Sides?.HoldAll(left, right) == true,
            IsSeenFromWithin = change.Sides?.HoldNone(left, right) == true,
        }))
        : this;

    public bool Removes(int row) => changes.Any(change => change.Removed.Contains(row) && !change.Spares(row));

    public bool RemovesAll(int top, int bottom) =>
        changes.Length > 0 && Settle(top) == Settle(bottom + 1) && Sparing(top) is null;

    public bool IsLastOldRow(int row) => changes.Any(change => change.LastOldRow == row && !change.IsSeenFromSide);

    public RowChange? PatternAt(int row) =>
        Array.Find(changes, change => change.PatternRow == row && !change.Spares(row));

    /// <summary>A row's place while each pattern is one row. A row that goes gives its place to the next.</summary>
    public int Settle(int row) => row - changes.Sum(change => change.Removed.CountAbove(row));

    /// <summary>A row's place. For a pattern, that is the first of its copies.</summary>
    public GrowingNumber Top(int row) =>
        Sparing(row) is { } change ? UnderPattern(row, change) : new(Settle(row), Growing(0, row));

    /// <summary>The last place that a row takes. For one that goes, that is the last of the row above.</summary>
    public GrowingNumber Bottom(int row)
    {
        if (Sparing(row) is { } sparing)
        {
            return UnderPattern(row, sparing);
        }

        RowChange? padded = Array.Find(changes, change => change is { IsSeenFromWithin: true, Grows: true }
            && (row == change.PatternRow || change.Removed.Contains(row)));
        return new GrowingNumber(Settle(row + 1) - 1, Growing(0, row + 1), unpadded: padded?.Source);
    }

    /// <summary>How many rows those from one up to just before another become.</summary>
    public GrowingNumber Height(int top, int end) => new(Settle(end) - Settle(top), Growing(top, end));

    /// <summary>
    /// The place of a row that keeps its distance from another, as a picture's lower edge does. What starts among the
    /// old records stays where it is.
    /// </summary>
    public GrowingNumber Beside(int row, int leader)
    {
        RowChange? old = Array.Find(changes, change => leader > change.PatternRow && change.Removed.Contains(leader));
        return (old is null ? Top(leader) : UnderPattern(leader, old)).Plus(row - leader).AtMost(SheetLimits.Rows - 1);
    }

    private RowChange? Sparing(int row) => Array.Find(changes, change => change.Spares(row));

    private GrowingNumber UnderPattern(int row, RowChange change) =>
        new(Settle(change.PatternRow) + row - change.PatternRow, Growing(0, change.PatternRow));

    private int[] Growing(int top, int end) =>
    [
        .. from change in changes
           where change.Grows && top <= change.PatternRow && change.PatternRow < end
           select change.Source,
    ];
}

/// <summary>The moves on all the sheets of a workbook.</summary>
internal sealed class BookMoves(params RowChange[] changes)
{
    public IReadOnlyList<RowChange> Changes => changes;

    public RowMoves On(string? sheet) =>
        new(Array.FindAll(changes, change => change.Sheet.Equals(sheet, StringComparison.OrdinalIgnoreCase)));

    /// <summary>The moves as seen by what must stay on the first new row of these sources.</summary>
    public BookMoves WithoutGrowthOf(IEnumerable<int> sources) =>
        new([.. changes.Select(change => sources.Contains(change.Source) ? change with { Grows = false } : change)]);
}
