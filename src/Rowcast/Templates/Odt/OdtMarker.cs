using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>Changes a text document as a plan says, and marks each place that depends on the data.</summary>
internal sealed class OdtMarker(TemplatePackage package, FillPlan plan, OdtTable[] tables)
{
    private readonly XDocument _content = package.Xml(OdfPackage.Content);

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
        OdfEditing.ReplacePlaceholders(_content, plan.Placeholders);
        if (package.Has(OdfPackage.Styles))
        {
            OdfEditing.ReplacePlaceholders(package.Xml(OdfPackage.Styles), plan.Placeholders);
        }

        Array.ForEach(tables, table => table.MarkRows());
        MarkFormulas();
        Array.ForEach(tables, table => table.MarkNames());
        WarnOfCharts();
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
