using System.Buffers;
using Rowcast.Buffering;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Escapes an element's text for a workbook, which can hold every character: those that XML cannot are written
/// <c>_xHHHH_</c>.
/// </summary>
internal sealed class XlsxEscaper() : Escaper(Replacement, firstSpecialHighByte: 0xEF)
{
    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    public static XlsxEscaper Text { get; } = new();

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        switch (text[at..])
        {
            // The closing underscore may also come from the escape of the next character.
            case [(byte)'_', (byte)'x' or (byte)'X', _, _, _, _, (byte)'_' or < (byte)' ' or 0xEF, ..]
                when !text.Slice(at + 2, 4).ContainsAnyExcept(HexDigits):
                output.Write("_x005F_"u8);
                return 1;
            case [0xEF, 0xBF, 0xBE or 0xBF, ..]:
                output.Write(text[at + 2] == 0xBE ? "_xFFFE_"u8 : "_xFFFF_"u8);
                return 3;
            default:
                return base.WriteSpecial(text, at, output, ref isIntact);
        }
    }

    private static string? Replacement(char character) => character switch
    {
        '"' or '\'' => null,
        '_' => "_",
        _ => XmlEscaper.InText(character) is var text && text == Unwritable ? $"_x{(int)character:X4}_" : text,
    };
}
