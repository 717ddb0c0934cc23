using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>
/// The style of a new row whose pattern has a fixed height: that one, or one that fits its text if that needs more.
/// </summary>
internal sealed class RowStyle(WrappedCell[] cells, double height, Literal usual, Literal fitted) : Slot
{
    private const double UsualTypeSize = 10, DigitsWidth = 0.56;

    private static readonly XName Name = OdfNames.Style + "name";
    private static readonly XName Properties = OdfNames.Style + "table-row-properties";
    private static readonly XName IsOptimal = OdfNames.Style + "use-optimal-row-height";

    /// <summary>Null if the program will fit the rows anyway, or nothing wraps.</summary>
    public static RowStyle? For(XElement sheet, XElement row, TablePlan plan, List<DataCell> data, CellStyles styles)
    {
        XElement[] all = [.. sheet.Document!.Root!.Elements(OdfNames.Office + "automatic-styles").Elements()];
        string? own = (string?)row.Attribute(OdfTable.StyleName);
        XElement? style =
            Array.Find(all, style => (string?)style.Attribute(Name) == own && style.Element(Properties) is not null);
        WrappedCell[] cells =
        [
            .. from cell in data
               where styles.PropertyOf(cell.Style, OdfNames.Fo + "wrap-option") == "wrap"
               let size = Math.Max(
                   1, Lengths.Points(styles.PropertyOf(cell.Style, OdfNames.Fo + "font-size")) ?? UsualTypeSize)
               let span = OdfTable.Count(SheetGrid.CellAt(row, cell.Column), OdfTable.ColumnsSpanned)
               let width = ColumnWidths.Of(sheet, cell.Column, span) / (size * DigitsWidth)
               select new WrappedCell(plan.Columns[cell.Column], (int)width, size * WrappedCell.Leading),
        ];
        if (cells is [] || style?.Element(Properties) is not { } properties
            || (string?)properties.Attribute(IsOptimal) == "true"
            || Lengths.Points((string?)properties.Attribute(OdfNames.Style + "row-height")) is not double height)
        {
            return null;
        }

        string name = CellStyles.FreeName("ro", taken => all.Any(other => (string?)other.Attribute(Name) == taken));
        var added = new XElement(style);
        added.SetAttributeValue(Name, name);
        added.Element(Properties)!.SetAttributeValue(IsOptimal, "true");
        style.AddAfterSelf(added);
        return new RowStyle(cells, height, new Literal(new XText(own!).ToString()), new Literal(name));
    }

    public override void Write(in RowCopy copy, OutputBuffer output) =>
        output.Write(WrappedCell.HeightFor(cells, copy.Record) > height ? fitted : usual);
}
