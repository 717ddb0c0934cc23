using System.Text;
using Rowcast.Buffering;
using Rowcast.Writing.Latex;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>Escapes no more than csv2latex does, unless the result would not compile.</summary>
/// <param name="checksRepertoire">
/// False for a fragment, whose encoding and fonts are up to the document that includes it.
/// </param>
internal sealed class ClassicTexEscaper(bool checksRepertoire)
    : TexEscaper(Replacement, checksRepertoire ? 0x80 : 0x100)
{
    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at] < 0x80)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
        if (character != Rune.ReplacementChar && !TexCharacters.IsControl(character)
            && TexCharacters.FirstNeedingLua(text.Slice(at, length)) is null)
        {
            output.Write(text.Slice(at, length));
        }
        else
        {
            output.Write(Mark);
            isIntact = false;
        }

        return length;
    }

    private static string? Replacement(char character) => character switch
    {
        '|' or '<' or '>' or '"' or '\'' or '`' or '\t' or '\f' => null,

        // The columns do not wrap, so a cell cannot hold a line break.
        '\n' or '\r' => " ",
        _ => InText(character),
    };
}
