namespace Rowcast.Templates.Formulas;

/// <summary>Rows that follow one another, counted from 0. The default is none.</summary>
internal readonly record struct RowRange(int Start, int Count)
{
    public int End => Start + Count;

    public IEnumerable<int> Rows => Enumerable.Range(Start, Count);

    public bool Contains(int row) => Start <= row && row < End;

    public int CountAbove(int row) => Math.Clamp(row - Start, 0, Count);
}

/// <summary>What one table of data does to a sheet: the pattern row becomes many, and some rows may go.</summary>
internal sealed record RowChange(string Sheet, int Source, int PatternRow, RowRange Removed)
{
    /// <summary>False as seen by what must stay on the first of the new rows.</summary>
    public bool Grows { get; init; } = true;
}
