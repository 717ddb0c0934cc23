using System.Globalization;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Writing;
using Rowcast.Writing.Json;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Escapes the inside of a JSON string so that only ASCII is left.</summary>
internal sealed class AsciiJsonEscaper() : Escaper(JsonEscaper.InString, firstSpecialHighByte: 0x80)
{
    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at] < 0x80)
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
        Span<char> units = stackalloc char[2];
        foreach (char unit in units[..character.EncodeToUtf16(units)])
        {
            output.Write(@"\u"u8);
            ((int)unit).TryFormat(output.GetSpan(4), out int digits, "x4", CultureInfo.InvariantCulture);
            output.Advance(digits);
        }

        return length;
    }
}
