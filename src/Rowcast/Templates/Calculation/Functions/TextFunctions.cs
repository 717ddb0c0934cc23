using System.Buffers;

namespace Rowcast.Templates.Calculation;

internal static class TextFunctions
{
    private static readonly SearchValues<char> CasedAlike = SearchValues.Create(
        [.. Enumerable.Range(0, 0x500).Select(code => (char)code).Where(letter => !"µßİıŉſΣς".Contains(letter))]);

    public static Function? Named(string name) => name switch
    {
        "CONCATENATE" => new Function(1, Function.Many, Concatenate),
        "CONCAT" => new Function(1, Function.Many, Concat) { TakesRange = _ => true },
        "LEN" => Counting("T", (text, _) => Value.Of(text.Length)),
        "LEFT" => Counting("Tn", (text, values) => Part(text, 0, NumberAt(values, 1, absent: 1))),
        "RIGHT" => Counting("Tn", (text, values) => End(text, NumberAt(values, 1, absent: 1))),
        "MID" => Counting("TNN", (text, values) => Part(text, values[1].Number - 1, values[2].Number)),
        "FIND" => Function.Of("TTn", (values, _) => Find(values, StringComparison.Ordinal)),
        "SEARCH" => Function.Of("TTn", (values, rules) =>
            TextPattern.IsSpecial(values[0].Text!, rules with { MatchesWholeCells = true })
                ? Value.Unknown("searches with wildcards")
                : Find(values, StringComparison.OrdinalIgnoreCase)),
        "UPPER" => Recasing(text => text.ToUpperInvariant()),
        "LOWER" => Recasing(text => text.ToLowerInvariant()),
        "PROPER" => Recasing(Proper),
        "TRIM" => Function.Of("T", (values, _) =>
            Value.Of(string.Join(' ', values[0].Text!.Split(' ', StringSplitOptions.RemoveEmptyEntries)))),
        "SUBSTITUTE" =>
            Function.Of("TTT", (values, _) => Substitute(values[0].Text!, values[1].Text!, values[2].Text!)),
        "REPT" => Function.Of("TN", (values, _) => Repeat(values[0].Text!, values[1].Number)),
        "EXACT" => Function.Of("TT", (values, _) => Value.Of(values[0].Text == values[1].Text)),
        "CHAR" => Function.Of("N", (values, _) =>
            values[0].Number is 9 or 10 or (>= 32 and <= 126) ? Value.Of($"{(char)values[0].Number}") : Value.Disputed),
        "VALUE" => new Function(1, 1, NumberIn),
        "TEXT" => new Function(2, 2, FormattedText.Of),
        _ => null,
    };

    private static double NumberAt(ReadOnlySpan<Value> values, int index, double absent) =>
        index < values.Length ? values[index].Number : absent;

    /// <summary>The programs count the characters past U+FFFF in different ways.</summary>
    private static bool HasSurrogates(string text) => text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF');

    private static Function Counting(string parameters, Func<string, ReadOnlySpan<Value>, Value> evaluate) =>
        Function.Of(
            parameters,
            (values, _) => HasSurrogates(values[0].Text!) ? Value.Disputed : evaluate(values[0].Text!, values));

    /// <summary>Only for Latin, Greek and Cyrillic, and not for the few letters whose case is irregular.</summary>
    private static Function Recasing(Func<string, string> recase) => Function.Of("T", (values, _) =>
        values[0].Text!.Any(letter => char.IsLetter(letter) && !CasedAlike.Contains(letter))
            ? Value.Disputed
            : Value.Of(recase(values[0].Text!)));

    private static string Proper(string text) => string.Concat(text.Select((letter, index) =>
        index > 0 && char.IsLetter(text[index - 1]) ? char.ToLowerInvariant(letter) : char.ToUpperInvariant(letter)));

    private static Value Concatenate(CallNode call, in Position at)
    {
        var joined = Value.Of("");
        for (int index = 0; index < call.Count; index++)
        {
            Value text = call.Text(index, at);
            joined = joined.IsFailure || text.IsFailure
                ? Value.Worse(joined, text)
                : Conversions.Joined(joined.Text!, text.Text!);
        }

        return joined;
    }

    private static Value Concat(CallNode call, in Position at)
    {
        for (int index = 0; index < call.Count; index++)
        {
            if (call.Array(index).ShapeAt(at) != (1, 1))
            {
                return Value.Unknown("joins the cells of a range, which Rowcast does not calculate");
            }
        }

        return Concatenate(call, at);
    }

    private static Value Part(string text, double start, double length)
    {
        if (start < 0 || length < 0 || Math.Max(start, length) > int.MaxValue)
        {
            return start <= -1 || length <= -1 ? Value.SomeError : Value.Disputed;
        }

        int first = (int)Math.Min(Digits.Floor(start), text.Length);
        return Value.Of(text.Substring(first, (int)Math.Min(Digits.Floor(length), text.Length - first)));
    }

    private static Value End(string text, double length) =>
        Part(text, Math.Clamp(text.Length - Digits.Floor(length), 0, text.Length), length);

    private static Value Find(ReadOnlySpan<Value> values, StringComparison comparison)
    {
        (string wanted, string text, double start) = (values[0].Text!, values[1].Text!, NumberAt(values, 2, absent: 1));
        return wanted.Length == 0 || HasSurrogates(text) || start < 1 || !double.IsInteger(start) ? Value.Disputed
            : start <= text.Length && text.IndexOf(wanted, (int)start - 1, comparison) is >= 0 and int found
                ? Value.Of(found + 1)
                : Value.WrongType;
    }

    private static Value Substitute(string text, string old, string replacement) =>
        old.Length == 0 ? Value.Of(text)
        : text.Length + ((long)text.AsSpan().Count(old) * replacement.Length) > Conversions.LongestText ? Value.Disputed
        : Value.Of(text.Replace(old, replacement, StringComparison.Ordinal));

    private static Value Repeat(string text, double times) =>
        times >= 0 && times * Math.Max(text.Length, 1) <= Conversions.LongestText
            ? Value.Of(string.Concat(Enumerable.Repeat(text, (int)Digits.Floor(times))))
            : Value.Disputed;

    private static Value NumberIn(CallNode call, in Position at) => call.Argument(0, at) switch
    {
        { Kind: ValueKind.Boolean or ValueKind.Empty or ValueKind.EmptyResult } => Value.Disputed,
        { Kind: ValueKind.Text } text =>
            text.ToNumber(at.Rules) is var number && number.Kind == ValueKind.Error ? Value.SomeError : number,
        Value other => other,
    };
}
