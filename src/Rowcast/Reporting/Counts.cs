using System.Globalization;

namespace Rowcast.Reporting;

internal static class Counts
{
    /// <summary>A number as messages spell it, in whatever culture the library's caller runs.</summary>
    public static string Spelt(this int count) => count.ToString("N0", CultureInfo.InvariantCulture);
}
