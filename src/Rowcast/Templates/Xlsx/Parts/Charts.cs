using System.Xml.Linq;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>The references of charts, in both the old format and that of Excel 2016's kinds (chartex).</summary>
internal static class Charts
{
    /// <summary>Says whether a series runs along the pattern row. Values must be one row or one column, so such a series cannot grow.</summary>
    public static bool Update(XElement chart, SheetMove move)
    {
        bool runsAlongRow = false;
        foreach (XElement formula in chart.All("f", "nf", "sqref"))
        {
            bool IsIn(params string[] names) => formula.Ancestors().Any(ancestor => names.Contains(ancestor.Name.LocalName));

            bool isAlongRow = IsIn("val", "yVal", "bubbleSize")
                && move.OnPatternRow(formula.Value).Any(reference => reference.Second is { } second && second.Column != reference.First.Column);
            runsAlongRow |= isAlongRow;

            // A title or a series' name is one cell.
            FormulaRole role = IsIn("tx", "dlblFTEntry") || formula.Name.LocalName == "nf" ? FormulaRole.Cell : FormulaRole.Range;
            formula.Change(text => (isAlongRow ? move.WithoutGrowth() : move).Formula(text, role));

            // The cache is all that a chart has of another workbook's cells. Workbook 0 is this one.
            if (formula.Name.LocalName == "f" && !formula.Value.Replace("[0]", "", StringComparison.Ordinal).Contains('['))
            {
                formula.ElementsAfterSelf()
                    .Where(cache => cache.Name.LocalName is "numCache" or "strCache" or "multiLvlStrCache" or "dlblRangeCache" or "lvl" or "v")
                    .Remove();
            }
        }

        return runsAlongRow;
    }
}
