using System.Buffers;
using System.Globalization;
using System.Text;

namespace Rowcast.Values;

/// <summary>What can stand beside a number as its currency.</summary>
internal static class Currencies
{
    /// <summary>ISO 4217, with the codes of recent years that old accounts still have.</summary>
    private static ReadOnlySpan<byte> Codes =>
        " AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD"u8
        + " CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ"u8
        + " GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP"u8
        + " LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB"u8
        + " PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP"u8
        + " SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VED VES VND VUV WST XAF XCD XCG XOF XPF YER"u8
        + " ZAR ZMW ZWG ZWL "u8;

    /// <summary>The signs that are spelled with letters.</summary>
    private static ReadOnlySpan<byte> Words =>
        " kr kr. Kr Kr. zł Kč Ft lei Fr. SFr. Rs Rs. Rp RM TL лв лв. руб руб. грн грн. 元 円 원 "u8;

    public static bool Include(ReadOnlySpan<byte> symbol) =>
        symbol.Length <= Unit.MaxLength && (IsSign(symbol) || IsListed(Codes, symbol) || IsListed(Words, symbol));

    /// <summary>Whether it is a sign such as €, alone or with its country, as in US$ and $AU.</summary>
    public static bool IsSign(ReadOnlySpan<byte> symbol)
    {
        const int MostLetters = 3;
        int start = symbol.IndexOfAnyExceptInRange((byte)'A', (byte)'Z');
        if (start < 0 || Rune.DecodeFromUtf8(symbol[start..], out Rune sign, out int length) != OperationStatus.Done)
        {
            return false;
        }

        return Rune.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol
            && symbol.Length - length <= MostLetters
            && !symbol[(start + length)..].ContainsAnyExceptInRange((byte)'A', (byte)'Z');
    }

    /// <summary>Whether a comma after this currency groups thousands wherever it is used, as in $1,200.</summary>
    public static bool GroupsWithComma(ReadOnlySpan<byte> symbol) =>
        IsListed(
            " $ US$ £ ¥ ￥ ₹ ₩ ₱ ₦ ₪ ฿ A$ AU$ NZ$ HK$ S$ Rs Rs. RM USD GBP JPY CNY INR AUD NZD HKD SGD "u8, symbol);

    /// <summary>The bare sign that goes with a code or a longer sign, where there is a well-known one.</summary>
    public static string SignOf(string symbol) => symbol switch
    {
        "EUR" => "€",
        "GBP" => "£",
        "JPY" or "CNY" or "￥" or "元" or "円" => "¥",
        "INR" or "Rs" or "Rs." => "₹",
        "PLN" => "zł",
        "CZK" => "Kč",
        "HUF" => "Ft",
        "CHF" or "SFr." => "Fr.",
        "SEK" or "NOK" or "DKK" or "ISK" or "kr." or "Kr" or "Kr." => "kr",
        "USD" or "CAD" or "AUD" or "NZD" or "HKD" or "SGD" or "MXN" or "ARS" or "CLP" or "COP" or "BRL" => "$",
        _ => symbol.Contains('$') ? "$" : symbol,
    };

    /// <summary>The list has a space on both sides of each entry.</summary>
    private static bool IsListed(ReadOnlySpan<byte> list, ReadOnlySpan<byte> symbol)
    {
        Span<byte> entry = stackalloc byte[symbol.Length + 2];
        entry.Fill((byte)' ');
        symbol.CopyTo(entry[1..]);
        return list.IndexOf(entry) >= 0;
    }
}
