using System.Xml.Linq;
using Rowcast.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>Shapes that are anchored to the page, as many charts are. They have a distance from the sheet's top, and no cell to follow.</summary>
internal static class PageShapes
{
    /// <summary>LibreOffice's, in points.</summary>
    private const double UsualRowHeight = 12.8;

    /// <summary>Lengths are rounded when they are saved, so a shape that is snapped to a row may start this many points above it.</summary>
    private const double Slack = 1;

    private static readonly XNamespace Svg = "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0";

    /// <summary>Lowers those that start below the pattern row by the height of the new rows, so that they do not cover the data.</summary>
    public static void Move(XElement sheet, FillPlan plan, LateEdits edits)
    {
        List<XElement> shapes = [.. sheet.Elements(OdfNames.Table + "shapes").Elements()];
        if (shapes.Count == 0)
        {
            return;
        }

        ILookup<string?, string?> heights = sheet.Document!.Root!.Elements(OdfNames.Office + "automatic-styles").Elements()
            .Elements(OdfNames.Style + "table-row-properties")
            .ToLookup(row => (string?)row.Parent!.Attribute(OdfNames.Style + "name"), row => (string?)row.Attribute(OdfNames.Style + "row-height"));
        (int Count, double Height)[] rows =
            [.. SheetGrid.Rows(sheet).TakeWhile(row => row.Start <= plan.PatternRow).Select(row => (row.Count, HeightOf(row.Element)))];
        double bottom = rows.Sum(row => row.Count * row.Height), dropped = plan.DropsFirstRow ? rows[0].Height : 0;
        foreach (XElement shape in shapes)
        {
            XAttribute[] places = [.. shape.DescendantsAndSelf().Attributes()
                .Where(place => place.Name.Namespace == Svg && place.Name.LocalName is "y" or "y1" or "y2")
                .Where(place => Lengths.Points(place.Value) is not null)];
            double? top = places.Min(place => Lengths.Points(place.Value));
            bool isBelow = top >= bottom - Slack;
            foreach (XAttribute place in places.Where(_ => isBelow || plan.DropsFirstRow))
            {
                double start = Lengths.Points(place.Value)!.Value - Math.Min(dropped, top!.Value), step = isBelow ? rows[^1].Height : 0;
                edits.Set(place, isBelow, count => Lengths.Of(start + ((count - 1) * step)));
            }
        }

        double HeightOf(XElement row) => (string?)row.Attribute(OdfNames.Table + "visibility") is "collapse" or "filter" ? 0
            : Lengths.Points(heights[(string?)row.Attribute(OdfTable.StyleName)].FirstOrDefault()) ?? UsualRowHeight;
    }
}
