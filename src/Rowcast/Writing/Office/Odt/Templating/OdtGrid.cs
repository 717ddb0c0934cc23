using System.Globalization;
using System.Xml.Linq;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Office.Packaging;

namespace Rowcast.Writing.Office.Odt.Templating;

/// <summary>The rows and cells of a text document's table, and the changes to its shape that filling needs.</summary>
internal static class OdtGrid
{
    public static readonly XName RowSpan = OdfNames.Table + "number-rows-spanned";

    /// <summary>The most nodes that repeated rows and cells may stand for.</summary>
    private const int MostRepeated = 1_000_000;

    private static readonly XName Row = OdfNames.Table + "table-row";
    private static readonly XName Cell = OdfNames.Table + "table-cell";
    private static readonly XName Covered = OdfNames.Table + "covered-table-cell";
    private static readonly XName ColumnSpan = OdfNames.Table + "number-columns-spanned";

    public static string? NameOf(XElement table) => (string?)table.Attribute(OdfNames.Table + "name");

    public static IEnumerable<XElement> Rows(XElement table) =>
        table.Elements().SelectMany(child => child.Name == Row ? [child] : IsGroup(child) ? Rows(child) : []);

    /// <summary>The cells that are not covered by a merged one.</summary>
    public static IEnumerable<(int Column, XElement Element)> Cells(XElement row) => Places(row).Index().Where(place => place.Item.Name == Cell);

    public static int Count(XElement element, XName attribute) =>
        int.TryParse((string?)element.Attribute(attribute), CultureInfo.InvariantCulture, out int count) ? Math.Max(count, 1) : 1;

    /// <summary>Writes out each row and cell that stands for several.</summary>
    public static void ExpandRepeats(XDocument content, TemplatePackage package)
    {
        long added = 0;
        foreach (XElement element in content.Descendants().Where(element => element.Name == Row || IsPlace(element)).Reverse())
        {
            XName attribute = OdfNames.Table + (element.Name == Row ? "number-rows-repeated" : "number-columns-repeated");
            int copies = Count(element, attribute) - 1;
            if (copies > 0)
            {
                added += (long)copies * element.DescendantNodesAndSelf().Count();
                if (added > MostRepeated)
                {
                    throw package.Fault($"the template's repeated rows and cells come to over {MostRepeated} elements, which is the limit");
                }

                element.Attribute(attribute)!.Remove();
                element.AddAfterSelf(Enumerable.Range(0, copies).Select(_ => new XElement(element)));
            }
        }
    }

    /// <summary>Ends each merged cell of a row in that row, and says whether there were any. What they covered below become empty cells.</summary>
    public static bool EndSpans(XElement[] rows, int row)
    {
        (int Column, XElement Element)[] tall = [.. Cells(rows[row]).Where(cell => Count(cell.Element, RowSpan) > 1)];
        foreach ((int column, XElement cell) in tall)
        {
            foreach (XElement below in rows.Skip(row + 1).Take(Count(cell, RowSpan) - 1))
            {
                Places(below).Skip(column).Take(1).FirstOrDefault(place => place.Name == Covered)?.ReplaceWith(
                    new XElement(Cell, cell.Attribute(OdfNames.Table + "style-name"), cell.Attribute(ColumnSpan), new XElement(OdfNames.Text + "p")));
            }

            cell.Attribute(RowSpan)!.Remove();
        }

        return tall.Length > 0;
    }

    /// <summary>Takes a row and those after it out of the group that repeats on each page.</summary>
    public static void LeaveHeader(XElement row)
    {
        if (row.Parent is { Name.LocalName: "table-header-rows" } group)
        {
            XElement[] leaving = [row, .. row.ElementsAfterSelf()];
            leaving.Remove();
            group.AddAfterSelf(leaving);
        }
    }

    public static void RemoveEmptyGroups(XElement table) => table.Descendants().Where(element => IsGroup(element) && !Rows(element).Any()).Remove();

    private static IEnumerable<XElement> Places(XElement row) => row.Elements().Where(IsPlace);

    private static bool IsPlace(XElement element) => element.Name == Cell || element.Name == Covered;

    private static bool IsGroup(XElement element) =>
        element.Name.Namespace == OdfNames.Table && element.Name.LocalName is "table-header-rows" or "table-rows" or "table-row-group";
}
