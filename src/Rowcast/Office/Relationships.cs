using System.Xml.Linq;

namespace Rowcast.Office;

/// <summary>A link from one part of an Office Open XML package to another.</summary>
/// <param name="Id">What the part calls it.</param>
/// <param name="Kind">The last word of its type, such as <c>worksheet</c>.</param>
/// <param name="Target">The other part's name.</param>
/// <param name="Element">Where it is declared.</param>
internal sealed record Relationship(string Id, string Kind, string Target, XElement Element);

internal static class Relationships
{
    /// <summary>The root element of a fresh list of links.</summary>
    public static string Markup(params IEnumerable<(string Id, string Type, string Target)> links) =>
        """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
        + string.Concat(
            links.Select(link => $"""<Relationship Id="{link.Id}" Type="{link.Type}" Target="{link.Target}"/>"""))
        + "</Relationships>";

    /// <summary>The part that the package names as its workbook or document.</summary>
    public static string? MainPart(TemplatePackage package) =>
        Of(package, "").FirstOrDefault(link => link.Kind == "officeDocument")?.Target;

    /// <summary>A part's links to parts that the package has. The empty name stands for the package itself.</summary>
    public static IReadOnlyList<Relationship> Of(TemplatePackage package, string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)], list = ListOf(part);
        return !package.Has(list) ? [] :
        [
            .. from link in package.Xml(list).Root!.Elements()
               where (string?)link.Attribute("TargetMode") != "External"
               let written = Resolve(folder, (string?)link.Attribute("Target") ?? "")
               let target = package.Has(written) ? written : Uri.UnescapeDataString(written)
               where package.Has(target)
               select new Relationship(
                   (string?)link.Attribute("Id") ?? "",
                   ((string?)link.Attribute("Type") ?? "").Split('/')[^1],
                   target,
                   link),
        ];
    }

    /// <summary>The name of the part that lists another's links.</summary>
    public static string ListOf(string part) => $"{part.Insert(part.LastIndexOf('/') + 1, "_rels/")}.rels";

    /// <summary>Removes some of a part's links, and the parts that they lead to.</summary>
    public static void Remove(TemplatePackage package, string part, IReadOnlySet<string> ids)
    {
        foreach (Relationship link in Of(package, part).Where(link => ids.Contains(link.Id)))
        {
            RemoveTarget(package, link);
        }

        if (package.Has(ListOf(part)))
        {
            package.Xml(ListOf(part)).Root!.Elements().Where(link => ids.Contains((string?)link.Attribute("Id") ?? ""))
                .Remove();
        }
    }

    /// <summary>Removes a part that has no links of its own, with the link to it and its content type.</summary>
    public static void RemoveTarget(TemplatePackage package, Relationship link)
    {
        link.Element.Remove();
        package.Remove(link.Target);
        ContentTypes.Remove(package, link.Target);
    }

    private static string Resolve(string folder, string target)
    {
        var path = new Stack<string>();
        foreach (string step in (target.StartsWith('/') ? target : folder + target).Split(
            ['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == "..")
            {
                path.TryPop(out _);
            }
            else if (step != ".")
            {
                path.Push(step);
            }
        }

        return string.Join('/', path.Reverse());
    }
}
