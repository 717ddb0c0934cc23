using System.Text;

namespace Rowcast.Values;

/// <summary>The calendar's rules and English names.</summary>
internal static class Gregorian
{
    /// <summary>The length of a short name, such as Mar or Fri.</summary>
    public const int Abbreviation = 3;

    public static byte[][] Months { get; } =
        Names("January February March April May June July August September October November December");

    public static byte[][] Weekdays { get; } = Names("Sunday Monday Tuesday Wednesday Thursday Friday Saturday");

    /// <summary>The <see cref="DateOnly.DayNumber"/> of a date, or -1 if there is no such date.</summary>
    public static int DayNumber(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1
            && (day <= 28 || day <= DateTime.DaysInMonth(year, month))
            ? new DateOnly(year, month, day).DayNumber
            : -1;

    /// <summary>The week of the year, where the days before the first <paramref name="start"/> are week 0.</summary>
    public static int Week(DateTime date, DayOfWeek start) =>
        (date.DayOfYear + 6 - DaysSince(start, date.DayOfWeek)) / 7;

    public static int DaysSince(DayOfWeek start, DayOfWeek day) => (day - start + 7) % 7;

    private static byte[][] Names(string names) => [.. names.Split(' ').Select(Encoding.ASCII.GetBytes)];
}
