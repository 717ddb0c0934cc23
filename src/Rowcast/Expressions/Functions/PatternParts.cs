using System.Buffers;
using System.Globalization;
using System.Text;
using Rowcast.Reporting;

namespace Rowcast.Expressions.Functions;

/// <summary>A piece of a regular expression, as it is for a text with no character past U+FFFF.</summary>
/// <param name="Text">In .NET's syntax.</param>
/// <param name="Takes">For a class of characters, in brackets: whether it takes a code point past U+FFFF.</param>
internal sealed record PatternPart(string Text, Predicate<int>? Takes = null);

/// <summary>
/// Splits a regular expression at each piece that could take a character past U+FFFF, and makes <c>$</c> mean the very
/// end. What is wrong in the syntax is passed on, for the engine to refuse.
/// </summary>
internal sealed class PatternParts
{
    /// <summary>Holds the place of such a character. It is half of a pair, which no text has alone.</summary>
    private const string Absent = @"\uD800";

    /// <summary>In the order of <see cref="UnicodeCategory"/>.</summary>
    private static readonly string[] Categories =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private static readonly SearchValues<char> ModeLetters = SearchValues.Create("imnsxIMNSX+-");

    private readonly string _pattern;
    private readonly Stack<Modes> _outerModes = new();
    private Modes _modes;
    private int _at;

    /// <summary>With <paramref name="keepsHalves"/>, only <c>$</c> changes.</summary>
    public PatternParts(string pattern, bool keepsHalves)
    {
        _pattern = pattern;
        while (_at < pattern.Length)
        {
            int start = _at;
            PatternPart part = Next();
            Parts.Add(keepsHalves && part.Takes is not null ? new PatternPart(pattern[start.._at]) : part);
        }
    }

    public List<PatternPart> Parts { get; } = [];

    /// <summary>The code points past U+FFFF at which something that the pattern names starts or stops.</summary>
    public HashSet<int> Borders { get; } = [];

    private ReadOnlySpan<char> Rest => _pattern.AsSpan(_at);

    /// <summary>The code point of a character past U+FFFF, with or without a backslash before it.</summary>
    private static int? WideCharacter(string token) =>
        token is [.., char high, char low] && Rune.TryCreate(high, low, out Rune character) ? character.Value : null;

    /// <summary>What an escape such as <c>\w</c> or <c>\P{L}</c> takes, or null for any other token.</summary>
    private static Predicate<int>? NamedClass(string token)
    {
        string[]? names = token switch
        {
            @"\w" or @"\W" => ["L", "Mn", "Mc", "Nd", "Pc"],
            @"\d" or @"\D" => ["Nd"],
            @"\s" or @"\S" => ["Z"],
            ['\\', 'p' or 'P', '{', .. string name, '}'] => [name],
            _ => null,
        };
        return names is null ? null : code => IsInAny(names, code) != char.IsUpper(token[1]);
    }

    private static bool IsInAny(string[] names, int code)
    {
        string category = Categories[(int)CharUnicodeInfo.GetUnicodeCategory(code)];
        return names.Any(name => category.StartsWith(name, StringComparison.Ordinal));
    }

    private PatternPart Next()
    {
        switch (Rest)
        {
            case ['[', ..]:
                return TakeClass(depth: 0);
            case ['(', '?', '#', ..]:
                return new PatternPart(TakeThrough(')'));
            case ['#', ..] when _modes.HasComments:
                return new PatternPart(TakeThrough('\n'));
            case ['(', ..]:
                return new PatternPart(OpenGroup());
            case [')', ..]:
                _outerModes.TryPop(out _modes);
                return new PatternPart(Take(1));
            case ['$', ..] when !_modes.IsMultiline:
                _at++;
                return new PatternPart(@"\z");
            default:
                PatternPart single = Member(TakeToken());
                return single.Takes is null ? single : single with { Text = $"[{single.Text}]" };
        }
    }

    private string Take(int length)
    {
        string taken = Rest[..Math.Min(length, Rest.Length)].ToString();
        _at += taken.Length;
        return taken;
    }

    private string TakeThrough(char end) => Take(Rest.IndexOf(end) is >= 0 and int at ? at + 1 : Rest.Length);

    /// <summary>A character or an escape.</summary>
    private string TakeToken() => Rest switch
    {
        ['\\', 'p' or 'P', '{', ..] => TakeThrough('}'),
        ['\\', 'u', ..] => Take(6),
        ['\\', 'x', ..] => Take(4),
        ['\\', 'c', ..] => Take(3),
        ['\\', char escaped, ..] => Take(char.IsHighSurrogate(escaped) ? 3 : 2),
        _ => Take(char.IsHighSurrogate(Rest[0]) ? 2 : 1),
    };

    /// <summary><c>(?m)</c> holds to the end of the group around it, and <c>(?m:</c> in its own.</summary>
    private string OpenGroup()
    {
        int end = Rest is ['(', '?', .. var after] ? 2 + after.IndexOfAnyExcept(ModeLetters) : 0;
        bool setsModes = end >= 2 && Rest[end] is ')' or ':';
        string opening = Take(setsModes ? end + 1 : 1);
        if (!opening.EndsWith(')'))
        {
            _outerModes.Push(_modes);
        }

        bool isOn = true;
        foreach (char letter in opening.ToLowerInvariant())
        {
            isOn = letter == '+' || (isOn && letter != '-');
            _modes = letter switch
            {
                'm' => _modes with { IsMultiline = isOn },
                'x' => _modes with { HasComments = isOn },
                _ => _modes,
            };
        }

        return opening;
    }

    private PatternPart TakeClass(int depth)
    {
        bool isNegated = Rest is ['[', '^', ..];
        var text = new StringBuilder(Take(isNegated ? 2 : 1));
        List<Predicate<int>> members = [];
        PatternPart? subtracted = null;

        // A ] that comes first stands for itself.
        for (bool isFirst = true; !Rest.IsEmpty && (isFirst || Rest[0] != ']'); isFirst = false)
        {
            if (!isFirst && Rest is ['-', '[', ..] && depth < Limits.Nesting)
            {
                text.Append(Take(1));
                subtracted = TakeClass(depth + 1);
                text.Append(subtracted.Text);
                continue;
            }

            PatternPart member = TakeMemberOrRange();
            text.Append(member.Text);
            members.AddRange(member.Takes is null ? [] : [member.Takes]);
        }

        return new PatternPart(
            text.Append(Take(1)).ToString(),
            code => members.Exists(member => member(code)) != isNegated && subtracted?.Takes!(code) != true);
    }

    private PatternPart TakeMemberOrRange()
    {
        string first = TakeToken();
        if (Rest is not ['-', not (']' or '['), ..] || NamedClass(first) is not null)
        {
            return Member(first);
        }

        _at++;
        string last = TakeToken();
        return (WideCharacter(first), WideCharacter(last)) switch
        {
            (null, null) => new PatternPart($"{first}-{last}"),
            (null, int to) => new PatternPart($@"{first}-\uFFFF", Range(char.MaxValue + 1, to)),
            (int from, int to) when from <= to => new PatternPart($"{Absent}-{Absent}", Range(from, to)),

            // The range runs backwards, and so does this one.
            _ => new PatternPart("z-a"),
        };
    }

    private PatternPart Member(string token) => WideCharacter(token) is int code
        ? new PatternPart(Absent, Range(code, code))
        : new PatternPart(token, NamedClass(token));

    private Predicate<int> Range(int from, int to)
    {
        Borders.UnionWith([from, to + 1]);
        return code => code >= from && code <= to;
    }

    private readonly record struct Modes(bool IsMultiline, bool HasComments);
}
