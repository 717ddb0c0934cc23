namespace Rowcast.Reading.Csv.Scanning;

/// <summary>Physical lines, which end with LF, CRLF or CR.</summary>
internal static class Lines
{
    /// <summary>The number of line ends.</summary>
    public static int Count(ReadOnlySpan<byte> text)
    {
        int returns = text.Count((byte)'\r');
        return text.Count((byte)'\n') + (returns == 0 ? 0 : returns - text.Count("\r\n"u8));
    }

    /// <summary>The offset of the first line end from <paramref name="at"/> on, or the text's length.</summary>
    public static int FindEnd(ReadOnlySpan<byte> text, int at) =>
        text[at..].IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int offset ? at + offset : text.Length;

    /// <summary>The offset after the line end at <paramref name="at"/>.</summary>
    public static int SkipEnd(ReadOnlySpan<byte> text, int at) =>
        text[at..].StartsWith("\r\n"u8) ? at + 2 : Math.Min(at + 1, text.Length);

    /// <summary>The offset after the first <paramref name="count"/> lines, or the text's length.</summary>
    public static int Skip(ReadOnlySpan<byte> text, long count)
    {
        int at = 0;
        for (; count > 0 && at < text.Length; count--)
        {
            at = SkipEnd(text, FindEnd(text, at));
        }

        return at;
    }
}
