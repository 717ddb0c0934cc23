using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>The rows and cells of a text document's table, and the changes to its shape that filling needs.</summary>
internal static class OdtGrid
{
    /// <summary>The most nodes, and characters in them, that repeated rows and cells may stand for.</summary>
    private const int MostRepeated = 1_000_000, MostRepeatedCharacters = 50_000_000;

    /// <summary>The cells that are not covered by a merged one.</summary>
    public static IEnumerable<(int Column, XElement Element)> Cells(XElement row) =>
        OdfTable.Cells(row).Index().Where(place => place.Item.Name == OdfTable.Cell);

    public static IEnumerable<Area> Merges(XElement table) =>
        from row in OdfTable.Rows(table).Index()
        from cell in Cells(row.Item)
        let bottom = row.Index + OdfTable.Count(cell.Element, OdfTable.RowsSpanned) - 1
        let right = cell.Column + OdfTable.Count(cell.Element, OdfTable.ColumnsSpanned) - 1
        where bottom > row.Index || right > cell.Column
        select new Area(row.Index, cell.Column, bottom, right);

    public static double[] Edges(XElement table)
    {
        ILookup<string?, XElement> styles = table.Document!.Root!.Elements(OdfNames.Office + "automatic-styles")
            .Elements().ToLookup(style => (string?)style.Attribute(OdfNames.Style + "name"));
        return GridEdges.Of(OdfTable.Columns(table).SelectMany(Widths).Take(SheetLimits.Columns));

        IEnumerable<double> Widths(XElement column)
        {
            XAttribute? width = styles[(string?)column.Attribute(OdfTable.StyleName)].Elements()
                .Attributes(OdfNames.Style + "column-width").FirstOrDefault();
            return Enumerable.Repeat(
                Lengths.Points(width?.Value) ?? 0, OdfTable.Count(column, OdfTable.ColumnsRepeated));
        }
    }

    /// <summary>Makes a row's fixed height its least one, so that longer text is not cut off.</summary>
    public static void LetGrow(XElement row, XDocument content)
    {
        foreach (XAttribute height in content.Root!.Elements(OdfNames.Office + "automatic-styles").Elements()
            .Where(style =>
                (string?)style.Attribute(OdfNames.Style + "name") == (string?)row.Attribute(OdfTable.StyleName))
            .Elements().Attributes(OdfNames.Style + "row-height").ToArray())
        {
            height.Parent!.SetAttributeValue(OdfNames.Style + "min-row-height", height.Value);
            height.Remove();
        }
    }

    /// <summary>Writes out each row and cell that stands for several.</summary>
    public static void ExpandRepeats(XDocument content, TemplatePackage package)
    {
        long nodes = 0, characters = 0;
        foreach (XElement element in content.Descendants()
            .Where(element => element.Name == OdfTable.Row || OdfTable.IsCell(element)).Reverse())
        {
            XName attribute = element.Name == OdfTable.Row ? OdfTable.RowsRepeated : OdfTable.ColumnsRepeated;
            int copies = OdfTable.Count(element, attribute) - 1;
            if (copies > 0)
            {
                element.Attribute(attribute)!.Remove();
                if ((nodes += (long)copies * element.DescendantNodesAndSelf().Count()) > MostRepeated)
                {
                    throw package.OverLimit(
                        $"the template's repeated rows and cells come to over {MostRepeated:N0} elements");
                }

                if ((characters += copies * CharactersIn(element)) > MostRepeatedCharacters)
                {
                    throw package.OverLimit(
                        $"the template's repeated rows and cells come to over {MostRepeatedCharacters:N0} characters");
                }

                element.AddAfterSelf(Enumerable.Range(0, copies).Select(_ => new XElement(element)));
            }
        }
    }

    /// <summary>
    /// Ends each merged cell of a row in that row, and says whether there were any. What they covered below become
    /// empty cells.
    /// </summary>
    public static bool EndSpans(XElement[] rows, int row)
    {
        (int Column, XElement Element)[] tall =
            [.. Cells(rows[row]).Where(cell => OdfTable.Count(cell.Element, OdfTable.RowsSpanned) > 1)];
        foreach ((int column, XElement cell) in tall)
        {
            foreach (XElement below in rows.Skip(row + 1).Take(OdfTable.Count(cell, OdfTable.RowsSpanned) - 1))
            {
                if (OdfTable.Cells(below).ElementAtOrDefault(column) is { } covered
                    && covered.Name == OdfTable.CoveredCell)
                {
                    XAttribute?[] kept = [cell.Attribute(OdfTable.StyleName), cell.Attribute(OdfTable.ColumnsSpanned)];
                    covered.ReplaceWith(new XElement(OdfTable.Cell, kept, new XElement(OdfNames.Text + "p")));
                }
            }

            cell.Attribute(OdfTable.RowsSpanned)!.Remove();
        }

        return tall.Length > 0;
    }

    /// <summary>Writer shares the table's width out among its columns, the new ones too.</summary>
    public static void Enlarge(XElement table, Room room)
    {
        XElement[] rows = [.. OdfTable.Rows(table)];
        XElement row = rows.ElementAtOrDefault(room.Row) ?? new XElement(OdfTable.Row);
        if (row.Parent is null)
        {
            rows[^1].AncestorsAndSelf().First(outer => outer.Parent == table).AddAfterSelf(row);
        }

        // The style of a cell with a value may have a format that other data would not fit.
        XAttribute? style =
            Cells(row).Select(cell => cell.Element).LastOrDefault(IsText)?.Attribute(OdfTable.StyleName);
        for (int cells = Cells(row).Count(); cells < room.Cells; cells++)
        {
            row.Add(new XElement(OdfTable.Cell, style, new XElement(OdfNames.Text + "p")));
        }

        XElement[] columns =
        [
            .. table.Descendants(OdfNames.Table + "table-column")
                .Where(column => column.Ancestors(table.Name).First() == table),
        ];
        int missing = OdfTable.Cells(row).Count() - columns.Sum(Repeats);
        if (missing > 0 && columns is [.., XElement last])
        {
            last.SetAttributeValue(OdfTable.ColumnsRepeated, Repeats(last) + missing);
        }

        static int Repeats(XElement column) => OdfTable.Count(column, OdfTable.ColumnsRepeated);
    }

    private static bool IsText(XElement cell) =>
        (string?)cell.Attribute(OdfNames.Office + "value-type") is null or "string";

    private static long CharactersIn(XElement element) =>
        element.Value.Length + OdfParagraphs.CountSpaces(element)
            + element.DescendantsAndSelf().Attributes().Sum(own => (long)own.Value.Length);
}
