using System.Globalization;
using System.Text;

namespace Rowcast.Writing.Latex;

/// <summary>Foresees how TeX will wrap text, in the units of <see cref="PrintedWidth"/>.</summary>
internal static class TextLines
{
    /// <summary>
    /// The length of the text's first line, with the space or line break that ends it. A word that is wider than the
    /// line is cut, after punctuation if some is near.
    /// </summary>
    public static int FirstLength(ReadOnlySpan<byte> text, int room)
    {
        int width = 0, afterSpace = 0, afterPunctuation = 0, beforeLetter = 0;
        for (int at = 0, length; at < text.Length; at += length)
        {
            byte first = text[at];
            if (first is (byte)'\n' or (byte)'\r')
            {
                return at + (text[at..].StartsWith("\r\n"u8) ? 2 : 1);
            }

            width += PrintedWidth.OfFirst(text[at..], out length);
            afterSpace = first == ' ' ? at + 1 : afterSpace;
            beforeLetter = first < 0x80 || !ClingsToPrevious(text[at..]) ? at : beforeLetter;
            if (width > room && at > 0)
            {
                return afterSpace > 0
                    ? afterSpace
                    : afterPunctuation > at / 2 ? afterPunctuation : beforeLetter > 0 ? beforeLetter : at;
            }

            afterPunctuation = (char)first is '/' or '-' or '_' or '.' or ',' or ';' or '&' or '?' or '=' or '@' or '\\'
                ? at + 1
                : afterPunctuation;
        }

        return text.Length;
    }

    private static bool ClingsToPrevious(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out Rune character, out _);
        return Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark
            or UnicodeCategory.SpacingCombiningMark
            or UnicodeCategory.ClosePunctuation or UnicodeCategory.OtherPunctuation;
    }
}
