using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Options;
using Rowcast.Reporting;

namespace Rowcast.Classic.CsvFix.Matching;

/// <summary>A test of one field, for one thread.</summary>
internal delegate bool FieldTest(ReadOnlySpan<byte> field);

/// <summary>Turns the flags of <c>find</c> into makers of tests. A wrong value is refused at once.</summary>
internal static class FieldTests
{
    private const NumberStyles Numeric = NumberStyles.Float & ~NumberStyles.AllowTrailingWhite;

    /// <summary>From here on a double may not hold a whole number.</summary>
    private const double Large = 1e15;

    public static Func<FieldTest> Pattern(OptionInfo option, string text, bool ignoresCase)
    {
        if (!ignoresCase && BasicPattern.Escape(text) == text)
        {
            return Substring(text);
        }

        var pattern = new BasicPattern(
            text,
            PatternUse.Searching,
            why => RowcastException.Usage($"{option.Name} {VisibleText.Quote(text)}: {why}"));
        return () =>
        {
            (Regex regex, FieldText characters) = (pattern.CreateRegex(ignoresCase), new FieldText());
            return field => regex.IsMatch(characters.Decode(field, FieldText.EncodingOf(field)));
        };
    }

    public static Func<FieldTest> Substring(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return () => field => field.IndexOf(bytes) >= 0;
    }

    /// <summary>Of numbers if both ends are, and otherwise of bytes. An end that is left out is 0, or empty.</summary>
    public static Func<FieldTest> Range(OptionInfo option, string text)
    {
        if (text.Split(':') is not [string low, string high])
        {
            throw OptionValues.Invalid(option, text, "two values around a colon, such as 5:10");
        }

        (byte[] first, byte[] last) = (Encoding.UTF8.GetBytes(low), Encoding.UTF8.GetBytes(high));
        if (NumberIn(low == "" ? "0"u8 : first) is { } least && NumberIn(high == "" ? "0"u8 : last) is { } most)
        {
            RequireOrder(option, text, least.CompareTo(most));
            return () => field =>
                NumberIn(field) is { } number && least.CompareTo(number) <= 0 && number.CompareTo(most) <= 0;
        }

        RequireOrder(option, text, first.SequenceCompareTo(last));
        return () => field => field.SequenceCompareTo(first) >= 0 && field.SequenceCompareTo(last) <= 0;
    }

    public static Func<FieldTest> Length(OptionInfo option, string text)
    {
        (int least, int most) = Counts(option, text, missingEnd: 0);
        return () => field => FieldText.Length(field) is var length && length >= least && length <= most;
    }

    /// <summary>Reads <c>N</c> or <c>LO:HI</c>.</summary>
    public static (int Least, int Most) Counts(OptionInfo option, string text, int missingEnd)
    {
        (int least, int most) = text.Split(':') switch
        {
            [string only] => (Count(only), Count(only)),
            ["", ""] when missingEnd > 0 => throw Invalid(),
            [string low, string high] => (low == "" ? 0 : Count(low), high == "" ? missingEnd : Count(high)),
            _ => throw Invalid(),
        };
        RequireOrder(option, text, least.CompareTo(most));
        return (least, most);

        int Count(string digits) =>
            int.TryParse(digits, CultureInfo.InvariantCulture, out int count) && count >= 0 ? count : throw Invalid();

        RowcastException Invalid() => OptionValues.Invalid(option, text, "a whole number, or two around a colon");
    }

    private static void RequireOrder(OptionInfo option, string text, int order)
    {
        if (order > 0)
        {
            throw OptionValues.Invalid(option, text, "its lower end first");
        }
    }

    /// <summary>The exact part is there only to tell apart the large numbers that share a double.</summary>
    private static (double Rough, decimal Exact)? NumberIn(ReadOnlySpan<byte> text)
    {
        if (HexadecimalIn(text.TrimStart((byte)' ')) is decimal whole)
        {
            return ((double)whole, Math.Abs(whole) < (decimal)Large ? 0 : whole);
        }

        if (!double.TryParse(text, Numeric, CultureInfo.InvariantCulture, out double rough) || !double.IsFinite(rough))
        {
            return null;
        }

        return Math.Abs(rough) >= Large && decimal.TryParse(text, Numeric, CultureInfo.InvariantCulture, out var exact)
            ? (rough, exact)
            : (rough, 0);
    }

    private static decimal? HexadecimalIn(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> unsigned = text is [(byte)'-' or (byte)'+', ..] ? text[1..] : text;
        return unsigned is [(byte)'0', (byte)'x' or (byte)'X', .. var digits]
            && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong value)
            ? (text[0] == '-' ? -1m : 1m) * value
            : null;
    }
}
