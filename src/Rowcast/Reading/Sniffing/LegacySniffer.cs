using System.Buffers;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Rowcast.Reading.Sniffing;

/// <summary>
/// Guesses the code page of text that is not UTF-8. Each candidate decodes the words that are not ASCII, and the least
/// surprising reading wins. UTF.Unknown needs running prose to be sure, so it has a vote only in a close result among
/// other scripts.
/// </summary>
internal static class LegacySniffer
{
    private const int Western = 1252;
    private const int ExcerptLength = 2048;
    private const int LongestWord = 256;
    private const int LettersOfContext = 2;
    private const double DetectorVote = 4;

    // No candidate uses these bytes inside a character, so a cut there is safe.
    private static readonly SearchValues<byte> WordBreaks =
        SearchValues.Create("\0\u0001\t\n\r\u001e\u001f \"'(),-./:;"u8);

    // The handicap, in bits, is the evidence that a code page needs before it displaces Windows-1252.
    private static readonly Candidate[] Candidates =
    [
        new(Western, 0, Alphabet.Western),
        new(1251, 5, Alphabet.Cyrillic),
        new(932, 6, Ideographs.ShiftJis),
        new(54936, 6, Ideographs.Gb),
        new(1250, 4, Alphabet.CentralEuropean),
        new(28592, 5, Alphabet.CentralEuropean),
        new(1254, 3.5, Alphabet.Turkish),
        new(1257, 7, Alphabet.Baltic),
        new(950, 7, Ideographs.Big5),
        new(949, 7, Ideographs.Korean),
        new(51932, 8, Ideographs.EucJp),
        new(1253, 8, Alphabet.Greek),
        new(20866, 8, Alphabet.Cyrillic),
        new(866, 8, Alphabet.Cyrillic),
        new(850, 9, Alphabet.Western),
        new(10000, 9, Alphabet.Western),
    ];

    /// <summary>
    /// The likeliest code page, or null for UTF-8, with or without stray Windows-1252 bytes. The window may end
    /// mid-character.
    /// </summary>
    public static Encoding? Guess(ReadOnlySpan<byte> window)
    {
        if (Utf8.IsValid(window))
        {
            return null;
        }

        // Other encodings form a UTF-8 sequence by chance, but never many of them with few bytes left over.
        (int sequences, int strays) = CountUtf8(window);
        if (strays == 0 || (sequences >= 8 && sequences >= 2 * strays))
        {
            return null;
        }

        byte[] excerpt = DistinctWords(window);
        (Encoding encoding, double surprise) = LeastSurprising(excerpt);
        return sequences > 0 && RepairedUtf8.Surprise(excerpt, Load(Western)) <= surprise ? null : encoding;
    }

    private static (Encoding Encoding, double Surprise) LeastSurprising(byte[] excerpt)
    {
        List<(Encoding Encoding, double Surprise)> readings = [];
        string western = Load(Western).GetString(excerpt);
        foreach (Candidate candidate in Candidates)
        {
            // Where another code page reads the words just as Windows-1252 does, that is the better guess for the rest
            // of the file.
            Encoding encoding = Load(candidate.CodePage);
            string text = encoding.GetString(excerpt);
            if (text != western || candidate.CodePage == Western)
            {
                readings.Add((encoding, candidate.Handicap + candidate.Script.Surprise(text, encoding)));
            }
        }

        var best = readings.MinBy(reading => reading.Surprise);
        readings.RemoveAll(reading => reading.Surprise > best.Surprise + DetectorVote);
        if (readings.Count == 1
            || Array.Find(
                Candidates,
                candidate => candidate.CodePage == best.Encoding.CodePage)!.Script is Alphabet { IsLatin: true })
        {
            return best;
        }

        DetectionDetail? vote = CharsetDetector.DetectFromBytes(excerpt).Detected;
        int? codePage = vote is { Confidence: > 0.7f } ? EncodingNames.Find(vote.EncodingName)?.CodePage : null;
        int voted = readings.FindIndex(reading => reading.Encoding.CodePage == codePage);
        return voted < 0 ? best : readings[voted];
    }

    private static Encoding Load(int codePage) => EncodingNames.FromCodePage(codePage)!;

    private static (int Sequences, int Strays) CountUtf8(ReadOnlySpan<byte> bytes)
    {
        int sequences = 0, strays = 0;
        for (int next; (next = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F)) >= 0;)
        {
            OperationStatus status = Rune.DecodeFromUtf8(bytes[next..], out _, out int length);
            sequences += status == OperationStatus.Done ? 1 : 0;
            strays += status == OperationStatus.InvalidData ? length : 0;
            bytes = bytes[(next + length)..];
        }

        return (sequences, strays);
    }

    /// <summary>
    /// The words that are not ASCII, each followed by a space. A value that repeats down a column is evidence only
    /// once.
    /// </summary>
    private static byte[] DistinctWords(ReadOnlySpan<byte> bytes)
    {
        List<byte> words = [];
        HashSet<string> seen = [];
        for (int next; words.Count < ExcerptLength && (next = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F)) >= 0;)
        {
            int start = Math.Max(next - LettersOfContext, bytes[..next].LastIndexOfAny(WordBreaks) + 1);
            int rest = bytes[next..].IndexOfAny(WordBreaks);
            int end = rest < 0 ? bytes.Length : next + rest;
            ReadOnlySpan<byte> word = bytes[start..Math.Min(end, start + LongestWord)];
            if (seen.Add(Encoding.Latin1.GetString(word)))
            {
                words.AddRange(word);
                words.Add((byte)' ');
            }

            bytes = bytes[end..];
        }

        return [.. words];
    }

    private sealed record Candidate(int CodePage, double Handicap, Script Script);
}
