using System.Buffers;
using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>Judges the reading in which valid sequences are UTF-8 and every other byte is Windows-1252.</summary>
internal static class RepairedUtf8
{
    /// <summary>The surprise of that reading, on the scale of <see cref="Script"/>.</summary>
    public static double Surprise(ReadOnlySpan<byte> bytes, Encoding western)
    {
        // Each sequence is priced here and leaves a plain letter or a space behind, so that the strays keep their
        // surroundings.
        StringBuilder rest = new();
        double surprise = 0;
        int previous = 0;
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done;
            if (!valid || rune.IsAscii)
            {
                rest.Append(western.GetString(bytes[..length]));
            }
            else
            {
                surprise += SequenceSurprise(rune.Value, previous);
                rest.Append(rune.Value < 0x180 && Rune.IsLetter(rune) ? (Rune.IsUpper(rune) ? 'E' : 'e') : ' ');
            }

            previous = valid ? rune.Value : 0;
            bytes = bytes[length..];
        }

        return surprise + Alphabet.Western.Surprise(rest.ToString(), western);
    }

    private static double SequenceSurprise(int value, int previous) => value switch
    {
        >= 0xC0 and < 0x180 => previous is >= 'A' and <= 'z' ? 2 : 6,
        >= 0xA0 and < 0xC0 => 8,
        >= 0x2000 and < 0x2200 or >= 0x1F000 and < 0x1FB00 => 6,
        _ when value >> 7 == previous >> 7 => 5,
        >= 0x800 => 12,
        >= 0x386 and < 0x460 => 14,
        _ => 22,
    };
}
