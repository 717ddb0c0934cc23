using System.Runtime.CompilerServices;
using System.Text;

namespace Rowcast.Writing;

/// <summary>How wide text is on a printed page, in the units of <see cref="ColumnFit"/>.</summary>
internal static class PrintedWidth
{
    /// <summary>Latin Modern Roman's widths. A control character has that of its mark.</summary>
    private static ReadOnlySpan<byte> AsciiWidths =>
    [
        26, 26, 26, 26, 26, 26, 26, 26, 26, 40, 0, 26, 26, 0, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26, 26,
        26, 26, 26, 26,
        14, 11, 15, 34, 20, 34, 31, 11, 16, 16, 20, 31, 11, 14, 11, 20, 20, 20, 20, 20, 20, 20, 20, 20, 20, 20, 11, 11,
        31, 31, 31, 19,
        31, 30, 29, 29, 31, 27, 26, 32, 30, 15, 21, 31, 25, 37, 30, 31, 27, 31, 30, 22, 29, 30, 30, 41, 30, 30, 25, 11,
        20, 11, 22, 30,
        20, 20, 23, 18, 23, 18, 12, 20, 23, 11, 12, 21, 11, 34, 23, 20, 23, 23, 16, 16, 16, 23, 21, 29, 21, 21, 18, 20,
        11, 20, 22, 26,
    ];

    /// <summary>
    /// The widths of the widest line and the widest word, when nothing is wrapped. Another font may give its own widths
    /// for ASCII.
    /// </summary>
    public static (int Line, int Word) Measure(ReadOnlySpan<byte> text, ReadOnlySpan<byte> asciiWidths = default)
    {
        // More than any page holds, and little enough that sums over all columns cannot overflow.
        const int Widest = 1000 * ColumnFit.Digit;
        int line = 0, word = 0, widestLine = 0, widestWord = 0;
        for (int at = 0, length; at < text.Length && line < Widest; at += length)
        {
            int width = OfFirst(text[at..], out length);
            width = text[at] < asciiWidths.Length ? asciiWidths[text[at]] : width;
            line = text[at] is (byte)'\n' or (byte)'\r' ? 0 : line + width;
            word = text[at] is (byte)'\n' or (byte)'\r' or (byte)' ' ? 0 : word + width;
            (widestLine, widestWord) = (Math.Max(widestLine, line), Math.Max(widestWord, word));
        }

        return (widestLine, widestWord);
    }

    /// <summary>
    /// The width of the text's first character. Past ASCII it is a generous guess, since the font is not known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OfFirst(ReadOnlySpan<byte> text, out int length)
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
