using System.Globalization;
using System.Text;

namespace Rowcast.Reading.Sniffing;

/// <summary>Translates between encodings and the names that people give them.</summary>
internal static class EncodingNames
{
    /// <summary>The names to suggest and to list in menus.</summary>
    public static IEnumerable<string> Common =>
    [
        "utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be", "ascii",
        "windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254", "windows-1255", "windows-1256",
        "windows-1257", "windows-1258", "windows-874", "iso-8859-1", "iso-8859-2", "iso-8859-5", "iso-8859-15",
        "koi8-r", "koi8-u", "cp437", "cp850", "cp866", "macroman", "shift_jis", "euc-jp", "gbk", "gb18030", "big5",
        "euc-kr",
    ];

    /// <summary>The encoding that a name, alias or code page number stands for, or null.</summary>
    public static Encoding? Find(string name)
    {
        string key = string.Concat(name.Where(c => c is not ('-' or '_' or ' '))).ToLowerInvariant();
        return (AliasedCodePage(key) ?? NumberedCodePage(key)) is int codePage
            ? FromCodePage(codePage)
            : FromRegisteredName(name.Trim());
    }

    /// <summary>The name to show, which <see cref="Find"/> accepts.</summary>
    public static string Of(Encoding encoding) => encoding.CodePage switch
    {
        1200 => "utf-16le",
        1201 => "utf-16be",
        12000 => "utf-32le",
        12001 => "utf-32be",
        20127 => "ascii",
        936 => "gbk",
        949 => "euc-kr",
        10000 => "macroman",
        // Some of these share their registered names with other code pages.
        437 or 850 or 866 or 20932 or 50222 or 51949 =>
            string.Create(CultureInfo.InvariantCulture, $"cp{encoding.CodePage}"),
        _ => encoding.WebName.ToLowerInvariant(),
    };

    /// <summary>
    /// The encoding with this number, or null. Bytes that it cannot decode become U+FFFD, never a question mark.
    /// </summary>
    public static Encoding? FromCodePage(int codePage) => codePage switch
    {
        65001 => Encoding.UTF8,
        1200 => Encoding.Unicode,
        1201 => Encoding.BigEndianUnicode,
        12000 => Encoding.UTF32,
        12001 => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        28591 => Encoding.Latin1,
        20127 => Encoding.GetEncoding(codePage, EncoderFallback.ReplacementFallback, MarkBadBytes()),
        // Zero would mean the machine's own code page, so one command would read a file in different ways.
        <= 0 or > ushort.MaxValue => null,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(
            codePage, EncoderFallback.ReplacementFallback, MarkBadBytes()),
    };

    private static DecoderReplacementFallback MarkBadBytes() => new("\uFFFD");

    private static int? AliasedCodePage(string key) => key switch
    {
        "utf8" or "utf8sig" or "utf8bom" or "utf8mb4" => 65001,
        "utf16" or "utf16le" or "ucs2" or "ucs2le" or "unicode" => 1200,
        "utf16be" or "ucs2be" => 1201,
        "utf32" or "utf32le" or "ucs4" or "ucs4le" => 12000,
        "utf32be" or "ucs4be" => 12001,
        "ascii" or "usascii" => 20127,
        "ansi" => 1252,
        "latin1" => 28591,
        "latin2" => 28592,
        "latin3" => 28593,
        "latin4" => 28594,
        "latin5" => 28599,
        "latin7" => 28603,
        "latin9" or "latin0" => 28605,
        "sjis" or "shiftjis" or "windows31j" => 932,
        "eucjp" or "ujis" => 51932,
        "gbk" or "gb2312" => 936,
        "gb18030" => 54936,
        "big5" => 950,
        // Files labelled EUC-KR commonly use the syllables that Windows added to it.
        "euckr" or "uhc" => 949,
        "koi8r" => 20866,
        "koi8u" => 21866,
        "mac" or "macroman" => 10000,
        "maccyrillic" => 10007,
        "tis620" or "iso885911" => 874,
        _ => null,
    };

    private static int? NumberedCodePage(string key)
    {
        int digits = key.AsSpan().IndexOfAnyInRange('0', '9');
        if (digits < 0
            || !int.TryParse(key.AsSpan(digits), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return null;
        }

        return (key[..digits], number) switch
        {
            ("iso" or "", >= 88591 and <= 88599) => 28590 + (number % 10),
            ("iso" or "", 885913 or 885915) => 28590 + (number % 100),
            // IBM's own numbers for its later EBCDIC pages are not the ones that Windows gave them.
            ("cp" or "ibm", _) when FromCodePage(number) is null => null,
            ("" or "cp" or "windows" or "win" or "ms" or "ibm" or "dos" or "oem", _) => number,
            _ => null,
        };
    }

    private static Encoding? FromRegisteredName(string name)
    {
        try
        {
            return FromCodePage(
                (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)).CodePage);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
