namespace Rowcast.Rows;

/// <summary>The formula <c>="007"</c>, which exports write so that a spreadsheet keeps <c>007</c> as text.</summary>
internal static class TextWrapper
{
    public static ReadOnlySpan<byte> Opening => "=\""u8;

    /// <summary>
    /// Whether the whole cell is one wrapper, as <c>="a"&amp;"b"</c> is not. The text is a slice of the cell, so a
    /// quote in it is still doubled; <see cref="Quotes.Undouble"/> mends that.
    /// </summary>
    public static bool TryUnwrap(ReadOnlySpan<byte> cell, out ReadOnlySpan<byte> text)
    {
        bool isWrapper = cell is [(byte)'=', (byte)'"', .., (byte)'"'] && Quotes.FindLone(cell[2..]) == cell.Length - 3;
        text = isWrapper ? cell[2..^1] : default;
        return isWrapper;
    }

    /// <summary>The length of the wrapper that starts a text and ends on its first line, or 0.</summary>
    public static int LengthOnLine(ReadOnlySpan<byte> text)
    {
        if (!text.StartsWith(Opening))
        {
            return 0;
        }

        for (int at = Opening.Length; at < text.Length && text[at] is not ((byte)'\n' or (byte)'\r'); at++)
        {
            if (text[at] == '"' && (++at == text.Length || text[at] != '"'))
            {
                return at;
            }
        }

        return 0;
    }
}
