using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>Where in a sample the rows lie that a delimiter splits.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="LongestRun">The most that follow one another.</param>
/// <param name="FirstLine">The line of the first.</param>
/// <param name="IsSetOff">Whether a blank line parts the first from the rows above it.</param>
/// <param name="TableLine">The line of the first that has the commonest width.</param>
/// <param name="IsTable">Whether the rows from there on have that width, and are most of the sample.</param>
internal readonly record struct SplitRows(
    int Count, int LongestRun, long FirstLine, bool IsSetOff, long TableLine, bool IsTable)
{
    /// <summary>So many rows at a table's start must all fit. Further down, one in twenty may be odd.</summary>
    private const int FirstRows = 5;

    /// <summary><paramref name="width"/> is the commonest of the rows' <paramref name="widths"/> above 1.</summary>
    public static SplitRows Of(RowBatch rows, ReadOnlySpan<int> widths, int width)
    {
        int run = 0, longestRun = 0;
        foreach (int cells in widths)
        {
            run = cells > 1 ? run + 1 : 0;
            longestRun = Math.Max(longestRun, run);
        }

        int first = widths.IndexOfAnyExcept(1), titles = widths.IndexOf(width);
        ReadOnlySpan<int> table = widths[titles..];
        bool startsEvenly = !table[..Math.Min(table.Length, FirstRows)].ContainsAnyExcept(width);
        bool goesOnEvenly = 20 * table.Count(width) >= 19 * table.Length;
        return new SplitRows(
            widths.Length - widths.Count(1),
            longestRun,
            rows[first].Line,
            IsSetOff: first > 0 && rows[first].Line > rows[first - 1].Line + 1,
            rows[titles].Line,
            IsTable: table.Length > Math.Max(titles, 1) && startsEvenly && goesOnEvenly);
    }
}
