using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Values;
using Rowcast.Writing;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>A cell of the pattern row that takes data.</summary>
/// <param name="Column">Its column in the sheet.</param>
/// <param name="Style">The style that it has, or takes from its row or column.</param>
/// <param name="Values">Writes its values.</param>
/// <param name="NewStyle">The style that it needs in order to show them, if its own would not.</param>
/// <param name="Width">The characters that they take in the new style.</param>
internal sealed record DataCell(int Column, string? Style, OdfValues Values, string? NewStyle, int Width)
{
    /// <summary>Decides how each cell's values are stored. Ask while the pattern row still has its sample.</summary>
    public static List<DataCell> Plan(
        XElement sheet, XElement pattern, TablePlan plan, CellStyles styles, FieldSet? fields)
    {
        TableContext context = plan.Data;
        var columns = new Queue<Run>(SheetGrid.Columns(sheet));
        Dictionary<int, XElement> samples = SheetGrid.CellsAt(pattern, plan.Columns.Keys);
        List<DataCell> cells = [];
        foreach ((int column, int source) in plan.Columns.OrderBy(place => place.Key))
        {
            while (columns.TryPeek(out Run passed) && passed.End <= column)
            {
                columns.Dequeue();
            }

            XElement cell = samples[column];
            string? style = (string?)(cell.Attribute(OdfTable.StyleName)
                ?? pattern.Attribute(CellStyles.DefaultStyleName)
                ?? columns.FirstOrDefault().Element?.Attribute(CellStyles.DefaultStyleName));
            string? shownAs = styles.ValueTypeOf(style);
            string? stored = fields?.Untyped.Contains((plan.Table, plan.PatternRow, column)) == true
                ? shownAs
                : StoredType(cell, shownAs, plan.KeepsPattern);
            bool isOperand = plan.Operands.Contains(column) && stored == "string" && shownAs != "string"
                && context.Types.AsOperand(source).Type != ColumnType.Text;
            stored = isOperand ? shownAs : stored;
            ValueReader reader = isOperand && shownAs is null
                ? context.Types.AsOperand(source)
                : OdfValues.ReaderFor(stored, source, context) with { TakesDurations = styles.IsElapsed(style) };
            if (styles.UnitOf(style).ReplacementFor(reader, source, context, out int width) is { } look)
            {
                var amounts = new OdfValues(reader, source, context.Table.NameOf(source));
                cells.Add(new DataCell(column, style, amounts, styles.AddFormat(style, look), width));
                continue;
            }

            var values = OdfValues.For(cell, stored, reader, source, context);
            bool needsFormat = values.Look.Type switch
            {
                ColumnType.Date or ColumnType.DateTime or ColumnType.Time => shownAs is not ("date" or "time"),
                ColumnType.Boolean => shownAs is null,
                _ => false,
            };
            string? newStyle = needsFormat ? styles.AddFormat(style, values.Look) : null;
            cells.Add(new DataCell(column, style, values, newStyle, values.Look.MomentLength));
        }

        return cells;
    }

    /// <summary>Leaves of a cell only its formatting, notes and shapes.</summary>
    public void Empty(XElement cell)
    {
        SheetGrid.Empty(cell);
        cell.Name = OdfTable.Cell;
        cell.SetAttributeValue(OdfTable.Formula, null);
        cell.SetAttributeValue(OdsArrays.MatrixRows, null);
        cell.SetAttributeValue(OdsArrays.MatrixColumns, null);
        cell.SetAttributeValue(OdfTable.StyleName, NewStyle ?? (string?)cell.Attribute(OdfTable.StyleName));
    }

    /// <summary>What writes the rest of a cell that has these notes and shapes.</summary>
    public Slot SlotWith(Stencil attachments) =>
        attachments.IsEmpty ? new ValueSlot(Values) : new ValueWithAttachments(Values, attachments);

    private static string? StoredType(XElement cell, string? shownAs, bool isRealData)
    {
        string text = OdfParagraphs.ReadCell(cell);
        return (string?)cell.Attribute(OdfNames.Office + "value-type") switch
        {
            _ when Placeholders.IsDateMark(text) => shownAs == "time" ? "time" : "date",

            // In earlier data, text in a cell that is formatted for something else is a value that did not fit.
            "string" or null when isRealData && shownAs is not null => shownAs,
            "string" or "void" or null => text.Length > 0 ? "string" : shownAs,
            "float" when shownAs is not (null or "string") => shownAs,
            string type => type,
        };
    }

    private sealed class ValueSlot(OdfValues values) : Slot
    {
        public override void Write(in RowCopy copy, OutputBuffer output) => values.Write(copy.Record, output);
    }

    /// <summary>Values write a whole cell, and notes and shapes must come first in it.</summary>
    private sealed class ValueWithAttachments(OdfValues values, Stencil attachments) : SectionSlot(attachments)
    {
        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            var cell = new OutputBuffer();
            values.Write(copy.Record, cell);
            int close = cell.Written.IndexOf((byte)'>');
            bool isEmpty = close == cell.Length - 1;
            output.Write(cell.Written[..(isEmpty ? close - 1 : close)]);
            output.Write((byte)'>');
            Content.Write(copy, output);
            output.Write(isEmpty ? "</table:table-cell>"u8 : cell.Written[(close + 1)..]);
        }
    }
}
