using System.Text;

namespace Rowcast.Rows;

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

    /// <summary>By a 64-bit hash, so that a cell is looked up without making a string of it.</summary>
    private static readonly Dictionary<ulong, TotalLabel> Known = Index();

    public static ReadOnlySpan<byte> Words =>
        "total|totals|sum|summe|gesamt|insgesamt|ergebnis|totaal|totale|totali|totales|totaux|totais|totalt|"u8
        + "somme|suma|soma|summa|i alt|razem|celkem|spolu|ukupno|skupaj|toplam|jumlah|average|mean|durchschnitt|"u8
        + "mittelwert|moyenne|gemiddelde|promedio|всего|Всего|ВСЕГО|Разом|Всього|計|计|계"u8;

    public static ReadOnlySpan<byte> CertainWords =>
        "grand total|grand totals|subtotal|subtotals|sub-total|sub total|total general|total général|"u8
        + "TOTAL GÉNÉRAL|sous-total|total geral|totale complessivo|totale generale|subtotale|gesamtsumme|"u8
        + "gesamtergebnis|gesamtbetrag|zwischensumme|endsumme|eindtotaal|subtotaal|totalsumma|delsumma|"u8
        + "genel toplam|yhteensä|összesen|Összesen|ogółem|Σύνολο|ΣΥΝΟΛΟ|итого|Итого|ИТОГО|Итог|Общий итог|"u8
        + "合計|小計|総計|總計|合计|小计|总计|합계|소계|총계|المجموع|الإجمالي|รวม|कुल|tổng cộng"u8;

    public static TotalLabel Of(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> label = cell.Trim(" *:-=>"u8);
        if (label.Length is < 3 or > LongestLabel)
        {
            return TotalLabel.None;
        }

        TotalLabel found = Find(label);
        if (found == TotalLabel.None && label.IndexOfAny(" :("u8) is > 0 and int firstEnd)
        {
            ReadOnlySpan<byte> rest = label[(firstEnd + 1)..];
            int secondEnd = firstEnd + 1 + (rest.IndexOf((byte)' ') is >= 0 and int space ? space : rest.Length);
            TotalLabel first = Find(label[..firstEnd]), firstTwo = Find(label[..secondEnd]);
            TotalLabel last = Find(label[(label.LastIndexOf((byte)' ') + 1)..]);
            found = (TotalLabel)Math.Max((int)first, Math.Max((int)firstTwo, (int)last));
            found = found == TotalLabel.Word ? TotalLabel.Phrase : found;
        }

        return found != TotalLabel.None && cell.EndsWith((byte)':') ? TotalLabel.Certain : found;
    }

    private static TotalLabel Find(ReadOnlySpan<byte> word) => Known.GetValueOrDefault(Hash(word));

    /// <summary>FNV-1a, whatever the case of the ASCII letters.</summary>
    private static ulong Hash(ReadOnlySpan<byte> word)
    {
        ulong hash = 14695981039346656037;
        foreach (byte next in word)
        {
            hash = (hash ^ (Ascii.IsValid(next) ? next | 0x20u : next)) * 1099511628211;
        }

        return hash;
    }

    private static Dictionary<ulong, TotalLabel> Index()
    {
        var known = new Dictionary<ulong, TotalLabel>(capacity: 100);
        Add(Words, TotalLabel.Word);
        Add(CertainWords, TotalLabel.Certain);
        return known;

        void Add(ReadOnlySpan<byte> words, TotalLabel label)
        {
            foreach (Range range in words.Split((byte)'|'))
            {
                known[Hash(words[range])] = label;
            }
        }
    }
}
