using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Rows;

namespace Rowcast.Templates.Planning;

/// <summary>The words by which ledgers and invoices name the rows that are not records.</summary>
internal static partial class RowLabels
{
    /// <summary>A longer text is no label, and may stand in many thousands of rows.</summary>
    private const int Longest = 200;

    public static TotalLabel AsTotal(string label) => TotalLabels.Of(Encoding.UTF8.GetBytes(Short(label)));

    public static bool IsOpening(string label) => Opening().IsMatch(Short(label).ToLowerInvariant());

    /// <summary>Whether it names a charge, a tax or the amount to pay, perhaps with a rate.</summary>
    public static bool IsCharge(string label) => Charge().IsMatch(Short(label).ToLowerInvariant());

    private static string Short(string label) => label.Length <= Longest ? label.Trim() : "";

    [GeneratedRegex(
        "^((opening|beginning|starting|previous) balance|(balance )?((brought|carried) )?forward$|(balance )?b/f$"
        + "|anfangs(bestand|saldo)|(saldo)?vortrag$|übertrag$|beginsaldo|solde (initial|précédent)|report à nouveau"
        + "|saldo (inicial|anterior|iniziale))")]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"^((plus|less|zzgl\.?|abzgl\.?) )?([\d.,]+ ?% ?)?"
        + "(shipping(( and| &) handling)?|s&h|postage|delivery|freight|discount|deposit|(sales )?tax( rate)?|vat|gst"
        + "|net|gross|(amount|balance) (due|paid|payable)|balance|paid|to pay"
        + "|versand(kosten)?|porto|rabatt|mwst|ust|(mehrwert|umsatz)steuer|(netto|brutto)(betrag)?|rechnungsbetrag"
        + "|zu zahlen|tva|remise|frais de port|net à payer|iva|descuento|envío|sconto|btw|korting|verzendkosten)"
        + @"[ .:@(]*([\d.,]+ ?%)?[ ):]*$")]
    private static partial Regex Charge();
}
