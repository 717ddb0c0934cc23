using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace Rowcast.Templates.Calculation;

/// <summary>TEXT, for the format codes that mean the same in every program.</summary>
internal static partial class FormattedText
{
    /// <summary>
    /// What may stand around a number: text in quotes, an escaped character, or a sign that is no code.
    /// </summary>
    private const string Plain = """("[^"]*"|\\.|[-+ $€£¥()])*""";

    private const string Numeral = $@"{Plain}(#,##0|#,###|#*0+|#)(\.0+)?%?{Plain}";

    private const string MomentPart =
        """(?>yyyy(?!y)|yy(?!y)|m{1,4}(?!m)|d{1,4}(?!d)|hh?(?!h)|ss?(?!s)|am/pm|"[^"]*"|\\.|[-/.:, ])""";

    /// <summary>Most documents use one code again and again.</summary>
    private static Code? _last;

    public static Value Of(CallNode call, in Position at)
    {
        (Value value, Value code) = (call.Argument(0, at), call.Text(1, at));
        if (value.IsFailure || code.IsFailure)
        {
            return Value.Worse(value, code);
        }

        Code format = _last is { } last && last.Text == code.Text ? last : _last = Parse(code.Text!);
        if (format.Format is null)
        {
            return Value.Unknown("has a format in TEXT that Rowcast does not calculate");
        }

        // Each language has its own marks, and its own letters for days and years.
        return !at.Rules.IsEnglish && code.Text!.AsSpan().ContainsAnyExcept('0') ? Conversions.DependsOnLanguage
            : value.Kind == ValueKind.Text && !Conversions.MayBeNumber(value.Text!) && value.Text != "" ? value
            : value.Kind is ValueKind.Text or ValueKind.Boolean or ValueKind.EmptyResult ? Value.Disputed
            : format.IsMoment ? OfMoment(value.ToNumber(at.Rules).Number, format.Format, at.Rules)
            : OfNumber(value.ToNumber(at.Rules).Number, format);
    }

    private static Code Parse(string text)
    {
        bool isMoment = MomentCode().IsMatch(text) && new NumberFormat(text).IsDateTimeFormat;
        if (isMoment || !NumberCode().IsMatch(text))
        {
            return new Code(text, isMoment ? new NumberFormat(text) : null, isMoment, Places: []);
        }

        string[] sections = Quoted().Replace(text, "").Split(';');
        int[] places =
            [.. sections.Select(section => Fraction().Match(section).Length + (section.Contains('%') ? 2 : 0))];
        return new Code(text, new NumberFormat(text), IsMoment: false, places);
    }

    /// <summary>It is rounded here, since the library rounds the double and not its 15 digits.</summary>
    private static Value OfNumber(double number, Code code)
    {
        int places = number < 0 ? code.Places[Math.Min(1, code.Places.Length - 1)] : code.Places[0];
        Value rounded = Digits.Round(number, places, Digits.HalfUp);

        // LibreOffice rounds all the digits, so it takes 1.6749999999999998 down.
        double scaled = Math.Abs(number) * Math.Pow(10, places);
        bool isNoisyHalf =
            Digits.AreEqual(scaled, Math.Floor(scaled) + 0.5) && Math.Abs(number) < Math.Abs(Digits.Clean(number));
        bool isAgreed = rounded.IsNumber && scaled < 1e14 && !isNoisyHalf
            && (rounded.Number != 0 || number == 0 || (number > 0 && code.Places.Length < 3));
        return isAgreed ? Value.Of(code.Format!.Format(rounded.Number, CultureInfo.InvariantCulture)) : Value.Disputed;
    }

    /// <summary>One program rounds parts of a second, and the other cuts them off.</summary>
    private static Value OfMoment(double serial, NumberFormat format, BookRules rules)
    {
        bool showsDay = DayCode().IsMatch(Quoted().Replace(format.FormatString, ""));
        DateTime? moment = Serials.ToMoment(showsDay ? serial : Serials.WithAnyDay(serial), rules);
        bool isAgreed = moment is { } known && (known.Millisecond < 500
            || (known.Second < 59 && !format.FormatString.Contains('s', StringComparison.OrdinalIgnoreCase)));
        return isAgreed ? Value.Of(format.Format(moment!.Value, CultureInfo.InvariantCulture)) : Value.Disputed;
    }

    [GeneratedRegex($@"^{Numeral}(;{Numeral}){{0,2}}\z", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberCode();

    [GeneratedRegex($@"^{MomentPart}+\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MomentCode();

    [GeneratedRegex("[ydYD]|^[^hsHS]*$|[mM]{3}")]
    private static partial Regex DayCode();

    [GeneratedRegex("""("[^"]*"|\\.)""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(?<=\.)0+")]
    private static partial Regex Fraction();

    /// <summary><c>Places</c> are those after the point that each section shows of the number itself.</summary>
    private sealed record Code(string Text, NumberFormat? Format, bool IsMoment, int[] Places);
}
