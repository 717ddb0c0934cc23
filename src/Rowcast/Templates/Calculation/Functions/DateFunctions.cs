using System.Globalization;

namespace Rowcast.Templates.Calculation;

internal static class DateFunctions
{
    public static Function? Named(string name) => name switch
    {
        "TODAY" => Function.Of("", (_, rules) => Serials.Of(rules.Now.Date, rules)),
        "NOW" => Function.Of("", (_, rules) => Serials.Of(rules.Now, rules)),
        "DATE" =>
            Function.Of("NNN", (values, rules) => Date(values[0].Number, values[1].Number, values[2].Number, rules)),
        "TIME" => Function.Of("NNN", (values, _) => Time(values[0].Number, values[1].Number, values[2].Number)),
        "YEAR" => OfDay(day => day.Year),
        "MONTH" => OfDay(day => day.Month),
        "DAY" => OfDay(day => day.Day),
        "ISOWEEKNUM" => OfDay(ISOWeek.GetWeekOfYear),
        "HOUR" => OfTime(time => time.Hour),
        "MINUTE" => OfTime(time => time.Minute),
        "SECOND" => OfTime(time => time.Second),
        "WEEKDAY" => Function.Of("Nn", Weekday),
        "DAYS" => Function.Of("NN", (values, _) =>
            double.IsInteger(values[0].Number) && double.IsInteger(values[1].Number) && values[0].Number >= 0
            && values[1].Number >= 0
                ? Value.Of(values[0].Number - values[1].Number)
                : Value.Disputed),
        "EDATE" => MonthsLater(day => day),
        "EOMONTH" => MonthsLater(day => day.AddDays(DateTime.DaysInMonth(day.Year, day.Month) - day.Day)),
        _ => null,
    };

    /// <summary>In the last half second of a day, one program already has the next.</summary>
    private static DateTime? DayOf(Value serial, BookRules rules) =>
        Serials.ToMoment(serial.Number, rules) is { } moment && moment.AddMilliseconds(500).Date == moment.Date
            ? moment.Date
            : null;

    private static Function OfDay(Func<DateTime, int> part) =>
        Function.Of("N", (values, rules) => DayOf(values[0], rules) is { } day ? Value.Of(part(day)) : Value.Disputed);

    private static Function OfTime(Func<DateTime, int> part) => Function.Of("N", (values, rules) =>
        Serials.ToMoment(Serials.WithAnyDay(values[0].Number), rules) is { } time
        && part(time) == part(time.AddMilliseconds(500))
            ? Value.Of(part(time))
            : Value.Disputed);

    private static Function MonthsLater(Func<DateTime, DateTime> choose) => Function.Of("NN", (values, rules) =>
        DayOf(values[0], rules) is { Year: < 9000 } day && Math.Abs(values[1].Number) < 10_000
            ? Serials.Of(choose(day.AddMonths((int)values[1].Number)), rules)
            : Value.Disputed) with
    {
        Spreading = Spreading.Never,
    };

    private static Value Date(double year, double month, double day, BookRules rules) =>
        year is >= 1900 and < 9000 && Math.Abs(month) < 1000 && Math.Abs(day) < 30_000 && AreWhole(year, month, day)
        && new DateTime((int)year, 1, 1).AddMonths((int)month - 1) is var first && Serials.Of(first, rules).IsNumber
            ? Serials.Of(first.AddDays(day - 1), rules)
            : Value.Disputed;

    private static Value Time(double hours, double minutes, double seconds) =>
        (hours * 3600) + (minutes * 60) + seconds is >= 0 and < TimeSpan.SecondsPerDay and double all
        && AreWhole(hours, minutes, seconds) && Math.Max(minutes, seconds) <= short.MaxValue
            ? Value.Of(all / TimeSpan.SecondsPerDay)
            : Value.Disputed;

    private static bool AreWhole(double first, double second, double third) =>
        double.IsInteger(first) && double.IsInteger(second) && double.IsInteger(third);

    private static Value Weekday(ReadOnlySpan<Value> values, BookRules rules) =>
        ((int?)DayOf(values[0], rules)?.DayOfWeek, values is [_, Value kind] ? kind.Number : 1) switch
        {
            (int fromSunday, 1) => Value.Of(fromSunday + 1),
            (int fromSunday, 2) => Value.Of(((fromSunday + 6) % 7) + 1),
            (int fromSunday, 3) => Value.Of((fromSunday + 6) % 7),
            _ => Value.Disputed,
        };
}
