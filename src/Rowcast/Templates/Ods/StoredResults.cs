using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>LibreOffice trusts a formula's stored result, and calculates on opening only where there is none.</summary>
internal static class StoredResults
{
    public static readonly XName MatrixRows = OdfNames.Table + "number-matrix-rows-spanned";
    public static readonly XName MatrixColumns = OdfNames.Table + "number-matrix-columns-spanned";

    /// <summary>Drops them on all sheets, and refuses an array formula that the new rows would cut through.</summary>
    public static void Drop(OdsDraft template, FillPlan plan)
    {
        foreach ((int index, XElement sheet) in template.Sheets.Index())
        {
            List<(int Row, Run Cell)> formulas = [.. SheetGrid.Rows(sheet).SelectMany(
                row => SheetGrid.Cells(row.Element).Where(cell => cell.Element.Attribute(OdfTable.Formula) is not null)
                    .Select(cell => (row.Start, cell)))];
            formulas.ForEach(formula => SheetGrid.Empty(formula.Cell.Element));
            foreach ((int top, (XElement cell, int left, _)) in formulas)
            {
                (int bottom, int right) =
                    (top + OdfTable.Count(cell, MatrixRows), left + OdfTable.Count(cell, MatrixColumns));
                if (bottom == top + 1 && right == left + 1)
                {
                    continue;
                }

                var area = new Area(top, left, bottom - 1, right - 1);
                if (plan.In(index).Any(table => WouldSplit(table, area)))
                {
                    var corner = new CellAddress(top, left);
                    throw template.Package.Fault(
                        $"the array formula in {corner} would be split by the data; "
                        + $"move it out of the sample row, or make it one cell");
                }

                SheetGrid.CellsIn(sheet, top, bottom, left, right).ForEach(SheetGrid.Empty);
            }
        }
    }

    private static bool WouldSplit(TablePlan table, Area array) =>
        array.HasRow(table.PatternRow) && (array.Bottom > array.Top || table.Columns.Keys.Any(array.HasColumn));
}
