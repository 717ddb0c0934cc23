using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>A spreadsheet's array formulas.</summary>
internal static class OdsArrays
{
    public static readonly XName MatrixRows = OdfNames.Table + "number-matrix-rows-spanned";
    public static readonly XName MatrixColumns = OdfNames.Table + "number-matrix-columns-spanned";

    /// <summary>Each with the cells that it fills.</summary>
    public static List<(XElement Anchor, Area Area)> On(XElement sheet) =>
    [
        .. from row in SheetGrid.Rows(sheet)
           from cell in SheetGrid.Cells(row.Element)
           where cell.Element.Attribute(OdfTable.Formula) is not null
           where (cell.Element.Attribute(MatrixRows) ?? cell.Element.Attribute(MatrixColumns)) is not null
           let bottom = row.Start + OdfTable.Count(cell.Element, MatrixRows) - 1
           let right = cell.Start + OdfTable.Count(cell.Element, MatrixColumns) - 1
           select (cell.Element, new Area(row.Start, cell.Start, bottom, right)),
    ];

    /// <summary>
    /// Refuses one that the new rows would cut through, and parts the cells of the others from the rest.
    /// </summary>
    public static void RequireWhole(OdsDraft template, FillPlan plan)
    {
        foreach ((int index, XElement sheet) in template.Sheets.Index())
        {
            foreach ((_, Area area) in On(sheet).Where(array => array.Area is var (top, left, bottom, right)
                && (bottom > top || right > left)))
            {
                if (plan.In(index).Any(table => WouldSplit(table, area)))
                {
                    throw template.Package.Fault(
                        $"the array formula in {Area.Name(area.Top, area.Left)} would be split by the data; "
                        + "move it out of the sample row, or make it one cell");
                }

                SheetGrid.CellsIn(sheet, area.Top, area.Bottom + 1, area.Left, area.Right + 1);
            }
        }
    }

    private static bool WouldSplit(TablePlan table, Area array) =>
        array.HasRow(table.PatternRow) && table.Sides?.HoldAll(array.Left, array.Right) != true
        && (array.Bottom > array.Top || table.Columns.Keys.Any(array.HasColumn));
}
