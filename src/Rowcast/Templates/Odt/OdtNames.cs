using System.Xml.Linq;
using Rowcast.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>Gives markup that is repeated its own names for what must be unique.</summary>
internal static class OdtNames
{
    public static void AddSuffix(XElement[] repeated, string suffix)
    {
        // A tracked change has one place in the text.
        repeated.Descendants()
            .Where(inner => inner.Name.Namespace == OdfNames.Text)
            .Where(inner => inner.Name.LocalName is "change" or "change-start" or "change-end" or "soft-page-break")
            .Remove();
        XAttribute[] attributes = [.. repeated.DescendantsAndSelf().Attributes()];
        HashSet<string> names = [.. attributes.Where(IsUniqueName).Select(name => name.Value)];
        foreach (XAttribute attribute in attributes)
        {
            if (IsUniqueName(attribute) || (IsLink(attribute) && names.Contains(attribute.Value))
                || (attribute is { Name.LocalName: "href", Value: ['#', .. string target] } && names.Contains(target)))
            {
                attribute.Value += suffix;
            }
        }
    }

    private static bool IsLink(XAttribute attribute) =>
        attribute.Name.LocalName is "ref-name" or "continue-list" or "chain-next-name" or "start-shape" or "end-shape";

    private static bool IsUniqueName(XAttribute attribute) =>
        (attribute.Name.LocalName, attribute.Parent!.Name.LocalName) switch
        {
            ("id", _) or ("ref-name", "sequence") => true,
            ("name", "table" or "section" or "annotation" or "annotation-end") => true,
            ("name", "equation" or "param") => false,
            ("name", string owner) => attribute.Name.Namespace == OdfNames.Draw
                || owner.StartsWith("bookmark", StringComparison.Ordinal)
                || owner.StartsWith("reference-mark", StringComparison.Ordinal),
            _ => false,
        };
}
