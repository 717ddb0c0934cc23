using System.Globalization;
using Rowcast.Values;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>What goes into a cell for dates, beyond what the library would store there.</summary>
internal static class Csv2OdfDates
{
    /// <summary>The day after 9999-12-31.</summary>
    private const double SerialLimit = 2_958_466;

    /// <summary>The serial of the 29 February 1900 that Excel counts, and that never was.</summary>
    private const double FalseLeapDay = 60;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    /// <summary>
    /// Without a format a number is a serial. With a format that has a zone, the time is kept as written.
    /// </summary>
    public static MomentRule? RuleFor(string? format, bool countsAsExcel)
    {
        if (format is null)
        {
            return (cell, read) => read ?? FromSerial(cell, countsAsExcel);
        }

        return format.Contains("%z", StringComparison.OrdinalIgnoreCase) ? WithoutZone : null;
    }

    private static Moment? WithoutZone(ReadOnlySpan<byte> cell, Moment? read) =>
        read is { } moment ? new Moment(moment.Value, moment.HasDate, moment.HasTime) : null;

    private static Moment? FromSerial(ReadOnlySpan<byte> cell, bool countsAsExcel)
    {
        if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double serial)
            || serial is not (>= 0 and < SerialLimit))
        {
            return null;
        }

        double days = countsAsExcel && serial is >= 1 and < FalseLeapDay ? serial + 1 : serial;
        double milliseconds = Math.Round(days * TimeSpan.MillisecondsPerDay);
        DateTime value =
            DayZero.AddMilliseconds(Math.Min(milliseconds, (SerialLimit * TimeSpan.MillisecondsPerDay) - 1));
        return new Moment(value, hasDate: serial >= 1, hasTime: serial < 1 || value.TimeOfDay != TimeSpan.Zero);
    }
}
