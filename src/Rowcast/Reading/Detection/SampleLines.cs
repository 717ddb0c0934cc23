using Rowcast.Reading.Csv.Scanning;

namespace Rowcast.Reading.Detection;

/// <summary>Picks the lines of a sample that are worth scanning.</summary>
internal static class SampleLines
{
    public const int Most = 200;
    public const int Fewest = 5;
    private const int Enough = 50;
    private const int UsualBytes = 16 * 1024;
    private const int MostBytes = 64 * 1024;

    /// <summary>The first lines, whole unless not even one is.</summary>
    public static ReadOnlySpan<byte> Window(ReadOnlySpan<byte> text, bool isWhole)
    {
        int at = 0;
        for (int line = 0;
            at < text.Length && line < Most && (line < Fewest || at < (line < Enough ? MostBytes : UsualBytes));
            line++)
        {
            int end = Lines.FindEnd(text, at);
            if (end == text.Length && !isWhole && at > 0)
            {
                break;
            }

            at = Lines.SkipEnd(text, end);
        }

        return text[..at];
    }

    /// <summary>
    /// The offset of the first line that is neither blank nor marked as a comment, or the text's length.
    /// </summary>
    public static int SkipComments(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && LineAt(text, at) is var line
            && (line.Trim((byte)' ').IsEmpty || LengthOfCommentMark(line) > 0))
        {
            at = Lines.SkipEnd(text, at + line.Length);
        }

        return at;
    }

    public static ReadOnlySpan<byte> LineAt(ReadOnlySpan<byte> text, int at) => text[at..Lines.FindEnd(text, at)];

    /// <summary>The length of the #, //, % or -- that starts a line, however often it is repeated, or else 0.</summary>
    public static int LengthOfCommentMark(ReadOnlySpan<byte> line) =>
        line is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..] or [(byte)'-', (byte)'-', ..]
            ? line.Length - line.TrimStart(line[0]).Length
            : 0;
}
