using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvToXml;

/// <summary>Leaves quotes as they are, and <c>&gt;</c> too in a value that is well-formed as it stands.</summary>
internal sealed class SparingXmlEscaper() : XmlEscaper(character => character is '"' or '\'' ? null : InText(character))
{
    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        bool isFirstOfKind = text[at] == '>' && text[..at].LastIndexOfAny("<>&"u8) < 0;
        if (!isFirstOfKind || text.ContainsAny((byte)'<', (byte)'&') || text.IndexOf("]]>"u8) >= 0)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        foreach (Range piece in text[at..].Split((byte)'>'))
        {
            output.Write(piece.Start.Value > 0 ? ">"u8 : []);
            isIntact &= Write(text[at..][piece], output);
        }

        return text.Length - at;
    }
}
