using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Leaves quotes as they are, and writes as references the controls that XML 1.1 restricts.</summary>
internal sealed class RestrictedXmlEscaper() : XmlEscaper(Replacement, firstSpecialHighByte: 0xC2)
{
    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at..] is not [0xC2, < 0xA0 and not 0x85, ..])
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        WriteReference(text[at + 1], output);
        return 2;
    }

    private static string? Replacement(char character) => character switch
    {
        '"' or '\'' => null,
        '\x7F' => "&#127;",
        _ => InText(character),
    };
}
