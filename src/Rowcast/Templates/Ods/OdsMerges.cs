using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Reporting;

namespace Rowcast.Templates.Ods;

/// <summary>The merged cells that touch the pattern row or the row that is dropped. All others move with their rows.</summary>
internal static class OdsMerges
{
    /// <summary>Undoes or cuts the merges that would hide data, and returns those of several rows that are to grow over the new ones.</summary>
    public static List<Merge> Settle(XElement sheet, FillPlan plan, WarningLog log, string file)
    {
        List<Merge> growing = [];
        foreach (Merge merge in Find(sheet, plan.PatternRow))
        {
            bool hasPattern = merge.Bottom > plan.PatternRow;
            int[] data = [.. plan.Columns.Keys.Where(column => hasPattern && merge.Left <= column && column < merge.Right)];
            if (data.Any(column => column > merge.Left || merge.Top < plan.PatternRow))
            {
                log.Warn("template-merge", $"the merged cells at {new CellAddress(merge.Top, merge.Left)} would hide data, so they are split", file);
                Cut(sheet, merge, merge.Top);
                merge.Cell.SetAttributeValue(OdfTable.ColumnsSpanned, null);
            }
            else if (data.Length > 0 || (plan.DropsFirstRow && merge.Top == 0))
            {
                Cut(sheet, merge, merge.Top + 1);
            }
            else if (hasPattern && merge.Bottom > merge.Top + 1)
            {
                growing.Add(merge);
            }
        }

        return growing;
    }

    /// <summary>Stretches merges over the new rows, in whose <paramref name="copy"/> they are only covered cells.</summary>
    public static void Grow(List<Merge> merges, XElement copy, LateEdits edits)
    {
        foreach (Merge merge in merges)
        {
            edits.Grow(merge.Cell.Attribute(OdfTable.RowsSpanned)!, merge.Bottom - merge.Top);
            XElement cell = SheetGrid.CellAt(copy, merge.Left);
            cell.ReplaceWith(new XElement(OdfTable.CoveredCell, cell.Attribute(OdfTable.StyleName)));
        }
    }

    private static List<Merge> Find(XElement sheet, int lastRow) =>
    [
        .. from row in SheetGrid.Rows(sheet).TakeWhile(row => row.Start <= lastRow)
           from cell in SheetGrid.Cells(row.Element)
           let height = OdfTable.Count(cell.Element, OdfTable.RowsSpanned)
           let width = OdfTable.Count(cell.Element, OdfTable.ColumnsSpanned)
           where height > 1 || width > 1
           select new Merge(cell.Element, row.Start, row.Start + height, cell.Start, cell.Start + width),
    ];

    /// <summary>Uncovers the merge's cells from a row on, and leaves it one row high.</summary>
    private static void Cut(XElement sheet, Merge merge, int firstFreed)
    {
        merge.Cell.SetAttributeValue(OdfTable.RowsSpanned, firstFreed > merge.Top ? 1 : null);
        SheetGrid.CellsIn(sheet, firstFreed, merge.Bottom, merge.Left, merge.Right).ForEach(cell => cell.Name = OdfTable.Cell);
    }

    /// <summary><paramref name="Bottom"/> and <paramref name="Right"/> are just past it.</summary>
    internal sealed record Merge(XElement Cell, int Top, int Bottom, int Left, int Right);
}
