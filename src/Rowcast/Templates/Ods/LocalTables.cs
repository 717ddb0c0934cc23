using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Odf;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>The copies that charts keep of their cells, for a program that shows a chart without its sheet.</summary>
internal sealed class LocalTables(Book book, Marks marks)
{
    /// <summary>That of the table in a chart which holds its own data, or a copy of the sheet's.</summary>
    public const string Name = "local-table";

    /// <summary>
    /// The new table has the categories and then a column for each series. A chart of another make, such as one with
    /// x values, is left without.
    /// </summary>
    public void Replace(XElement chart)
    {
        chart.Elements().Elements(OdfNames.Table + "table").Remove();
        XElement[] series = [.. chart.Descendants().Where(part => part.Name.LocalName == "series")];
        bool hasPrefixes = chart.GetNamespaceOfPrefix("table") == OdfNames.Table
            && chart.GetNamespaceOfPrefix("text") == OdfNames.Text
            && chart.GetNamespaceOfPrefix("office") == OdfNames.Office;
        if (series is [] || !hasPrefixes || series.Elements().Any(part => part.Name.LocalName == "domain"))
        {
            return;
        }

        XElement? categories = chart.Descendants().FirstOrDefault(part => part.Name.LocalName == "categories");
        Column[] columns =
        [
            new(null, Add(categories, "cell-range-address", FormulaRole.Range)),
            .. series.Select(one => new Column(
                Add(one, "label-cell-address", FormulaRole.Cell),
                Add(one, "values-cell-range-address", FormulaRole.Range))),
        ];
        chart.Elements().First().Add(marks.For(new TableSlot(columns)));
    }

    private BookFormula? Add(XElement? holder, string attribute, FormulaRole role) =>
        holder?.Attributes().FirstOrDefault(range => range.Name.LocalName == attribute) is { } range
            ? book.AddSeries(range.Value, FormulaSyntax.OdfAddresses, role, book.Moves)
            : null;

    private sealed record Column(BookFormula? Label, BookFormula? Cells);

    private sealed class TableSlot(Column[] columns) : Slot
    {
        public override bool NeedsCountOf(int source) => columns.Any(column =>
            column.Label?.Dependence == Dependence.Records || column.Cells?.Dependence == Dependence.Records);

        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            Filling filling = copy.Filling;
            Value[]?[] labels = [.. columns.Select(column => Read(column.Label))];
            Value[]?[] cells = [.. columns.Select(column => Read(column.Cells))];
            if (labels.Concat(cells).Contains(null))
            {
                return;
            }

            output.Write($"""
                <table:table table:name="{Name}"><table:table-header-columns><table:table-column/>
                </table:table-header-columns><table:table-columns>
                <table:table-column table:number-columns-repeated="{columns.Length - 1}"/></table:table-columns>
                <table:table-header-rows>
                """);
            WriteRow(labels!, 0, output);
            output.Write("</table:table-header-rows><table:table-rows>"u8);
            for (int row = 0, count = Math.Max(1, cells.Max(values => values!.Length)); row < count; row++)
            {
                WriteRow(cells!, row, output);
                filling.Spill(output);
            }

            output.Write("</table:table-rows></table:table>"u8);

            Value[]? Read(BookFormula? range) => range is null ? [] : Series.ValuesOf(range, filling);
        }

        private static void WriteRow(Value[][] columns, int row, OutputBuffer output)
        {
            output.Write("<table:table-row>"u8);
            foreach (Value value in columns.Select(values => row < values.Length ? values[row] : Value.Empty))
            {
                if (value.Kind is not (ValueKind.Number or ValueKind.Text))
                {
                    output.Write("<table:table-cell/>"u8);
                    continue;
                }

                output.Write("<table:table-cell office:value-type=\""u8);
                output.Write(value.IsNumber ? "float\" office:value=\""u8 : "string"u8);
                if (value.IsNumber)
                {
                    Digits.Write(value.Number, output);
                }

                output.Write("\"><text:p>"u8);
                OdsResultSlot.WriteText(value, output);
                output.Write("</text:p></table:table-cell>"u8);
            }

            output.Write("</table:table-row>"u8);
        }
    }
}
