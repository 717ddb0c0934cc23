using System.Runtime.CompilerServices;

namespace Rowcast.Reading.Tables;

/// <summary>How surely a cell says that its row holds totals.</summary>
internal enum TotalLabel
{
    None,

    /// <summary>"Total due" or "North total", but also "Total Gas Ltd".</summary>
    Phrase,

    /// <summary>"Total", which is also a company.</summary>
    Word,

    /// <summary>"Subtotal" or "Total:".</summary>
    Certain,
}

/// <summary>The words for a total, in the languages that exports most often have.</summary>
internal static class TotalLabels
{
    private const int LongestLabel = 80;

    /// <summary>A bit for the first three bytes of each word and for the last three, which rules out most cells at once.</summary>
    private static readonly ulong[] Edges = MarkEdges();

    private static ReadOnlySpan<byte> Words =>
        "total|totals|sum|summe|gesamt|insgesamt|ergebnis|totaal|totale|totali|totales|totaux|totais|totalt|somme|"u8
        + "suma|soma|summa|i alt|razem|celkem|spolu|ukupno|skupaj|toplam|jumlah|overall|average|mean|median|"u8
        + "durchschnitt|mittelwert|moyenne|gemiddelde|promedio|всего|Всего|ВСЕГО|Разом|Всього|計|计|계"u8;

    private static ReadOnlySpan<byte> CertainWords =>
        "grand total|grand totals|subtotal|subtotals|sub-total|sub total|total general|total général|TOTAL GÉNÉRAL|"u8
        + "sous-total|total geral|totale complessivo|totale generale|subtotale|gesamtsumme|gesamtergebnis|"u8
        + "gesamtbetrag|zwischensumme|endsumme|eindtotaal|subtotaal|totalsumma|delsumma|genel toplam|yhteensä|"u8
        + "összesen|Összesen|ogółem|Σύνολο|ΣΥΝΟΛΟ|итого|Итого|ИТОГО|Итог|Общий итог|合計|小計|総計|總計|合计|小计|总计|"u8
        + "합계|소계|총계|المجموع|الإجمالي|סה\"כ|รวม|कुल|tổng cộng"u8;

    public static TotalLabel Of(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> label = cell.Trim(" *:-=>"u8);
        if (label.Length is < 3 or > LongestLabel || !(IsEdge(KeyOf(label)) || IsEdge(KeyOf(label[^3..]))))
        {
            return TotalLabel.None;
        }

        WordList words = new(Words), certain = new(CertainWords);
        if (certain.Starts(label) || certain.Ends(label))
        {
            return TotalLabel.Certain;
        }

        if (!words.Starts(label) && !words.Ends(label))
        {
            return TotalLabel.None;
        }

        if (cell.EndsWith((byte)':'))
        {
            return TotalLabel.Certain;
        }

        return words.Contains(label) ? TotalLabel.Word : TotalLabel.Phrase;
    }

    /// <summary>The first three bytes of a text, as <see cref="KeyOf(uint)"/> has them.</summary>
    public static uint KeyOf(ReadOnlySpan<byte> text)
    {
        uint bytes = 0;
        for (int at = 0; at < Math.Min(3, text.Length); at++)
        {
            bytes |= (uint)text[at] << (8 * at);
        }

        return KeyOf(bytes);
    }

    /// <summary>The lowest three bytes, without their case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint KeyOf(uint bytes) => (bytes & 0xFFFFFF) | 0x202020;

    /// <summary>False if no label starts or ends with these bytes, nor a drawn line, a count of rows or a joined file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsEdge(uint key) => (Edges[Hash(key) >> 6] & (1UL << (int)Hash(key))) != 0;

    /// <summary>Sixteen bits, by Knuth's multiplication.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(uint key) => (key * 2654435761) >> 16;

    private static ulong[] MarkEdges()
    {
        ulong[] edges = new ulong[(1 << 16) / 64];
        MarkEach(Words);
        MarkEach(CertainWords);
        MarkEach("**t|---|===|___|~~~|:--|--:|:-:|al:|me:|ws)|ow)|ed)|\uFEFF"u8);
        return edges;

        void MarkEach(ReadOnlySpan<byte> words)
        {
            foreach (Range range in words.Split((byte)'|'))
            {
                Mark(Hash(KeyOf(words[range])));
                Mark(Hash(KeyOf(words[range][^3..])));
            }
        }

        void Mark(uint hash) => edges[hash >> 6] |= 1UL << (int)hash;
    }
}
