using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>
/// The merged cells that touch the pattern row or rows that are removed. All others move with their rows.
/// </summary>
internal static class OdsMerges
{
    public static IEnumerable<Area> Areas(XElement sheet) =>
        Find(sheet, int.MaxValue).Select(merge => new Area(merge.Top, merge.Left, merge.Bottom - 1, merge.Right - 1));

    /// <summary>Undoes or cuts the merges that would hide data, and returns those whose height is to change.</summary>
    public static List<Merge> Settle(XElement sheet, TablePlan plan, string file)
    {
        List<Merge> resized = [];
        foreach (Merge merge in Find(sheet, Math.Max(plan.PatternRow, plan.Removed.End - 1)))
        {
            if (plan.Sides?.HoldAll(merge.Left, merge.Right - 1) == true
                && merge.Bottom <= plan.PatternRow + plan.Sides.Rows)
            {
                continue;
            }

            bool hasPattern = merge.HasRow(plan.PatternRow);
            int[] data = hasPattern ? [.. plan.Columns.Keys.Where(merge.HasColumn)] : [];
            if (data.Any(column => column > merge.Left || merge.Top < plan.PatternRow))
            {
                var corner = new CellAddress(merge.Top, merge.Left);
                plan.Data.Log.Warn(
                    "template-merge", $"the merged cells at {corner} would hide data, so they are split", file);
                Cut(sheet, merge, merge.Top);
                merge.Cell.SetAttributeValue(OdfTable.ColumnsSpanned, null);
            }
            else if (data.Length > 0 || plan.Removed.Contains(merge.Top))
            {
                Cut(sheet, merge, merge.Top + 1);
            }
            else if (merge.Bottom > merge.Top + 1 && (hasPattern || plan.Removed.Rows.Any(merge.HasRow)))
            {
                resized.Add(merge);
            }
        }

        return resized;
    }

    /// <summary>In the copies of a pattern row, merges that stretch over them are only covered cells.</summary>
    public static void Cover(List<Merge> merges, XElement copy, int patternRow)
    {
        foreach (Merge merge in merges.Where(merge => merge.HasRow(patternRow)))
        {
            XElement cell = SheetGrid.CellAt(copy, merge.Left);
            cell.ReplaceWith(new XElement(OdfTable.CoveredCell, cell.Attribute(OdfTable.StyleName)));
        }
    }

    public static void Resize(List<Merge> merges, RowMoves rows, Marks marks) => merges.ForEach(merge =>
        merge.Cell.SetAttributeValue(OdfTable.RowsSpanned, marks.For(rows.Height(merge.Top, merge.Bottom))));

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
        SheetGrid.CellsIn(sheet, firstFreed, merge.Bottom, merge.Left, merge.Right)
            .ForEach(cell => cell.Name = OdfTable.Cell);
    }

    /// <summary><paramref name="Bottom"/> and <paramref name="Right"/> are just past it.</summary>
    internal sealed record Merge(XElement Cell, int Top, int Bottom, int Left, int Right)
    {
        public bool HasRow(int row) => Top <= row && row < Bottom;

        public bool HasColumn(int column) => Left <= column && column < Right;
    }
}
