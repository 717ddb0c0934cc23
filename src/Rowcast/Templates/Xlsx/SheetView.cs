using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// A sheet's cursor and panes. They keep their addresses as rows are added, and move only as rows go.
/// </summary>
internal static class SheetView
{
    public static void MoveUp(XElement view, RowMoves rows)
    {
        foreach (string place in (string[])["activeCell", "sqref", "topLeftCell"])
        {
            view.Change(place, ranges => string.Join(' ', ranges.Split(' ').Select(RangeUp)));
        }

        if (view.Attribute("state")?.Value is "frozen" or "frozenSplit"
            && PartXml.Number(view.Attribute("ySplit")) is > 0 and int frozen)
        {
            view.SetAttributeValue("ySplit", rows.Settle(frozen));
            if (rows.Settle(frozen) == 0)
            {
                KeepUpperPanes(view);
            }
        }

        string RangeUp(string range) => string.Join(':', range.Split(':').Select(CellUp));

        string CellUp(string cell) =>
            CellAddress.TryParse(cell, out CellAddress old) ? Area.Name(rows.Settle(old.Row), old.Column) : cell;
    }

    /// <summary>With no frozen row left there are no lower panes, and nothing may name one.</summary>
    private static void KeepUpperPanes(XElement pane)
    {
        pane.Parent!.Children("selection").Remove();
        pane.SetAttributeValue("activePane", "topRight");
        if (PartXml.Number(pane.Attribute("xSplit")) is null or 0)
        {
            pane.Remove();
        }
    }
}
