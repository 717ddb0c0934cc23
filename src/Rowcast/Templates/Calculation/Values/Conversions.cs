using System.Globalization;
using System.Text.RegularExpressions;
using Rowcast.Values;

namespace Rowcast.Templates.Calculation;

/// <summary>Makes a value of the kind that an operator needs, or else a failure.</summary>
internal static partial class Conversions
{
    /// <summary>The most characters that a cell of Excel holds.</summary>
    public const int LongestText = 32_767;

    public static Value DependsOnLanguage => Value.Unknown("has a result that depends on the reader's language");

    public static Value ToNumber(this Value value, BookRules rules) => value.Kind switch
    {
        ValueKind.Empty or ValueKind.EmptyResult => Value.Of(0),
        ValueKind.Boolean => Value.Of(value.IsTrue ? 1 : 0),
        ValueKind.Text => NumberIn(value.Text!, rules),
        _ => value,
    };

    public static Value ToText(this Value value, BookRules rules) => value.Kind switch
    {
        ValueKind.Empty => Value.Of(""),
        ValueKind.Boolean or ValueKind.EmptyResult => Value.Disputed,
        ValueKind.Number => TextOf(value.Number, rules),
        _ => value,
    };

    public static Value ToBoolean(this Value value) => value.Kind switch
    {
        ValueKind.Number => Value.Of(value.Number != 0),
        ValueKind.Empty or ValueKind.EmptyResult => Value.Of(false),
        ValueKind.Text => Value.Disputed,
        _ => value,
    };

    public static Value Joined(string left, string right) =>
        left.Length + right.Length <= LongestText ? Value.Of(left + right) : Value.Disputed;

    /// <summary>
    /// The number that every program reads in a text, an error if none does, and unknown for such as <c>1/2</c>.
    /// </summary>
    public static Value NumberIn(string text, BookRules rules)
    {
        if (!MayBeNumber(text))
        {
            return Value.WrongType;
        }

        if (PlainNumber().IsMatch(text) && text.Length <= NumberSyntax.SafeDigits + 1
            && text.Count(char.IsAsciiDigit) <= NumberSyntax.SafeDigits && (rules.IsEnglish || !text.Contains('.')))
        {
            return Value.Of(double.Parse(text, CultureInfo.InvariantCulture));
        }

        return DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateTime day)
            ? Serials.Of(day, rules)
            : DependsOnLanguage;
    }

    /// <summary>Whether some program might read a number, a date or a truth value in a text.</summary>
    public static bool MayBeNumber(string text) => text.AsSpan().ContainsAnyInRange('0', '9')
        ? NumberLike().IsMatch(text)
        : text.AsSpan().Trim() is { Length: 4 or 5 } word && bool.TryParse(word, out _);

    /// <summary>The programs turn to exponents at different sizes.</summary>
    private static Value TextOf(double number, BookRules rules) =>
        number != 0 && Math.Abs(number) is < 0.1 or >= 1e14 && number != Math.Round(number, 4) ? Value.Disputed
        : Math.Abs(number) >= 1e15 ? Value.Disputed
        : !rules.IsEnglish && !double.IsInteger(number) ? DependsOnLanguage
        : Value.Of(number.ToString("G15", CultureInfo.InvariantCulture));

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    /// <summary>Its only letters are those of a month, an exponent or a time of day.</summary>
    [GeneratedRegex(
        @"^(?>\P{L}+|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*|(?<=[0-9] ?)(e|t|[ap]m?))*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex NumberLike();
}
