using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Templates.Odf;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>Changes a text document as a plan says, and marks each place that depends on the data.</summary>
internal sealed class OdtMarker(TemplatePackage package, FillPlan plan, OdtTable[] tables, Marks marks)
{
    private readonly XDocument _content = package.Xml(OdfPackage.Content);

    /// <summary>Those that hold text: the content, and the styles with the headers.</summary>
    public static IEnumerable<XDocument> PartsOf(TemplatePackage package) =>
        ((string[])[OdfPackage.Content, OdfPackage.Styles]).Where(package.Has).Select(package.Xml);

    /// <summary>The fields of Writer's own mail merge.</summary>
    public static IEnumerable<(XElement Field, string Name)> MergeFieldsIn(XDocument part) =>
        part.Descendants(OdfNames.Text + "database-display").Attributes(OdfNames.Text + "column-name")
            .Select(name => (name.Parent!, name.Value));

    public void MarkAll()
    {
        foreach (OdtTable table in tables)
        {
            if (table.EndSpansOfPattern())
            {
                Warn(
                    "template-merge",
                    "a cell of the sample row is merged with the row below, so it is split; "
                    + "merge cells only within that row");
            }

            table.RemoveRows();
        }

        // A new header comes after this, since it is not the template's own text.
        bool headersVary = false;
        foreach (XDocument part in PartsOf(package))
        {
            headersVary = plan.Fields is { } fields && MarkFields(part, fields) && part != _content;
            OdfEditing.ReplacePlaceholders(part, plan.Placeholders);
        }

        Array.ForEach(tables, table => table.MarkRows());
        MarkFormulas();
        Array.ForEach(tables, table => table.MarkNames());
        WarnOfCharts();
        if (plan.IsVolume)
        {
            new OdtVolume(package, marks).Mark(headersVary);
        }
    }

    /// <summary>Says whether any of them differs from one document to the next.</summary>
    private bool MarkFields(XDocument part, FieldSet fields)
    {
        int before = fields.VaryingPlaces;
        Dictionary<XElement, int?> records = tables.SelectMany(table => table.Records).ToDictionary();
        SlotMaker make = (data, column) => new EscapedValue(OdfText.Lines, data, column);
        foreach ((XElement field, string name) in fields.FillsNames ? MergeFieldsIn(part).ToArray() : [])
        {
            if (fields.SlotFor(name, RowOf(field) is { } row ? records[row] : null, make) is { } slot)
            {
                field.ReplaceWith(marks.For(slot));
            }
        }

        OdfEditing.ReplaceIn(part, paragraph => RowOf(paragraph) is not { } row ? fields.Marker(marks, null, make)
            : records[row] is int source ? fields.Marker(marks, source, make)
            : null);
        return fields.VaryingPlaces > before;

        XElement? RowOf(XElement element) => element.Ancestors().FirstOrDefault(records.ContainsKey);
    }

    private void Warn(string code, string message) => plan.Log.Warn(code, message, package.File);

    /// <summary>
    /// Moves the references of every formula, in cells and in fields, and drops the results, which Writer works out
    /// again for cells.
    /// </summary>
    private void MarkFormulas()
    {
        List<XAttribute> formulas =
        [
            .. _content.Descendants().Attributes()
                .Where(found => found.Name == OdfTable.Formula || found.Name == OdfNames.Text + "formula"),
        ];
        foreach (XAttribute formula in formulas)
        {
            XElement owner = formula.Parent!;
            Array.ForEach(tables, table => table.MarkReferences(formula));
            if (formula.Name == OdfTable.Formula)
            {
                OdtCells.Fill(owner, "");
            }
            else if (formula.Value.Contains('<', StringComparison.Ordinal))
            {
                owner.RemoveNodes();
                Warn(
                    "template-field",
                    "a field that calculates from a table stays empty until fields are updated; "
                    + "press F9 in Writer, or put the formula in a cell");
            }
        }
    }

    private void WarnOfCharts()
    {
        IEnumerable<string> charted = _content.Descendants().Attributes(OdfNames.Draw + "notify-on-update-of-ranges")
            .SelectMany(ranges => ranges.Value.Split('.', ' ', ';', '\'', '$'));
        if (charted.Intersect(tables.Select(table => table.Name)).Any())
        {
            Warn(
                "template-chart",
                "a chart draws on the table, and its range does not grow; "
                + "set its range in Writer, or use a spreadsheet");
        }
    }
}
