namespace Rowcast.Rows;

/// <summary>Text in which a doubled quote stands for one.</summary>
internal static class Quotes
{
    /// <summary>The offset of the first quote that is not doubled, or -1.</summary>
    public static int FindLone(ReadOnlySpan<byte> text, byte quote = (byte)'"')
    {
        for (int at = 0; text[at..].IndexOf(quote) is >= 0 and int offset; at += 2)
        {
            at += offset;
            if (!text[(at + 1)..].StartsWith(quote))
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>Halves the quotes of a text that has no lone one, in place, and returns its new length.</summary>
    public static int Undouble(Span<byte> text)
    {
        int length = text.IndexOf((byte)'"');
        if (length < 0)
        {
            return text.Length;
        }

        for (int at = length; at < text.Length; at += text[at] == '"' ? 2 : 1)
        {
            text[length++] = text[at];
        }

        return length;
    }
}
