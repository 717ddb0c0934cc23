using System.Runtime.CompilerServices;
using System.Text;

namespace Rowcast.Writing.Latex;

/// <summary>Which characters pdflatex can set, and how wide characters are.</summary>
internal static class TexCharacters
{
    /// <summary>The width of a digit. Widths are counted in these units so that they hold at any size.</summary>
    public const int Digit = ColumnFit.Digit;

    /// <summary>
    /// Pairs of the first character of a range that LaTeX 2022 sets with T1 and Latin Modern, and the first past it.
    /// A test compares them with what pdflatex does.
    /// </summary>
    private static ReadOnlySpan<int> SettableRanges =>
    [
        0x00A0, 0x0126, 0x0128, 0x0138, 0x0139, 0x013F, 0x0141, 0x0149, 0x014A, 0x0166, 0x0168, 0x017F, 0x0192, 0x0193, 0x01C4, 0x01D5,
        0x01E2, 0x01E4, 0x01E6, 0x01EC, 0x01F0, 0x01F1, 0x01F4, 0x01F6, 0x0218, 0x021C, 0x0232, 0x0234, 0x0237, 0x0238, 0x02C6, 0x02C8,
        0x02D8, 0x02DA, 0x02DB, 0x02DE, 0x0E3F, 0x0E40, 0x1E02, 0x1E04, 0x1E0D, 0x1E0E, 0x1E1E, 0x1E22, 0x1E25, 0x1E26, 0x1E30, 0x1E32,
        0x1E37, 0x1E38, 0x1E43, 0x1E44, 0x1E45, 0x1E46, 0x1E47, 0x1E48, 0x1E5B, 0x1E5C, 0x1E63, 0x1E64, 0x1E6D, 0x1E6E, 0x1E8E, 0x1E92,
        0x1E9E, 0x1E9F, 0x1EF2, 0x1EF4, 0x200C, 0x200D, 0x2010, 0x2017, 0x2018, 0x201B, 0x201C, 0x201F, 0x2020, 0x2023, 0x2026, 0x2027,
        0x2030, 0x2032, 0x2039, 0x203C, 0x203D, 0x203E, 0x2044, 0x2045, 0x204E, 0x204F, 0x2052, 0x2053, 0x20A1, 0x20A2, 0x20A4, 0x20A5,
        0x20A6, 0x20A7, 0x20A9, 0x20AA, 0x20AB, 0x20AD, 0x20B1, 0x20B2, 0x2103, 0x2104, 0x2116, 0x2118, 0x211E, 0x211F, 0x2120, 0x2121,
        0x2122, 0x2123, 0x2126, 0x2128, 0x212E, 0x212F, 0x2190, 0x2194, 0x2329, 0x232B, 0x2422, 0x2424, 0x25E6, 0x25E7, 0x25EF, 0x25F0,
        0x266A, 0x266B, 0x27E8, 0x27EA, 0x3008, 0x300A, 0xFB00, 0xFB07, 0xFEFF, 0xFF00,
    ];

    /// <summary>Latin Modern Roman's widths. A control character has that of its mark.</summary>
    private static ReadOnlySpan<byte> AsciiWidths =>
    [
        26, 26, 26, 26, 26, 26, 26, 26, 26, 40, 0, 26, 26, 0, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26,
        14, 11, 15, 34, 20, 34, 31, 11, 16, 16, 20, 31, 11, 14, 11, 20, 20, 20, 20, 20, 20, 20, 20, 20, 20, 20, 11, 11, 31, 31, 31, 19,
        31, 30, 29, 29, 31, 27, 26, 32, 30, 15, 21, 31, 25, 37, 30, 31, 27, 31, 30, 22, 29, 30, 30, 41, 30, 30, 25, 11, 20, 11, 22, 30,
        20, 20, 23, 18, 23, 18, 12, 20, 23, 11, 12, 21, 11, 34, 23, 20, 23, 23, 16, 16, 16, 23, 21, 29, 21, 21, 18, 20, 11, 20, 22, 26,
    ];

    public static bool IsControl(Rune character) => Rune.IsControl(character) || character.Value is 0xFFFE or 0xFFFF;

    /// <summary>The first character that only lualatex can print, if any.</summary>
    public static Rune? FirstNeedingLua(ReadOnlySpan<byte> text)
    {
        // Bytes below this one start characters of Latin-1, all of which pdflatex has.
        const byte LeadPastLatin1 = 0xC4;
        while (text.IndexOfAnyInRange(LeadPastLatin1, byte.MaxValue) is >= 0 and int at)
        {
            Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
            int found = SettableRanges.BinarySearch(character.Value);
            bool isSettable = (found >= 0 ? found : ~found - 1) % 2 == 0;
            if (!isSettable && !IsControl(character) && character != Rune.ReplacementChar)
            {
                return character;
            }

            text = text[(at + length)..];
        }

        return null;
    }

    /// <summary>The width of the text's first character. Past ASCII it is a generous guess, since the font is not known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WidthOfFirst(ReadOnlySpan<byte> text, out int length)
    {
        length = 1;
        return text[0] < 0x80 ? AsciiWidths[text[0]] : GuessWidth(text, out length);
    }

    private static int GuessWidth(ReadOnlySpan<byte> text, out int length)
    {
        Rune.DecodeFromUtf8(text, out Rune character, out length);
        return character.Value switch
        {
            'Æ' or 'Œ' or '—' or '…' or '‰' or >= 0x2100 => 41,
            _ when Rune.IsUpper(character) => 33,
            < 0x250 => 23,
            _ => 27,
        };
    }
}
