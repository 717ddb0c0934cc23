using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>The changes to the rows around the pattern row.</summary>
internal static class FilledSheet
{
    public static void ReplaceHeader(XElement header, FillPlan plan)
    {
        Dictionary<int, XElement> cells = SheetGrid.CellsAt(header, plan.NewHeader.Select(name => name.Key));
        foreach ((int column, string text) in plan.NewHeader)
        {
            XElement cell = cells[column];
            SheetGrid.Empty(cell);
            cell.SetAttributeValue(OdfTable.Formula, null);
            cell.SetAttributeValue(OdfNames.Office + "value-type", "string");
            cell.Add(text.Split('\n').Select(line => new XElement(OdfNames.Text + "p", OdfEditing.Nodes(line))));
        }
    }

    /// <summary>Hands the shapes of the first row, which is to be dropped, to the row that takes its place.</summary>
    public static void RescueShapes(XElement sheet)
    {
        foreach (Run cell in SheetGrid.Cells(SheetGrid.RowAt(sheet, 0)))
        {
            if (cell.Element.Elements().Where(child => child.Name.Namespace == OdfNames.Draw).ToList() is [_, ..] shapes)
            {
                shapes.Remove();
                SheetGrid.CellAt(SheetGrid.RowAt(sheet, 1), cell.Start).Add(shapes);
            }
        }
    }

    /// <summary>After the first row is dropped, one row fewer is frozen.</summary>
    public static void RaiseFrozenRows(XDocument settings, string sheet)
    {
        foreach (XElement view in settings.Descendants(OdfNames.Config + "config-item-map-entry").Where(entry => NameOf(entry) == sheet))
        {
            if (view.Elements().Any(item => NameOf(item) == "VerticalSplitMode" && item.Value == "2"))
            {
                foreach (XElement item in view.Elements().Where(item => NameOf(item) is "VerticalSplitPosition" or "PositionBottom"))
                {
                    item.SetValue(int.TryParse(item.Value, out int row) ? Math.Max(row - 1, 0) : 0);
                }
            }
        }

        static string? NameOf(XElement item) => (string?)item.Attribute(OdfNames.Config + "name");
    }

    /// <summary>The number of rows up to the last that must stay. Those after it have only formatting, and may fill the sheet to its end.</summary>
    public static int UsedRows(XElement sheet, XElement pattern) =>
        SheetGrid.Rows(sheet).Last(row => row.Element == pattern || !row.Element.Elements().All(SheetGrid.IsBlank)).End;

    /// <summary>Takes away the last rows, so that the sheet has at most this many.</summary>
    public static void Shorten(XElement sheet, long rows)
    {
        List<Run> past = [.. SheetGrid.Rows(sheet).Where(row => row.End > rows)];
        if (past is [Run first, ..] && first.Start < rows)
        {
            SheetGrid.SetRepeats(first.Element, OdfTable.RowsRepeated, rows - first.Start);
            past.RemoveAt(0);
        }

        OdfTable.RemoveRows(past.Select(row => row.Element));
    }
}
