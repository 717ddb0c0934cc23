using System.Globalization;
using System.Xml;

namespace Rowcast.Office.Odf;

/// <summary>Lengths of time as <c>office:time-value</c> has them.</summary>
internal static class OdfTime
{
    /// <summary>The day that has the number 0, unless a spreadsheet names another.</summary>
    public static DateTime DayZero => new(1899, 12, 30);

    /// <summary>Null for what is not a length of time.</summary>
    public static double? DaysOf(string text)
    {
        try
        {
            return XmlConvert.ToTimeSpan(text).TotalDays;
        }
        catch (Exception fault) when (fault is FormatException or OverflowException)
        {
            return null;
        }
    }

    public static string Of(decimal seconds)
    {
        decimal size = Math.Abs(seconds);
        (decimal hours, decimal minutes) = (decimal.Truncate(size / 3600), decimal.Truncate(size / 60) % 60);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(seconds < 0 ? "-" : "")}PT{hours:00}H{minutes:00}M{size % 60:00.######}S");
    }
}
