using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Layouts;

/// <summary>
/// Writes the inside of a CDATA section. It has no escapes, so the section is closed and opened again around what it
/// cannot hold.
/// </summary>
internal sealed class CdataEscaper() : XmlEscaper(character => character switch
{
    '>' => ">",
    '\r' => $"{End}&#13;{Start}",
    < ' ' => InText(character),
    _ => null,
})
{
    public const string Start = "<![CDATA[";
    public const string End = "]]>";

    public static CdataEscaper Instance { get; } = new();

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[..(at + 1)].EndsWith("]]>"u8))
        {
            output.Write("]]><![CDATA["u8);
        }

        return base.WriteSpecial(text, at, output, ref isIntact);
    }
}
