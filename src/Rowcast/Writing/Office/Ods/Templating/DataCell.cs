using System.Xml.Linq;
using Rowcast.Rows.Values;
using Rowcast.Templates;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Writing.Office.Ods.Templating;

/// <summary>A cell of the pattern row that takes data.</summary>
/// <param name="Column">Its column in the sheet.</param>
/// <param name="Values">Writes its values.</param>
/// <param name="NewStyle">The style that it needs in order to show them, if its own would not.</param>
internal sealed record DataCell(int Column, OdsValues Values, string? NewStyle)
{
    /// <summary>Decides how each cell's values are stored. Ask while the pattern row still has its sample.</summary>
    public static List<DataCell> Plan(XElement sheet, XElement pattern, FillPlan plan, CellStyles styles, WriterContext context)
    {
        List<Run> columns = [.. SheetGrid.Columns(sheet)];
        Dictionary<int, XElement> samples = SheetGrid.CellsAt(pattern, plan.Columns.Keys);
        List<DataCell> cells = [];
        foreach ((int column, int source) in plan.Columns.OrderBy(place => place.Key))
        {
            XElement cell = samples[column];
            string? style = (string?)(cell.Attribute(CellStyles.StyleName) ?? pattern.Attribute(CellStyles.DefaultStyleName)
                ?? columns.Find(run => run.Overlaps(column, column + 1)).Element?.Attribute(CellStyles.DefaultStyleName));
            string? shownAs = styles.ValueTypeOf(style), stored = StoredType(cell, shownAs, plan.KeepsPattern);
            ValueReader reader = ReaderFor(stored, source, context);
            bool needsFormat = reader.Type switch
            {
                ColumnType.Date or ColumnType.DateTime or ColumnType.Time => shownAs is not ("date" or "time"),
                ColumnType.Boolean => shownAs is null,
                _ => false,
            };
            string numberType = stored is "percentage" or "currency" ? stored : "float";
            var values = new OdsValues(
                reader, source, context.Table.NameOf(source), numberType, (string?)cell.Attribute(OdfNames.Office + "currency"));
            cells.Add(new DataCell(column, values, needsFormat ? styles.AddFormat(style, reader) : null));
        }

        return cells;
    }

    private static string? StoredType(XElement cell, string? shownAs, bool isRealData)
    {
        string text = OdfText.ReadCell(cell);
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

    private static ValueReader ReaderFor(string? valueType, int source, WriterContext context)
    {
        ValueReader own = context.Types[source];
        ColumnType? type = valueType switch
        {
            "float" or "percentage" or "currency" => ColumnType.Number,
            "date" => own.Type == ColumnType.DateTime ? ColumnType.DateTime : ColumnType.Date,
            "time" => own.Type == ColumnType.DateTime ? ColumnType.DateTime : ColumnType.Time,
            "boolean" => ColumnType.Boolean,
            "string" => ColumnType.Text,
            _ => null,
        };
        ValueReader reader = own.IsDeclared || type is null ? own : context.Types.Declare(source, type.Value);
        if (reader.Doubt is { } doubt)
        {
            context.Log.Warn(doubt);
        }

        return reader;
    }
}
