namespace Rowcast.Templates.Formulas;

/// <summary>Rows that follow one another, counted from 0. The default is none.</summary>
internal readonly record struct RowRange(int Start, int Count)
{
    public int End => Start + Count;

    public IEnumerable<int> Rows => Enumerable.Range(Start, Count);

    public bool Contains(int row) => Start <= row && row < End;

    public int CountAbove(int row) => Math.Clamp(row - Start, 0, Count);
}

/// <summary>
/// The cells to the left and right of a table's columns, in its pattern row and the rows under that. They are not
/// repeated: each row of them stands beside one of the new rows, of which there are at least as many.
/// </summary>
/// <param name="Left">The table's first column.</param>
/// <param name="Right">Its last column.</param>
/// <param name="Rows">Their number of rows.</param>
internal sealed record Sides(int Left, int Right, int Rows)
{
    public bool Hold(int column) => column < Left || column > Right;

    public bool HoldAll(int left, int right) => right < Left || left > Right;

    public bool HoldNone(int left, int right) => Left <= left && right <= Right;
}

/// <summary>What one table of data does to a sheet: the pattern row becomes many, and some rows may go.</summary>
internal sealed record RowChange(string Sheet, int Source, int PatternRow, RowRange Removed)
{
    /// <summary>False as seen by what must stay on the first of the new rows.</summary>
    public bool Grows { get; init; } = true;

    /// <summary>
    /// The last of the old records that are removed. What refers to it is to refer to the last new one.
    /// </summary>
    public int? LastOldRow { get; init; }

    /// <summary>Whether the row under the pattern is a line of the table, which builds on the last new row.</summary>
    public bool IsContinued { get; init; }

    /// <summary>Those with a running total. What refers to its cell in the pattern is to refer to the last.</summary>
    public IReadOnlySet<int>? ClosingColumns { get; init; }

    public Sides? Sides { get; init; }

    /// <summary>True as seen from the table's own columns, for which it ends before any rows that pad it.</summary>
    public bool IsSeenFromWithin { get; init; }

    /// <summary>True as seen from the columns of <see cref="Sides"/>.</summary>
    public bool IsSeenFromSide { get; init; }

    /// <summary>Whether a row stays as it is, as seen from here, though the table's part of it does not.</summary>
    public bool Spares(int row) => IsSeenFromSide && PatternRow <= row && row < PatternRow + Sides!.Rows;
}
