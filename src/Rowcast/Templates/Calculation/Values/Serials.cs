using System.Globalization;

namespace Rowcast.Templates.Calculation;

/// <summary>Dates as the numbers that cells hold.</summary>
internal static class Serials
{
    /// <summary>Before it the programs are a day apart, since Excel counts a 29 February 1900.</summary>
    private static readonly DateTime FirstAgreedDay = new(1900, 3, 1);

    private static readonly DateTime LastDay = new(9999, 12, 31);

    public static Value Of(DateTime moment, BookRules rules) => moment >= FirstAgreedDay && moment >= rules.DayZero
        ? Value.Of((moment - rules.DayZero).TotalDays)
        : Value.Disputed;

    /// <summary>A date as a file stores it, with or without a time.</summary>
    public static DateTime? Parse(string? text) => text is [_, _, _, _, '-', ..]
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment)
            ? moment.DateTime
            : null;

    /// <summary>For a time of day, which by itself lies on a day that the programs do not agree on.</summary>
    public static double WithAnyDay(double serial) => serial is >= 0 and < 100 ? serial + 100 : serial;

    /// <summary>To the millisecond. Null if the programs do not agree on the day.</summary>
    public static DateTime? ToMoment(double serial, BookRules rules) =>
        serial >= Math.Max(0, (FirstAgreedDay - rules.DayZero).Days) && serial <= (LastDay - rules.DayZero).Days
            ? rules.DayZero.AddTicks(
                (long)Math.Round(serial * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond)
            : null;
}
