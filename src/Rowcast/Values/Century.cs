using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>The hundred years that two digits stand for. The default is POSIX's, 1969 to 2068.</summary>
/// <param name="FirstYear">Null unless the user gave it.</param>
internal readonly record struct Century(int? FirstYear)
{
    public const int EarliestStart = 100, LatestStart = 9900;

    private const int UsualStart = 1969;

    /// <summary>Due dates and expiry dates lie ahead too, but seldom further than this.</summary>
    private const int YearsAhead = 10;

    public static int ThisYear { get; } = DateTime.UtcNow.Year;

    public int YearOf(int twoDigits)
    {
        int first = FirstYear ?? UsualStart;
        return first + ((twoDigits - (first % 100) + 100) % 100);
    }

    /// <summary>Whether the year that two digits gave is more likely to be that of a century earlier.</summary>
    public bool Doubts(int year) => FirstYear is null && year > ThisYear + YearsAhead;

    public static void Warn(in Row row, string? column, ReadOnlySpan<byte> cell, in Moment moment)
    {
        int start = ThisYear - 99;
        row.Warn(
            "ambiguous-century",
            column,
            $"{VisibleText.Quote(cell)} has a two-digit year, which is read as {moment.Value.Year}; "
            + $"--century {start} puts such years in {start} to {ThisYear}, and --century {UsualStart} confirms this");
    }
}
