using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;
using Rowcast.Writing;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>Changes a template's content as a plan says, and marks each place that depends on the data with an <see cref="OdtSlot"/>.</summary>
internal sealed class OdtMarker(TemplatePackage package, XElement table, FillPlan plan, WriterContext context)
{
    /// <summary>The attribute that holds the mark of a <see cref="CellValue"/>, and is cut out with it.</summary>
    public const string ValueHolder = "value";

    private readonly XDocument _content = table.Document!;

    public List<OdtSlot> Slots { get; } = [];

    public void MarkAll()
    {
        XElement[] rows = [.. OdfTable.Rows(table)];
        if (OdtGrid.EndSpans(rows, plan.PatternRow))
        {
            Warn("template-merge", "a cell of the sample row is merged with the row below, so it is split; merge cells only within that row");
        }

        XElement pattern = rows[plan.PatternRow];
        HashSet<int> dateMarks =
            [.. OdtGrid.Cells(pattern).Where(cell => Placeholders.IsDateMark(OdtCells.Read(cell.Element))).Select(cell => cell.Column)];
        ReplacePlaceholders(rows);
        OdfTable.LeaveHeaderRows(pattern);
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

    private void Warn(string code, string message) => context.Log.Warn(code, message, package.File);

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
            OdfTable.RemoveRows(rows[0]);
        }

        OdfEditing.ReplacePlaceholders(_content, plan.Placeholders);
        if (package.Has(OdfPackage.Styles))
        {
            OdfEditing.ReplacePlaceholders(package.Xml(OdfPackage.Styles), plan.Placeholders);
        }

        foreach ((int column, XElement cell) in OdtGrid.Cells(rows[plan.HeaderRow]).Where(cell => plan.NewHeader.ContainsKey(cell.Column)))
        {
            OdtCells.Fill(cell, OdfEditing.Nodes(plan.NewHeader[column]));
        }
    }

    /// <summary>A merged cell that reaches down into the pattern row covers all of its copies.</summary>
    private void GrowSpans(XElement row, int rowsToPattern)
    {
        foreach ((_, XElement cell) in OdtGrid.Cells(row))
        {
            if (OdfTable.Count(cell, OdfTable.RowsSpanned) is int span && span > rowsToPattern)
            {
                cell.SetAttributeValue(OdfTable.RowsSpanned, Mark(new RowNumber(span, followsCopy: false, isPushedDown: true)));
            }
        }
    }

    private void MarkCell(XElement cell, int column, bool hasDateMark)
    {
        string name = context.Table.NameOf(column);
        OdfValues? values = ValuesFor(cell, column, hasDateMark);
        cell.Attribute(OdfTable.Formula)?.Remove();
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
    private OdfValues? ValuesFor(XElement cell, int column, bool hasDateMark)
    {
        string? kind = (string?)cell.Attribute(OdfNames.Office + "value-type") is { } own and not ("string" or "void") ? own
            : hasDateMark || OdtCells.Read(cell).Trim().Length == 0 ? KindOfFormat(cell) : null;
        return kind is "float" or "percentage" or "currency" or "date" or "time" or "boolean" ? OdfValues.For(cell, kind, column, context) : null;
    }

    /// <summary>For a cell whose format is a <c>number:date-style</c>, "date", and so on.</summary>
    private string? KindOfFormat(XElement cell)
    {
        XElement[] styles = [.. _content.Root!.Elements(OdfNames.Office + "automatic-styles").Elements()];
        XElement? Named(XAttribute? name) =>
            name is null ? null : styles.FirstOrDefault(style => (string?)style.Attribute(OdfNames.Style + "name") == name.Value);

        XElement? format = Named(Named(cell.Attribute(OdfTable.StyleName))?.Attribute(OdfNames.Style + "data-style-name"));
        return format?.Name.LocalName == "number-style" ? "float" : format?.Name.LocalName.Split('-')[0];
    }

    /// <summary>
    /// Moves the references of every formula, in cells and in fields, and drops the results, which Writer works out again for cells.
    /// </summary>
    private void MarkFormulas(XElement copy, XElement pattern)
    {
        var formulas = new TableFormula(OdfTable.NameOf(table), plan.PatternRow + 1, plan.DropsFirstRow ? 1 : 0, Mark);
        foreach (XAttribute formula in _content.Descendants().Attributes()
            .Where(found => found.Name == OdfTable.Formula || found.Name == OdfNames.Text + "formula").ToList())
        {
            XElement owner = formula.Parent!;
            bool isInTable = owner.Ancestors(table.Name).FirstOrDefault() == table;
            bool readsCells = formula.Value.Contains('<', StringComparison.Ordinal);
            formula.Value = formulas.Mark(formula.Value, isInTable, isCopied: owner.Ancestors().Any(outer => outer == copy || outer == pattern));
            if (formula.Name == OdfTable.Formula)
            {
                OdtCells.Fill(owner, "");
            }
            else if (readsCells)
            {
                owner.RemoveNodes();
                Warn(
                    "template-field",
                    "a field that calculates from a table stays empty until fields are updated; press F9 in Writer, or put the formula in a cell");
            }
        }
    }

    private void WarnOfCharts()
    {
        string name = OdfTable.NameOf(table);
        if (_content.Descendants().Attributes(OdfNames.Draw + "notify-on-update-of-ranges")
            .Any(ranges => ranges.Value.Split('.', ' ', ';', '\'', '$').Contains(name)))
        {
            Warn("template-chart", "a chart draws on the table, and its range does not grow; set its range in Writer, or use a spreadsheet");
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
