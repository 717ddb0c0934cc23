using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Docx;

/// <summary>
/// Escapes text inside a <c>w:t</c> that preserves spaces. Word ignores a bare tab or line break there, so each is an
/// element beside it.
/// </summary>
/// <param name="prefix">What the part's element names start with, such as <c>w:</c>.</param>
internal sealed class WordEscaper(string prefix) : XmlEscaper(character => character is '\t' or '\n' or '\r'
    ? $"</{prefix}t><{prefix}{(character == '\t' ? "tab" : "br")}/><{prefix}t xml:space=\"preserve\">"
    : character is '"' or '\'' ? null : InText(character))
{
    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact) =>
        text[at..].StartsWith("\r\n"u8) ? 1 : base.WriteSpecial(text, at, output, ref isIntact);
}
