using System.Buffers;
using System.Text.RegularExpressions;

namespace Rowcast.Expressions.Functions;

/// <summary>A regular expression that takes a code point for a character, as <c>len</c> does. For one thread.</summary>
internal sealed class Pattern
{
    public const RegexOptions Modes =
        RegexOptions.NonBacktracking | RegexOptions.CultureInvariant | RegexOptions.Singleline;

    /// <summary>The first bytes, in UTF-8, of the characters past U+FFFF.</summary>
    private static readonly SearchValues<byte> WideStarts = SearchValues.Create([0xF0, 0xF1, 0xF2, 0xF3, 0xF4]);

    private readonly PatternParts _parts;
    private readonly Regex _narrow;
    private readonly bool _keepsHalves;
    private WidePattern? _wide;

    /// <summary>With <paramref name="keepsHalves"/>, a character past U+FFFF is its two halves in UTF-16.</summary>
    public Pattern(string text, bool keepsHalves)
    {
        (_parts, _keepsHalves) = (new PatternParts(text, keepsHalves), keepsHalves);
        _narrow = new Regex(string.Concat(_parts.Parts.Select(part => part.Text)), Modes);

        // Only a pattern that names such characters can be past a limit, which should not wait for a row to show it.
        _wide = _parts.Borders.Count > 0 && !keepsHalves ? new WidePattern(_parts) : null;
    }

    public bool IsIn(ReadOnlySpan<byte> text, Utf16Buffer buffer)
    {
        ReadOnlySpan<char> units = buffer.Decode(text);
        bool isWide = units.Length < text.Length && !_keepsHalves && text.ContainsAny(WideStarts);
        return isWide ? (_wide ??= new WidePattern(_parts)).IsMatch(units) : _narrow.IsMatch(units);
    }
}
