using System.Buffers.Binary;
using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>Recognises the Unicode encodings from the start of an input.</summary>
internal static class UnicodeSniffer
{
    private const int Utf8 = 65001, Utf16Little = 1200, Utf16Big = 1201, Utf32Little = 12000, Utf32Big = 12001;

    /// <summary>The encoding that a byte order mark names, or null when there is no mark.</summary>
    public static Encoding? FromMark(ReadOnlySpan<byte> start, out int markLength)
    {
        (int codePage, markLength) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Utf32Little, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Utf32Big, 4),
            [0xFF, 0xFE, ..] => (Utf16Little, 2),
            [0xFE, 0xFF, ..] => (Utf16Big, 2),
            _ => (0, 0),
        };
        return markLength == 0 ? null : EncodingNames.FromCodePage(codePage);
    }

    /// <summary>
    /// UTF-16 or UTF-32 when the sample reads as text in it, otherwise null. The sample may end mid-character.
    /// </summary>
    public static Encoding? WideWithoutMark(ReadOnlySpan<byte> sample)
    {
        if (!sample.Contains((byte)0))
        {
            return null;
        }

        int best = 0, bestEvidence = 0;
        foreach (int codePage in (ReadOnlySpan<int>)[Utf32Little, Utf32Big, Utf16Little, Utf16Big])
        {
            int evidence =
                Evidence(sample, width: codePage >= Utf32Little ? 4 : 2, bigEndian: codePage is Utf16Big or Utf32Big);
            if (evidence > bestEvidence)
            {
                (best, bestEvidence) = (codePage, evidence);
            }
        }

        return bestEvidence == 0 ? null : EncodingNames.FromCodePage(best);
    }

    /// <summary>How strongly the sample looks like text in units of this shape; zero when it does not.</summary>
    private static int Evidence(ReadOnlySpan<byte> sample, int width, bool bigEndian)
    {
        int units = sample.Length / width;
        int ascii = 0, lineEnds = 0, faults = 0, alphabetic = 0, narrowLineEnds = 0;
        bool wantsLowSurrogate = false;
        for (int i = 0; i < units; i++)
        {
            uint unit = Read(sample.Slice(i * width, width), bigEndian);
            bool unpaired = wantsLowSurrogate != (unit is >= 0xDC00 and <= 0xDFFF);
            wantsLowSurrogate = width == 2 && unit is >= 0xD800 and <= 0xDBFF;
            if (unpaired || unit is 0xFFFE or 0xFFFF or > 0x10FFFF
                || (unit < 0x80 && BinarySniffer.IsForeignToText((byte)unit)))
            {
                faults++;
            }
            else if (unit < 0x80)
            {
                ascii++;
                lineEnds += unit is '\n' or '\r' ? 1 : 0;
            }
            else if (width == 2)
            {
                alphabetic += unit < 0x2000 ? 1 : 0;
                narrowLineEnds += HidesLineEnd(unit) ? 1 : 0;
            }
        }

        if (faults > ascii / 16)
        {
            return 0;
        }

        // Narrow text with a stray NUL reads as ideographs with the odd ASCII unit. Its line ends then fall inside
        // those ideographs, which happens to only about one real ideograph in a hundred.
        bool mostlyAscii = ascii >= 2 && ascii * 2 > units && narrowLineEnds <= lineEnds + (units / 32);
        bool linesAreWide = lineEnds > 0 && narrowLineEnds <= (lineEnds / 2) + (units / 24) && ascii * 200 >= units;

        // Wide Cyrillic or Arabic is also valid UTF-8, though with a control character in every other byte.
        bool unlikeUtf8 = width == 4 || (ascii + alphabetic) * 2 > units || !ReadsAsUtf8(sample);
        return mostlyAscii || (linesAreWide && unlikeUtf8) ? ascii + (4 * lineEnds) : 0;
    }

    // The exceptions are so common in Chinese and Japanese that they prove nothing.
    private static bool HidesLineEnd(uint unit) =>
        unit is not ('上' or '不' or '名' or '－') && ((unit & 0xFF) is '\n' or '\r' || (unit >> 8) is '\n' or '\r');

    private static bool ReadsAsUtf8(ReadOnlySpan<byte> sample) =>
        System.Text.Unicode.Utf8.IsValid(sample[..(sample.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]);

    private static uint Read(ReadOnlySpan<byte> unit, bool bigEndian) => (unit.Length, bigEndian) switch
    {
        (2, false) => BinaryPrimitives.ReadUInt16LittleEndian(unit),
        (2, true) => BinaryPrimitives.ReadUInt16BigEndian(unit),
        (_, false) => BinaryPrimitives.ReadUInt32LittleEndian(unit),
        (_, true) => BinaryPrimitives.ReadUInt32BigEndian(unit),
    };
}
