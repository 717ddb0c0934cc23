using System.Globalization;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// The height of a new row: the pattern's, or more if its text wraps. Programs do not fit a row that has a height, nor
/// any to merged cells.
/// </summary>
internal sealed class RowHeight(WrappedCell[] cells, double least, Literal usual) : Slot
{
    public static WrappedCell[] WrappedCells(Worksheet sheet, CellStyles styles, TablePlan plan, SheetRow pattern) =>
    [
        .. from place in plan.Columns
           let style = PartXml.Number(pattern.Cells[place.Key].Attribute("s")) ?? 0
           where styles.Wraps(style)
           let last = sheet.Merges.Where(merge => merge.HasRow(pattern.Index) && merge.Left == place.Key)
               .Select(merge => merge.Right).FirstOrDefault(place.Key)
           let width = Enumerable.Range(place.Key, last - place.Key + 1).Sum(sheet.Columns.WidthOf)
           let size = styles.TypeSizeOf(style)
           select new WrappedCell(place.Value, (int)(width * styles.TypeSizeOf(0) / size), size * WrappedCell.Leading),
    ];

    public static void Mark(XElement row, WrappedCell[] cells, Marks marks)
    {
        if (cells is [])
        {
            return;
        }

        XAttribute[] own = [.. row.Attributes().Where(attribute => attribute.Name.LocalName is "ht" or "customHeight")];
        _ = double.TryParse(row.Attribute("ht")?.Value, CultureInfo.InvariantCulture, out double height);
        var usual = new Literal(string.Concat(own.Select(attribute => $" {attribute}")));
        own.Remove();
        marks.InTag(row, new RowHeight(cells, height, usual));
    }

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        int needed = WrappedCell.HeightFor(cells, copy.Record);
        if (needed <= least)
        {
            output.Write(usual);
            return;
        }

        output.Write(" ht=\""u8);
        output.WriteNumber(needed);
        output.Write("\" customHeight=\"1\""u8);
    }
}
