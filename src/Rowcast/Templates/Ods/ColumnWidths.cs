using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;
using Rowcast.Writing.Office.Ods;

namespace Rowcast.Templates.Ods;

/// <summary>
/// A value that is wider than its column shows as ###, so a column that is given a format gets room for it.
/// </summary>
internal static class ColumnWidths
{
    /// <summary>LibreOffice's, in points.</summary>
    private const double UsualWidth = 64;

    private static readonly XName Name = OdfNames.Style + "name";
    private static readonly XName Properties = OdfNames.Style + "table-column-properties";
    private static readonly XName Width = OdfNames.Style + "column-width";

    public static void Fit(XElement sheet, List<DataCell> data)
    {
        Dictionary<int, double> needs = data.Where(cell => cell.NewStyle is not null)
            .ToDictionary(cell => cell.Column, cell => (cell.Width + 1) * (double)OdsStyles.PointsPerDigit);
        if (needs.Count == 0)
        {
            return;
        }

        XElement automatic = sheet.Document!.Root!.Element(OdfNames.Office + "automatic-styles")!;
        ILookup<string?, XElement> styles = automatic.Elements()
            .Where(style => (string?)style.Attribute(OdfNames.Style + "family") == "table-column")
            .ToLookup(style => (string?)style.Attribute(Name));
        Dictionary<(string? Style, double Width), string> added = [];
        foreach ((int index, XElement column) in SheetGrid.ColumnsAt(sheet, needs.Keys))
        {
            string? own = (string?)column.Attribute(OdfTable.StyleName);
            XElement? properties = styles[own].Elements(Properties).FirstOrDefault();
            if ((Lengths.Points((string?)properties?.Attribute(Width)) ?? UsualWidth) < needs[index])
            {
                if (!added.TryGetValue((own, needs[index]), out string? name))
                {
                    name = added[(own, needs[index])] = CellStyles.FreeName($"co{added.Count}", styles.Contains);
                    automatic.Add(Style(name, properties, needs[index]));
                }

                column.SetAttributeValue(OdfTable.StyleName, name);
            }
        }
    }

    /// <summary>In points.</summary>
    public static double Of(XElement sheet, int first, int count)
    {
        ILookup<string?, XElement> styles = sheet.Document!.Root!.Elements(OdfNames.Office + "automatic-styles")
            .Elements().ToLookup(style => (string?)style.Attribute(Name));
        Run[] runs = [.. SheetGrid.Columns(sheet).Where(run => run.Overlaps(first, first + count))];
        return runs.Sum(run => Shared(run) * WidthOf(run)) + ((count - runs.Sum(Shared)) * UsualWidth);

        int Shared(Run run) => Math.Min(run.End, first + count) - Math.Max(run.Start, first);

        double WidthOf(Run run) => Lengths.Points(
            styles[(string?)run.Element.Attribute(OdfTable.StyleName)].Elements(Properties).Attributes(Width)
                .FirstOrDefault()?.Value) ?? UsualWidth;
    }

    private static XElement Style(string name, XElement? model, double width)
    {
        var properties = new XElement(Properties, model?.Attributes());
        properties.SetAttributeValue(Width, Lengths.Of(width));
        return new XElement(
            OdfNames.Style + "style",
            new XAttribute(Name, name),
            new XAttribute(OdfNames.Style + "family", "table-column"),
            properties);
    }
}
