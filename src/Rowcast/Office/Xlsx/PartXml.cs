using System.Globalization;
using System.Xml.Linq;

namespace Rowcast.Office.Xlsx;

/// <summary>
/// Finds elements by local name, since strict workbooks and Excel's extensions put the same elements in other
/// namespaces.
/// </summary>
internal static class PartXml
{
    public static IEnumerable<XElement> Children(this XElement parent, string name) =>
        parent.Elements().Where(element => element.Name.LocalName == name);

    public static XElement[] All(this XElement root, params string[] names) =>
        [.. root.Descendants().Where(element => names.Contains(element.Name.LocalName))];

    public static int? Number(string? text) =>
        int.TryParse(text?.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public static int? Number(XAttribute? attribute) => Number(attribute?.Value);

    public static bool IsTrue(XAttribute? attribute) => attribute?.Value is "1" or "true";

    /// <summary>Sets the text only if it differs, so that a part with nothing to change is copied untouched.</summary>
    public static void Change(this XElement element, Func<string, string> change)
    {
        if (change(element.Value) is var value && value != element.Value)
        {
            element.Value = value;
        }
    }

    /// <summary>Does the same for an attribute, if the element has it.</summary>
    public static void Change(this XElement element, string name, Func<string, string> change)
    {
        if (element.Attribute(name) is { } attribute && change(attribute.Value) is var value
            && value != attribute.Value)
        {
            attribute.Value = value;
        }
    }
}
