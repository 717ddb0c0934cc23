using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>The changes to the rows around a pattern row.</summary>
internal static class FilledSheet
{
    public static void ReplaceHeader(XElement sheet, TablePlan plan)
    {
        Dictionary<int, XElement> cells =
            SheetGrid.CellsAt(SheetGrid.RowAt(sheet, plan.HeaderRow), plan.NewHeader.Keys);
        foreach ((int column, string text) in plan.NewHeader)
        {
            XElement cell = cells[column];
            SheetGrid.Empty(cell);
            cell.SetAttributeValue(OdfTable.Formula, null);
            cell.SetAttributeValue(OdfNames.Office + "value-type", "string");
            cell.Add(text.Split('\n').Select(line => new XElement(OdfNames.Text + "p", OdfEditing.Nodes(line))));
        }
    }

    /// <summary>
    /// Hands the shapes of rows that are to be removed to the pattern if they are under it, and else to the row that
    /// takes their place. They keep their sizes.
    /// </summary>
    public static void RescueShapes(XElement sheet, TablePlan plan)
    {
        bool areOld = plan.Removed.Start > plan.PatternRow;
        foreach (Run cell in SheetGrid.RowsIn(sheet, plan.Removed).SelectMany(SheetGrid.Cells).ToArray())
        {
            List<XElement> shapes = [.. cell.Element.Elements().Where(child => child.Name.Namespace == OdfNames.Draw)];
            if (shapes.Count > 0)
            {
                shapes.Remove();
                shapes.Attributes()
                    .Where(own => areOld && own.Name.LocalName is "end-cell-address" or "end-x" or "end-y")
                    .Remove();
                SheetGrid.CellAt(SheetGrid.RowAt(sheet, areOld ? plan.PatternRow : plan.Removed.End), cell.Start)
                    .Add(shapes);
            }
        }
    }

    /// <summary>Frozen rows that are removed leave fewer frozen.</summary>
    public static void RaiseFrozenRows(XDocument settings, string sheet, RowMoves rows)
    {
        IEnumerable<XElement> frozenViews = settings.Descendants(OdfNames.Config + "config-item-map-entry")
            .Where(view => NameOf(view) == sheet)
            .Where(view => view.Elements().Any(item => NameOf(item) == "VerticalSplitMode" && item.Value == "2"));
        foreach (XElement item in frozenViews.Elements())
        {
            if (NameOf(item) is "VerticalSplitPosition" or "PositionBottom")
            {
                item.SetValue(int.TryParse(item.Value, out int row) && row > 0 ? rows.Settle(row) : 0);
            }
        }

        static string? NameOf(XElement item) => (string?)item.Attribute(OdfNames.Config + "name");
    }

    /// <summary>
    /// Takes out the rows that go, and returns the last that must stay. Those after it have only formatting, and may
    /// fill the sheet to its end, so they are marked to give way to the new ones.
    /// </summary>
    public static int RemoveAndShorten(XElement sheet, RowMoves rows, Marks marks)
    {
        XElement[] removed = [.. rows.Changes.SelectMany(change => SheetGrid.RowsIn(sheet, change.Removed))];
        Run[] kept = [.. SheetGrid.Rows(sheet).Where(row => !rows.Removes(row.Start))];
        OdfTable.RemoveRows(removed);
        int used = kept.Last(row => rows.PatternAt(row.Start) is not null || !IsBlank(row)).End;
        Dictionary<XElement, GrowingNumber> dispensable = [];
        HashSet<XElement> groups = [];
        foreach (Run row in kept)
        {
            // A group may not be empty, so it goes with its first row.
            XElement[] opened = [.. row.Element.Ancestors().TakeWhile(outer => outer != sheet).Where(groups.Add)];
            if (row.Start >= used)
            {
                GrowingNumber place = rows.Top(row.Start);
                Array.ForEach([row.Element, .. opened], element => dispensable[element] = place);
                if (row.Count > 1)
                {
                    row.Element.SetAttributeValue(OdfTable.RowsRepeated, marks.For(new RepeatsLeft(place, row.Count)));
                }
            }
        }

        SheetRoom.DropPastEnd(dispensable, marks);
        return used - 1;

        static bool IsBlank(Run row) => row.Element.Elements().All(SheetGrid.IsBlank);
    }

    /// <summary>How many of some equal rows are still within the sheet.</summary>
    private sealed class RepeatsLeft(GrowingNumber place, int count) : Slot
    {
        public override bool NeedsCountOf(int source) => place.NeedsCountOf(source);

        public override void Write(in RowCopy copy, OutputBuffer output) =>
            output.WriteNumber(Math.Min(count, SheetLimits.Rows - place.In(copy)));
    }
}
