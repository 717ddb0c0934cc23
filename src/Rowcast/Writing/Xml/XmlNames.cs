using System.Text;
using System.Xml;
using Rowcast.Reporting;

namespace Rowcast.Writing.Xml;

/// <summary>
/// Names that every XML 1.0 parser accepts. <see cref="XmlConvert"/> has the fourth edition's letters, all of which the
/// fifth allows.
/// </summary>
internal static class XmlNames
{
    /// <summary>Whether this is a name without a prefix.</summary>
    public static bool IsValid(string name) =>
        name.Length > 0 && XmlConvert.IsStartNCNameChar(name[0]) && name.All(XmlConvert.IsNCNameChar);

    public static void Require(string option, string name)
    {
        if (!IsValid(name))
        {
            throw RowcastException.Usage(
                $"{option}: {VisibleText.Quote(name)} is not an XML name; "
                + $"{VisibleText.Quote(MakeValid(name))} would be");
        }
    }

    /// <summary>
    /// Puts <c>_</c> in place of each character that a name cannot hold, and before one that cannot come first.
    /// </summary>
    public static string MakeValid(string name)
    {
        var valid = new StringBuilder();
        foreach (Rune character in name.EnumerateRunes())
        {
            valid.Append(
                character.IsBmp && XmlConvert.IsNCNameChar((char)character.Value) ? (char)character.Value : '_');
        }

        // An attribute named xmlns would move its element into another namespace.
        return valid.Length == 0 || !XmlConvert.IsStartNCNameChar(valid[0]) || valid.Equals("xmlns")
            ? $"_{valid}"
            : valid.ToString();
    }

    public static bool CanBeDefaultNamespace(string uri) =>
        uri is not ("" or "http://www.w3.org/XML/1998/namespace" or "http://www.w3.org/2000/xmlns/")
        && !uri.Any(
            character =>
                character <= ' ' || char.IsControl(character) || "<>\"{}|\\^`\uFFFE\uFFFF".Contains(character));
}
