using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>
/// Shapes that are anchored to the page, as many charts are. They have a distance from the sheet's top, and no cell to
/// follow.
/// </summary>
internal static class PageShapes
{
    /// <summary>LibreOffice's, in points.</summary>
    private const double UsualRowHeight = 12.8;

    /// <summary>
    /// Lengths are rounded when they are saved, so a shape that is snapped to a row may start this many points above
    /// it.
    /// </summary>
    private const double Slack = 1;

    private static readonly XNamespace Svg = "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0";

    /// <summary>
    /// Lowers those that start below a pattern by the height of its new rows, so they do not cover the data.
    /// </summary>
    public static void Move(XElement sheet, RowMoves moves, Marks marks)
    {
        List<XElement> shapes = [.. sheet.Elements(OdfNames.Table + "shapes").Elements()];
        if (shapes.Count == 0)
        {
            return;
        }

        Func<int, double> topOf = MeasureRows(sheet);
        foreach (XAttribute[] places in shapes.Select(PlacesOf).Where(places => places.Length > 0))
        {
            double top = places.Min(place => Lengths.Points(place.Value)!.Value);

            // What starts among the old records stays where it is, as a chart beside them should.
            RowChange[] passed = [.. moves.Changes.Where(change => !StartsAmongOld(change))];
            double removed = passed.Sum(change =>
                Math.Min(top, topOf(change.Removed.End)) - Math.Min(top, topOf(change.Removed.Start)));
            (int Source, double RowHeight)[] above =
            [
                .. from change in passed
                   let bottom = topOf(change.PatternRow + 1)
                   where top >= bottom - Slack
                   select (change.Source, bottom - topOf(change.PatternRow)),
            ];
            foreach (XAttribute place in above.Length > 0 || moves.RemovesAny ? places : [])
            {
                place.Value = marks.For(new Distance(Lengths.Points(place.Value)!.Value - removed, above));
            }

            bool StartsAmongOld(RowChange change) => change.Removed.Start > change.PatternRow
                && top >= topOf(change.Removed.Start) - Slack && top < topOf(change.Removed.End) - Slack;
        }
    }

    private static XAttribute[] PlacesOf(XElement shape) =>
    [
        .. shape.DescendantsAndSelf().Attributes()
            .Where(place => place.Name.Namespace == Svg && place.Name.LocalName is "y" or "y1" or "y2")
            .Where(place => Lengths.Points(place.Value) is not null),
    ];

    /// <summary>Gives the distance from the sheet's top to that of any row.</summary>
    private static Func<int, double> MeasureRows(XElement sheet)
    {
        ILookup<string?, string?> heights = sheet.Document!.Root!.Elements(OdfNames.Office + "automatic-styles")
            .Elements()
            .Elements(OdfNames.Style + "table-row-properties")
            .ToLookup(
                row => (string?)row.Parent!.Attribute(OdfNames.Style + "name"),
                row => (string?)row.Attribute(OdfNames.Style + "row-height"));
        return index => SheetGrid.Rows(sheet)
            .TakeWhile(row => row.Start < index)
            .Sum(row => (Math.Min(row.End, index) - row.Start) * HeightOf(row.Element));

        double HeightOf(XElement row) => (string?)row.Attribute(OdfNames.Table + "visibility") is "collapse" or "filter"
            ? 0
            : Lengths.Points(heights[(string?)row.Attribute(OdfTable.StyleName)].FirstOrDefault()) ?? UsualRowHeight;
    }

    private sealed class Distance(double start, (int Source, double RowHeight)[] patternsAbove) : Slot
    {
        public override bool NeedsCountOf(int source) => patternsAbove.Any(pattern => pattern.Source == source);

        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            Filling filling = copy.Filling;
            double added = patternsAbove.Sum(pattern => (filling.RowsOf(pattern.Source) - 1) * pattern.RowHeight);
            output.Write(Lengths.Of(start + added));
        }
    }
}
