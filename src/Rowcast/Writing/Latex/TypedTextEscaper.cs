using System.Text;
using Rowcast.Buffering;

namespace Rowcast.Writing.Latex;

/// <summary>
/// Adds the rules about neighbours to <see cref="TexEscaper"/>: no pair becomes a ligature, and no space is dropped.
/// </summary>
internal sealed class TypedTextEscaper(Func<char, string?> replacement) : TexEscaper(replacement, LeadOfControls)
{
    /// <summary>The first byte of U+0080 to U+009F.</summary>
    private const int LeadOfControls = 0xC2;

    public static TypedTextEscaper Any { get; } =
        new(character => character is '-' or ',' or ' ' ? $"{character}" : InText(character));

    /// <summary>
    /// For text that passes <see cref="PlainCells"/>. It leaves hyphens, commas and spaces to the fast path.
    /// </summary>
    public static TypedTextEscaper Plain { get; } = new(InText);

    /// <summary>
    /// For text that is TeX already. Only control characters, which would stop the compiler, are replaced.
    /// </summary>
    public static TexEscaper Raw { get; } = new(character => InText(character) == Mark ? Mark : null);

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at] == ' ' && (at == 0 || text[at - 1] is (byte)' ' or (byte)'\n' or (byte)'\r'))
        {
            output.Write(at > 0 && text[at - 1] == ' ' ? @"\ "u8 : @"\mbox{}\ "u8);
            return 1;
        }

        Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
        if (MayEndLigature(character.Value) && at > 0)
        {
            Rune.DecodeLastFromUtf8(text[..at], out Rune previous, out _);

            // An empty group would not do: LuaTeX joins characters across one.
            output.Write(IsLigature(previous.Value, character.Value) ? @"\null{}"u8 : []);
        }

        if (character.IsAscii)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        // LuaTeX takes U+FFFD in its input for a decoding fault.
        if (TexCharacters.IsControl(character) || character == Rune.ReplacementChar)
        {
            output.Write(Mark);
            isIntact &= character == Rune.ReplacementChar;
        }
        else
        {
            output.Write(text.Slice(at, length));

            // A dash and a hyphen make a longer dash, and the fast path does not stop at the hyphen.
            output.Write(
                character.Value is >= '\u2010' and <= '–' && text[(at + length)..] is [(byte)'-', ..]
                    ? @"\null{}"u8
                    : []);
        }

        return length;
    }

    private static bool MayEndLigature(int character) =>
        character is '-' or ',' or '<' or '>' or (>= '\u2010' and <= '’');

    private static bool IsLigature(int first, int second) => second switch
    {
        '\u2010' or '\u2011' => first is '-' or (>= '\u2010' and <= '–'),
        '‘' => first is '‘' or '!' or '?',
        _ => first == second,
    };
}
