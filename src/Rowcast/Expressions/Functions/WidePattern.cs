using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Rows;

namespace Rowcast.Expressions.Functions;

/// <summary>
/// A regular expression for texts with characters past U+FFFF, such as emoji, which .NET's engine takes for two. The
/// pattern tells only a few kinds of them apart, so each kind gets one unit of UTF-16 to stand in for it, in the text
/// and in the pattern. The stand-ins are the halves of pairs, which then have no other use.
/// </summary>
internal sealed class WidePattern
{
    private const int FirstWide = 0x10000, LastWide = 0x10FFFF;
    private const char FirstStandIn = '\uD800';
    private const int MostKinds = 2048;

    private static readonly int[] CategoryBorders = [.. Enumerable.Range(FirstWide, LastWide - FirstWide + 1)
        .Where(code => code == FirstWide || CategoryOf(code) != CategoryOf(code - 1))];

    /// <summary>The first code point of each run that is all of one kind.</summary>
    private readonly int[] _starts;
    private readonly char[] _standIns;
    private readonly Regex _regex;
    private char[] _text = [];

    public WidePattern(PatternParts pattern)
    {
        _starts = [.. CategoryBorders.Union(pattern.Borders).Where(code => code <= LastWide).Order()];
        _standIns = new char[_starts.Length];
        Predicate<int>[] classes = [.. pattern.Parts.Select(part => part.Takes).OfType<Predicate<int>>()];
        Dictionary<string, int> kinds = [];
        List<int> examples = [];
        foreach ((int run, int code) in _starts.Index())
        {
            string answers = new([.. classes.Select(takes => takes(code) ? 'y' : 'n')]);
            if (kinds.TryAdd(answers, kinds.Count))
            {
                examples.Add(code);
            }

            _standIns[run] = kinds.Count <= MostKinds
                ? (char)(FirstStandIn + kinds[answers])
                : throw new FormatException(
                    "the pattern tells over 2,048 characters past U+FFFF apart, which is the limit; use a class");
        }

        _regex = new Regex(string.Concat(pattern.Parts.Select(part => WithStandIns(part, examples))), Pattern.Modes);
    }

    public bool IsMatch(ReadOnlySpan<char> text)
    {
        _text = _text.Length < text.Length ? Buffers.Grow(_text, 0, text.Length) : _text;
        int length = 0;
        foreach (Rune character in text.EnumerateRunes())
        {
            _text[length++] = character.IsBmp ? (char)character.Value : StandInFor(character.Value);
        }

        return _regex.IsMatch(_text.AsSpan(0, length));
    }

    private static UnicodeCategory CategoryOf(int code) => CharUnicodeInfo.GetUnicodeCategory(code);

    /// <summary>It stays one class, made by subtraction, so the engine's limit on size is met no sooner.</summary>
    private static string WithStandIns(PatternPart part, List<int> examples)
    {
        if (part.Takes is not { } takes)
        {
            return part.Text;
        }

        string narrow = $@"[^\uD800-\uDFFF-{AllBut(part.Text)}]";
        IEnumerable<int> kinds = Enumerable.Range(0, examples.Count).Where(kind => takes(examples[kind]));
        string standIns = string.Concat(kinds.Select(kind => (char)(FirstStandIn + kind)));
        return standIns.Length == 0 ? narrow : AllBut($"[^{standIns}-{narrow}]");

        static string AllBut(string members) => $@"[\s\S-{members}]";
    }

    private char StandInFor(int code)
    {
        int found = Array.BinarySearch(_starts, code);
        return _standIns[found >= 0 ? found : ~found - 1];
    }
}
