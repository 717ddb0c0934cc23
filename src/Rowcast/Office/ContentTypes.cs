using System.Xml.Linq;

namespace Rowcast.Office;

/// <summary>The part of an Office Open XML package that gives the type of each of the others.</summary>
internal static class ContentTypes
{
    public const string Part = "[Content_Types].xml";

    /// <summary>The root element for a fresh package.</summary>
    public static string Markup(IEnumerable<(string Part, string Type)> parts) =>
        """<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">"""
        + """<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"""
        + """<Default Extension="xml" ContentType="application/xml"/>"""
        + string.Concat(parts.Select(part => $"""<Override PartName="/{part.Part}" ContentType="{part.Type}"/>"""))
        + "</Types>";

    /// <summary>Where a part's type is declared: for it alone, or else for its ending.</summary>
    public static XAttribute? Of(TemplatePackage package, string part) =>
        Entries(package, "PartName", "/" + part)
            .Concat(Entries(package, "Extension", Path.GetExtension(part).TrimStart('.')))
            .Attributes("ContentType").FirstOrDefault();

    /// <summary>Returns the declaration.</summary>
    public static XElement Add(TemplatePackage package, string part, string type)
    {
        XElement types = package.Xml(Part).Root!;
        var declared = new XElement(
            types.Name.Namespace + "Override",
            new XAttribute("PartName", "/" + part),
            new XAttribute("ContentType", type));
        types.Add(declared);
        return declared;
    }

    public static void Remove(TemplatePackage package, string part) =>
        Entries(package, "PartName", "/" + part).Remove();

    private static IEnumerable<XElement> Entries(TemplatePackage package, string attribute, string value) =>
        package.Xml(Part).Root!.Elements()
            .Where(entry => value.Equals((string?)entry.Attribute(attribute), StringComparison.OrdinalIgnoreCase));
}
