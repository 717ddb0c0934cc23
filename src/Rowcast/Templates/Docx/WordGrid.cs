using System.Globalization;
using System.Xml.Linq;
using Rowcast.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>Adds a row and cells to a table, which keeps its width.</summary>
internal static class WordGrid
{
    public static void Enlarge(WordTable table, Room room)
    {
        XElement? row = table.Rows.ElementAtOrDefault(room.Row);
        if (row is null)
        {
            XElement above = table.Rows[^1];
            row = new XElement(above.Name, above.Own("tc").Select(cell => Like(cell, "tcW", "gridSpan")));
            above.AncestorsAndSelf().First(outer => outer.Parent == table.Element).AddAfterSelf(row);
        }

        XElement model = row.Own("tc").LastOrDefault() ?? new XElement(row.Name.Namespace + "tc");
        for (int cells = WordTable.CellsOf(row).Length; cells < room.Cells; cells++)
        {
            row.Add(Like(model, "tcW", "tcBorders", "shd", "tcMar"));
        }

        if (WordTable.CellsOf(row) is [.., WordCell last])
        {
            WidenGrid(table.Element, last.Column + last.Span);
        }
    }

    /// <summary>New columns are as wide as the last, and then all become narrower.</summary>
    private static void WidenGrid(XElement table, int count)
    {
        if (table.Child("tblGrid") is not { } grid || grid.Own("gridCol") is not [.., XElement last] columns
            || columns.Length >= count)
        {
            return;
        }

        double before = columns.Sum(WidthOf), after = before + (WidthOf(last) * (count - columns.Length));
        last.AddAfterSelf(Enumerable.Range(0, count - columns.Length).Select(_ => new XElement(last)));
        IEnumerable<XElement> cellWidths = table.Own("tr").SelectMany(row => row.Own("tc"))
            .Select(cell => cell.Child("tcPr")?.Child("tcW")).OfType<XElement>();
        foreach (XElement sized in grid.Own("gridCol").Concat(cellWidths).Where(_ => before > 0))
        {
            if (WidthOf(sized) > 0)
            {
                sized.Set("w", ((int)(WidthOf(sized) * before / after)).ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    public static double WidthOf(XElement sized) =>
        int.TryParse(sized.Get("w"), CultureInfo.InvariantCulture, out int width) ? width : 0;

    /// <summary>An empty cell with some of another's properties.</summary>
    private static XElement Like(XElement cell, params string[] kept)
    {
        XNamespace w = cell.Name.Namespace;
        IEnumerable<XElement>? properties = cell.Child("tcPr")?.Elements().Where(own => own.Is(kept));
        return new XElement(cell.Name, new XElement(w + "tcPr", properties), new XElement(w + "p"));
    }
}
