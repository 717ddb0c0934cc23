using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Xml;

/// <summary>
/// Escapes text so that an XML 1.0 parser gives it back. The characters that XML cannot hold become U+FFFD.
/// </summary>
internal class XmlEscaper(Func<char, string?> replacement, int firstSpecialHighByte = XmlEscaper.LeadOfNoncharacters)
    : Escaper(replacement, firstSpecialHighByte)
{
    /// <summary>The first byte of U+FFFE and U+FFFF.</summary>
    private const int LeadOfNoncharacters = 0xEF;

    public static XmlEscaper Text { get; } = new(InText);

    public static XmlEscaper Attribute { get; } = new(InAttribute);

    /// <summary>A parser turns a bare tab or line break in an attribute into a space.</summary>
    public static string? InAttribute(char character) => character switch
    {
        '\t' => "&#9;",
        '\n' => "&#10;",
        _ => InText(character),
    };

    /// <summary>What an ASCII character becomes in an element's text. Variants of this escaper start from it.</summary>
    public static string? InText(char character) => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\'' => "&apos;",

        // A parser turns a bare carriage return into a line feed.
        '\r' => "&#13;",
        '\t' or '\n' => null,
        < ' ' => Unwritable,
        _ => null,
    };

    public static void WriteReference(int character, OutputBuffer output)
    {
        output.Write("&#"u8);
        output.WriteNumber(character);
        output.Write((byte)';');
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WarnOfReplacement(in Row row, string? column) =>
        row.Warn(
            WarningLog.UnwritableCode,
            column,
            $"a control character that XML cannot hold became U+FFFD; remove it from the data, or choose JSON");

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at..] is not [LeadOfNoncharacters, 0xBF, 0xBE or 0xBF, ..])
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        output.Write("\uFFFD"u8);
        isIntact = false;
        return 3;
    }
}
