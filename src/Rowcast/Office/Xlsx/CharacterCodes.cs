using System.Text.RegularExpressions;

namespace Rowcast.Office.Xlsx;

/// <summary>
/// The <c>_xHHHH_</c> codes in text that is held in a template's tree, where the XML writer does the rest of the
/// escaping.
/// </summary>
internal static partial class CharacterCodes
{
    public static string Decode(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Code().Replace(text, code => ((char)Convert.ToInt32(code.Value[2..6], 16)).ToString())
            : text;

    /// <summary>For an element's text, in which only what looks like a code needs one.</summary>
    public static string Encode(string text) => StartOfCode().Replace(text, "_x005F_");

    /// <summary>For a table's names and labels, in which tabs and line breaks are codes too.</summary>
    public static string EncodeName(string name) =>
        string.Concat(
            Encode(name).Select(character => character < ' ' ? $"_x{(int)character:x4}_" : character.ToString()));

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Code();

    /// <summary>The closing underscore may also come from the code of the next character.</summary>
    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4}[_\x00-\x1F])")]
    private static partial Regex StartOfCode();
}
