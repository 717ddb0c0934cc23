using Rowcast.Rows;

namespace Rowcast.Writing.Xml;

/// <summary>What <see cref="XmlFormat"/> does differently to give the bytes of a classic command.</summary>
internal sealed record XmlQuirks(ColumnNaming Naming, XmlEscaper Escaper)
{
    /// <summary>Whether an empty element has an end tag.</summary>
    public bool EndsEmptyElements { get; init; }

    public string Declaration { get; init; } = XmlProlog.Declaration;

    /// <summary>Whether the document is in ISO-8859-1, with references for the characters that it lacks.</summary>
    public bool IsLatin1 { get; init; }

    /// <summary>How many of the first rows are numbered and set apart in an <c>hd</c> element.</summary>
    public int HeadRows { get; init; }
}

/// <summary>Leaves quotes as they are, and writes as references the controls that XML 1.1 restricts.</summary>
internal sealed class RestrictedXmlEscaper() : XmlEscaper(
    character => character is '"' or '\'' ? null : character == '\x7F' ? "&#127;" : InText(character), firstSpecialHighByte: 0xC2)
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
}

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
