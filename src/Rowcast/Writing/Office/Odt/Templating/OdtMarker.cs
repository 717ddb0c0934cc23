using System.Xml.Linq;
using Rowcast.Rows.Values;
using Rowcast.Templates;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Office.Ods;
using Rowcast.Writing.Office.Packaging;

namespace Rowcast.Writing.Office.Odt.Templating;

/// <summary>Changes a template's content as a plan says, and marks each place that depends on the data with an <see cref="OdtSlot"/>.</summary>
internal sealed class OdtMarker(TemplatePackage package, XElement table, FillPlan plan, WriterContext context)
{
    /// <summary>The attribute that holds the mark of a <see cref="CellValue"/>, and is cut out with it.</summary>
    public const string ValueHolder = "value";

    private readonly XDocument _content = table.Document!;

    public List<OdtSlot> Slots { get; } = [];

    public void MarkAll()
    {
        XElement[] rows = [.. OdtGrid.Rows(table)];
        if (OdtGrid.EndSpans(rows, plan.PatternRow))
        {
            context.Log.Warn(
                "template-merge", "a cell of the sample row is merged with the row below, so it is split; merge cells only within that row", package.File);
        }

        XElement pattern = rows[plan.PatternRow];
        HashSet<int> dateMarks =
            [.. OdtGrid.Cells(pattern).Where(cell => Placeholders.IsDateMark(OdtCells.Read(cell.Element))).Select(cell => cell.Column)];
        ReplacePlaceholders(rows);
        OdtGrid.LeaveHeader(pattern);
        OdtGrid.RemoveEmptyGroups(table);
        foreach ((int index, XElement row) in rows.Index().Take(plan.PatternRow))
        {
            GrowSpans(row, plan.PatternRow - index);
        }

        var copy = new XElement(pattern);
        pattern.AddAfterSelf(Mark(new RowEdge()), copy, Mark(new RowEdge()));
        if (!plan.KeepsPattern)
        {
            pattern.Remove();
        }

        foreach ((int column, XElement cell) in OdtGrid.Cells(copy).Where(cell => plan.Columns.ContainsKey(cell.Column)))
        {
            MarkCell(cell, plan.Columns[column], dateMarks.Contains(column));
        }

        MarkFormulas(copy, pattern);
        MarkNames(copy);
        WarnOfCharts();
    }

    private static bool IsUniqueName(XAttribute attribute) => attribute.Name.LocalName switch
    {
        "id" => true,
        "name" => attribute.Parent!.Name.LocalName is "table" or "section" or "annotation" or "annotation-end"
            || attribute.Parent.Name.LocalName.StartsWith("bookmark", StringComparison.Ordinal)
            || attribute.Parent.Name.LocalName.StartsWith("reference-mark", StringComparison.Ordinal)
            || (attribute.Name.Namespace == OdfNames.Draw && attribute.Parent.Name.LocalName is not ("equation" or "param")),
        "ref-name" => attribute.Parent!.Name.LocalName == "sequence",
        _ => false,
    };

    private string Mark(OdtSlot slot)
    {
        Slots.Add(slot);
        return XmlSlots.Mark(Slots.Count - 1);
    }

    /// <summary>The options row goes first and the header's new text comes last, since neither is the template's own text.</summary>
    private void ReplacePlaceholders(XElement[] rows)
    {
        if (plan.DropsFirstRow)
        {
            OdtGrid.EndSpans(rows, 0);
            rows[0].Remove();
        }

        OdfText.ReplacePlaceholders(_content, plan.Placeholders);
        if (package.Has(OdfPackage.Styles))
        {
            OdfText.ReplacePlaceholders(package.Xml(OdfPackage.Styles), plan.Placeholders);
        }

        foreach ((int column, XElement cell) in OdtGrid.Cells(rows[plan.HeaderRow]).Where(cell => plan.NewHeader.ContainsKey(cell.Column)))
        {
            OdtCells.Fill(cell, OdfText.Nodes(plan.NewHeader[column]));
        }
    }

    /// <summary>A merged cell that reaches down into the pattern row covers all of its copies.</summary>
    private void GrowSpans(XElement row, int rowsToPattern)
    {
        foreach ((_, XElement cell) in OdtGrid.Cells(row))
        {
            if (OdtGrid.Count(cell, OdtGrid.RowSpan) is int span && span > rowsToPattern)
            {
                cell.SetAttributeValue(OdtGrid.RowSpan, Mark(new RowNumber(span, followsCopy: false, isPushedDown: true)));
            }
        }
    }

    private void MarkCell(XElement cell, int column, bool hasDateMark)
    {
        string name = context.Table.NameOf(column);
        OdsValues? values = ValuesFor(cell, column, name, hasDateMark);
        cell.Attribute(OdtCells.Formula)?.Remove();
        OdtCells.Fill(cell, Mark(new CellText(column, name)));
        if (values is null)
        {
            cell.SetAttributeValue(OdfNames.Office + "value-type", "string");
        }
        else
        {
            cell.SetAttributeValue(ValueHolder, Mark(new CellValue(values, column)));
        }
    }

    /// <summary>Null for a cell of text. Only a cell with a value or a number format can show anything else.</summary>
    private OdsValues? ValuesFor(XElement cell, int column, string name, bool hasDateMark)
    {
        string? kind = (string?)cell.Attribute(OdfNames.Office + "value-type") is { } own and not ("string" or "void") ? own
            : hasDateMark || OdtCells.Read(cell).Trim().Length == 0 ? KindOfFormat(cell) : null;
        ColumnType type = kind switch
        {
            "float" or "number" or "percentage" or "currency" => ColumnType.Number,
            "date" => ColumnType.Date,
            "time" => ColumnType.Time,
            "boolean" => ColumnType.Boolean,
            _ => ColumnType.Text,
        };
        if (type == ColumnType.Text)
        {
            return null;
        }

        ValueReader reader = context.Types[column].IsDeclared ? context.Types[column] : context.Types.Declare(column, type);
        if (reader.Doubt is { } doubt)
        {
            context.Log.Warn(doubt);
        }

        return new OdsValues(
            reader, column, name, kind is "percentage" or "currency" ? kind : "float", (string?)cell.Attribute(OdfNames.Office + "currency"));
    }

    /// <summary>For a cell whose format is a <c>number:date-style</c>, "date", and so on.</summary>
    private string? KindOfFormat(XElement cell)
    {
        XElement[] styles = [.. _content.Root!.Elements(OdfNames.Office + "automatic-styles").Elements()];
        XElement? Named(XAttribute? name) =>
            name is null ? null : styles.FirstOrDefault(style => (string?)style.Attribute(OdfNames.Style + "name") == name.Value);

        return Named(Named(cell.Attribute(OdfNames.Table + "style-name"))?.Attribute(OdfNames.Style + "data-style-name"))?.Name.LocalName.Split(
            '-')[0];
    }

    /// <summary>Moves the references of every formula, in cells and in fields, and drops the results, which Writer works out again for cells.</summary>
    private void MarkFormulas(XElement copy, XElement pattern)
    {
        var formulas = new TableFormula(OdtGrid.NameOf(table), plan.PatternRow + 1, plan.DropsFirstRow ? 1 : 0, Mark);
        foreach (XAttribute formula in _content.Descendants().Attributes()
            .Where(found => found.Name == OdtCells.Formula || found.Name == OdfNames.Text + "formula").ToList())
        {
            XElement owner = formula.Parent!;
            bool isInTable = owner.Ancestors(table.Name)
                .FirstOrDefault() == table, readsCells = formula.Value.Contains('<', StringComparison.Ordinal);
            formula.Value = formulas.Mark(formula.Value, isInTable, isCopied: owner.Ancestors().Any(outer => outer == copy || outer == pattern));
            if (formula.Name == OdtCells.Formula)
            {
                OdtCells.Fill(owner, "");
            }
            else if (readsCells)
            {
                owner.RemoveNodes();
                context.Log.Warn(
                    "template-field", "a field that calculates from a table stays empty until fields are updated; press F9 in Writer, or put the formula in a cell", package.File);
            }
        }
    }

    private void WarnOfCharts()
    {
        string name = OdtGrid.NameOf(table) ?? "";
        if (_content.Descendants().Attributes(OdfNames.Draw + "notify-on-update-of-ranges")
            .Any(ranges => ranges.Value.Split('.', ' ', ';', '\'', '$').Contains(name)))
        {
            context.Log.Warn(
                "template-chart", "a chart draws on the table, and its range does not grow; set its range in Writer, or use a spreadsheet", package.File);
        }
    }

    private void MarkNames(XElement copy)
    {
        // A tracked change has one place in the text.
        copy.Descendants()
            .Where(inner => inner.Name.Namespace == OdfNames.Text
                && inner.Name.LocalName is "change" or "change-start" or "change-end" or "soft-page-break").Remove();
        XAttribute[] attributes = [.. copy.DescendantsAndSelf().Attributes()];
        HashSet<string> names = [.. attributes.Where(IsUniqueName).Select(name => name.Value)];
        string suffix = Mark(new NameSuffix());
        foreach (XAttribute attribute in attributes)
        {
            bool refersToName = attribute.Name.LocalName is "ref-name" or "continue-list" or "chain-next-name" or "start-shape" or "end-shape"
                && names.Contains(attribute.Value);
            attribute.Value += refersToName || IsUniqueName(attribute) ? suffix : "";
        }
    }
}
