using System.Buffers;

namespace Rowcast.Reading.Tables;

/// <summary>What the wording of a cell gives away: a footnote, a comment, a unit.</summary>
internal static class Wording
{
    private static readonly SearchValues<byte> AfterLabel = SearchValues.Create(",;\t|\":=0123456789"u8);

    /// <summary>These open a footnote when a colon follows.</summary>
    private static WordList FootnoteHeads => new(
        "source|sources|data source|note|notes|footnote|footnotes|nb|n.b.|key|legend|disclaimer|quelle|hinweis|"u8
        + "anmerkung|stand|fuente|nota|notas|fonte|bron|remarque|källa|kilde|źródło|Źródło|Источник|Примечание"u8);

    private static WordList FootnoteStarts => new(
        "end of report|end of file|end of data|end of list|end of statement|end of export|eof|generated|exported|"u8
        + "printed on|printed by|created on|created by|report generated|last updated|copyright|completion time"u8);

    private static WordList RowWords => new("row|rows|record|records|row(s)|record(s)|zeilen|lignes|filas"u8);

    private static WordList NoValueWords => new(
        "unknown|none|missing|nil|tbd|tbc|tba|pending|absent|n.a.|n/d|nd|no data|not available|not applicable|error|"u8
        + "#n/a|#value!|#div/0!|#ref!|\\N|inf|-inf|x|--|..|...|free|unbekannt|k.a."u8);

    private static WordList Units => new(
        "m|mm|cm|km|nm|um|µm|in|ft|g|kg|mg|t|lb|lbs|l|ml|s|ms|sec|min|h|hours|days|years|c|k|degc|deg|v|mv|ma|w|kw|"u8
        + "kwh|mwh|hz|khz|pa|hpa|kpa|bar|mbar|psi|ppm|ppb|db|lux|rpm|m2|m3|pcs|eur|usd|gbp|chf|$|€|£|%|‰|utc|"u8
        + "iso 8601|yyyy-mm-dd|hh:mm|hh:mm:ss|int|integer|float|double|number|numeric|decimal"u8);

    public static bool IsFootnote(ReadOnlySpan<byte> text)
    {
        int colon = text.IndexOf((byte)':');
        return HasFootnoteMark(text)
            || FootnoteHeads.Contains(colon < 0 ? text : text[..colon].TrimEnd((byte)' '))
            || FootnoteStarts.Starts(text.TrimStart("-=<[ "u8))
            || CountsRows(text);
    }

    /// <summary>Whether it starts with the mark of a comment. "#12" and "#N/A" are values.</summary>
    public static bool IsComment(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'#'] or [(byte)'#', (byte)' ' or (byte)'#', ..] => true,
        [(byte)'#', ..] => text.Contains((byte)' '),
        _ => text.StartsWith("//"u8) || text.StartsWith("-- "u8) || text.StartsWith("% "u8),
    };

    /// <summary>Whether it is what people put where they have no number, and so no name of a column.</summary>
    public static bool StandsForValue(ReadOnlySpan<byte> text) =>
        text is [(byte)'<' or (byte)'>' or (byte)'~' or (byte)'*', ..] || NoValueWords.Contains(text);

    /// <summary>
    /// Whether it is a unit, or the name of a type, as instruments and databases put under a column's name.
    /// </summary>
    public static bool IsUnit(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'[', .., (byte)']'] or [(byte)'(', .., (byte)')'] || text.StartsWith("°"u8))
        {
            return true;
        }

        int slash = text.IndexOf((byte)'/');
        return Units.Contains(slash < 0 ? text : text[(slash + 1)..]);
    }

    public static int CountWords(ReadOnlySpan<byte> text) => text.Count((byte)' ') + 1;

    /// <summary>
    /// The part of a title that stays when it is repeated: "Page" of "Page 2", "Account" of "Account: 17".
    /// </summary>
    public static ReadOnlySpan<byte> LabelOf(ReadOnlySpan<byte> title)
    {
        title = RowText.WithoutFileStart(title).TrimStart(",;\t|\" "u8);
        return title[..(title.IndexOfAny(AfterLabel) is >= 0 and int end ? end : title.Length)].TrimEnd((byte)' ');
    }

    private static bool HasFootnoteMark(ReadOnlySpan<byte> text) =>
        text is [(byte)'*', _, _, ..] or [(byte)'(' or (byte)'[', _, (byte)')' or (byte)']', (byte)' ', ..]
        || text.StartsWith("†"u8) || text.StartsWith("©"u8) || text.StartsWith("¹"u8) || text.StartsWith("※"u8)
        || text.StartsWith("注"u8) || text.StartsWith("出典"u8);

    /// <summary>"(3 rows)" and "3 rows in set", as database clients end.</summary>
    public static bool CountsRows(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> count = text.TrimStart((byte)'(');
        return count.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and int digits
            && RowWords.Starts(count[digits..].TrimStart((byte)' '));
    }
}
