using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Writing.Terminal;

/// <summary>Writes each character that a terminal would act on as the escape that messages use for it.</summary>
internal sealed class TerminalEscaper() : Escaper(
    character => VisibleText.IsControl(character) ? VisibleText.Escape(character) : null, firstSpecialHighByte: 0x80)
{
    public static TerminalEscaper Instance { get; } = new();

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at] < 0x80)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
        if (character.IsBmp && VisibleText.IsControl((char)character.Value))
        {
            output.Write(VisibleText.Escape((char)character.Value));
        }
        else
        {
            output.Write(text.Slice(at, length));
        }

        return length;
    }
}
