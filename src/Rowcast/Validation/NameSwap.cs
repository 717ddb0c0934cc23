using System.Xml;

namespace Rowcast.Validation;

/// <summary>
/// The parser knows the names of XML's fourth edition, and the fifth allows many more characters. This swaps each of
/// those, one to one and UTF-16 unit by unit so that positions hold, for one that the parser allows in the same places
/// and the document has not used.
/// </summary>
internal sealed class NameSwap
{
    private readonly char[] _forward = new char[char.MaxValue + 1];
    private readonly char[] _back = new char[char.MaxValue + 1];
    private int _nextLetter = 0xD7A3;
    private int _nextMark = 0xF00;
    private bool _isInSwappedPair;

    /// <summary>Whether the parser stopped at a character past ASCII, in or just after a name.</summary>
    public static bool CouldMend(string refusal) =>
        refusal.Any(character => character > '\x7F' && character != '\uFFFF');

    public void Swap(Span<char> text)
    {
        foreach (ref char character in text)
        {
            if (character > '\x7F')
            {
                // Planes 15 and 16 are in no name, and their second units must stay as they are.
                bool isUnswappedPair =
                    character is >= '\uDB80' and <= '\uDBFF' || (char.IsLowSurrogate(character) && !_isInSwappedPair);
                _isInSwappedPair = character is >= '\uD800' and < '\uDB80';
                character = isUnswappedPair
                    ? character
                    : _forward[character] is not '\0' and char known ? known : Assign(character);
            }
        }
    }

    public string Restore(string text) => string.Create(text.Length, (text, _back), static (restored, state) =>
    {
        for (int index = 0; index < restored.Length; index++)
        {
            restored[index] = state._back[state.text[index]] is not '\0' and char original
                ? original
                : state.text[index];
        }
    });

    private static bool StartsNames(char character) => character
        is (>= '\u00C0' and <= '\u02FF' and not ('\u00D7' or '\u00F7'))
        or (>= '\u0370' and <= '\u1FFF' and not '\u037E') or '\u200C' or '\u200D'
        or (>= '\u2070' and <= '\u218F') or (>= '\u2C00' and <= '\u2FEF') or (>= '\u3001' and <= '\uDFFF')
        or (>= '\uF900' and <= '\uFDCF')
        or (>= '\uFDF0' and <= '\uFFFD');

    private static bool ContinuesNames(char character) =>
        character is '\u00B7' or (>= '\u0300' and <= '\u036F') or '\u203F' or '\u2040';

    /// <summary>A character that already stands in for another is swapped too.</summary>
    private char Assign(char character)
    {
        bool isTaken = _back[character] != '\0';
        char standIn =
            StartsNames(character) && (isTaken || !XmlConvert.IsStartNCNameChar(character))
                ? Free(ref _nextLetter, XmlConvert.IsStartNCNameChar)
            : ContinuesNames(character) && (isTaken || !XmlConvert.IsNCNameChar(character))
                ? Free(ref _nextMark, IsMark)
            : character;
        standIn = standIn == '\0' ? character : standIn;
        _back[standIn] = character;
        return _forward[character] = standIn;

        static bool IsMark(char candidate) =>
            XmlConvert.IsNCNameChar(candidate) && !XmlConvert.IsStartNCNameChar(candidate);
    }

    private char Free(ref int next, Func<char, bool> fits)
    {
        while (next > 0xFF && (_back[next] != '\0' || !fits((char)next)))
        {
            next--;
        }

        return next > 0xFF ? (char)next : '\0';
    }
}
