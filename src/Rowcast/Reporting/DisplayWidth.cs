using System.Text;
using Wcwidth;

namespace Rowcast.Reporting;

/// <summary>
/// How many cells of a terminal, or widths of a digit, some text takes: two for a CJK character, none for an accent.
/// </summary>
internal static class DisplayWidth
{
    private const int Joiner = 0x200D;
    private const int EmojiSelector = 0xFE0F;

    public static int Of(ReadOnlySpan<byte> text) => Ascii.IsValid(text) ? text.Length : Fit(text, int.MaxValue).Width;

    public static int Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>The longest start of the text that is no wider than <paramref name="room"/>.</summary>
    public static (int Length, int Width) Fit(ReadOnlySpan<byte> text, int room)
    {
        int at = 0, width = 0, previous = 0, previousWidth = 0;
        while (at < text.Length)
        {
            Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
            int next = character.Value switch
            {
                // Latin letters are settled here, so that the tables are loaded only for text that needs them.
                < 0x300 => 1,
                EmojiSelector => previousWidth == 1 ? 1 : 0,

                // An emoji joined to the one before it, or a skin tone, is drawn in that one's place.
                >= 0x2600 when previous == Joiner => 0,
                >= 0x1F3FB and <= 0x1F3FF when previousWidth == 2 => 0,
                _ => Math.Max(0, UnicodeCalculator.GetWidth(character.Value)),
            };
            if (next > room - width)
            {
                break;
            }

            (at, width, previous, previousWidth) = (at + length, width + next, character.Value, next);
        }

        return (at, width);
    }
}
