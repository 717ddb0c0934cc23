using System.Globalization;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic.CsvFix;

/// <summary>Field numbers as csvfix takes them, from 1. The results count from 0.</summary>
internal static class FieldList
{
    /// <summary>
    /// Numbers and ranges between commas, such as <c>1,3:5,9:7</c>; or null if the option is not given.
    /// </summary>
    public static int[]? Parse(OptionValues values, OptionInfo option) =>
        values.Last(option)?.Split(',').SelectMany(item => item.Split(':') switch
        {
            [string only] => [Number(option, only)],
            [string first, string last] => Range(Number(option, first), Number(option, last)),
            _ => throw OptionValues.Invalid(option, item, "field numbers or ranges, such as 1,3:5"),
        }).ToArray();

    /// <summary>For a list that means all fields when it is missing or empty.</summary>
    public static int[]? ParseUnlessEmpty(OptionValues values, OptionInfo option) =>
        string.IsNullOrWhiteSpace(values.Last(option)) ? null : Parse(values, option);

    /// <summary>
    /// Scripts use a huge number to mean "past the last field", and the first that no row can have does as well.
    /// </summary>
    public static int Number(OptionInfo option, string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0
        ? Math.Min(number - 1, Limits.Columns)
        : throw OptionValues.Invalid(option, text, "a field number, 1 or more");

    private static IEnumerable<int> Range(int first, int last) =>
        Enumerable.Range(0, Math.Abs(last - first) + 1).Select(step => first + (step * Math.Sign(last - first)));
}
