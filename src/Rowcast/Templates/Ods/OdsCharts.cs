using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>A spreadsheet's charts, each of which is a document in a folder of the package.</summary>
internal static class OdsCharts
{
    private static readonly XName Link = XName.Get("href", "http://www.w3.org/1999/xlink");

    /// <summary>
    /// Moves their ranges, fills their placeholders, and replaces what they have stored of the sample. Their pictures
    /// go,
    /// so that they are drawn anew.
    /// </summary>
    public static void Update(
        OdsDraft template, OdsReferences references, Placeholders placeholders, LocalTables tables)
    {
        TemplatePackage package = template.Package;
        HashSet<XElement> seen = [];
        foreach (XElement embedded in template.Content.Descendants(OdfNames.Draw + "object").ToList())
        {
            string part = $"{PathOf(embedded)}/{OdfPackage.Content}";
            XElement document = package.Has(part) ? package.Xml(part).Root! : embedded;
            if (document.Descendants(OdfNames.Office + "chart").FirstOrDefault() is not { } chart)
            {
                continue;
            }

            string before = chart.Value;
            bool showsCells = chart.Descendants().Attributes().Any(
                range => range.Name.LocalName.EndsWith("cell-range-address", StringComparison.Ordinal)
                    && OdsAddress.SheetOf(range.Value) is not (null or LocalTables.Name));
            bool isNew = seen.Add(document);
            if (showsCells && isNew)
            {
                tables.Replace(chart);
            }

            // One that is written inside the content is dealt with as part of that.
            if (document != embedded && isNew)
            {
                references.Move(document);
                OdfEditing.ReplacePlaceholders(chart, placeholders);
            }

            if (showsCells || chart.Value != before)
            {
                DropPictures(embedded.Parent!, package);
            }
        }
    }

    private static void DropPictures(XElement frame, TemplatePackage package)
    {
        foreach (XElement picture in frame.Elements(OdfNames.Draw + "image").ToList())
        {
            picture.Remove();
            if (PathOf(picture).StartsWith("ObjectReplacements/", StringComparison.Ordinal))
            {
                OdfPackage.Remove(package, PathOf(picture));
            }
        }
    }

    private static string PathOf(XElement element)
    {
        string path = ((string?)element.Attribute(Link) ?? "").TrimEnd('/');
        return path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;
    }
}
