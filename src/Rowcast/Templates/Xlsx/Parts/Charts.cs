using System.Xml.Linq;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>The references of charts, in both the old format and that of Excel 2016's kinds (chartex).</summary>
internal static class Charts
{
    private static readonly string[] Caches =
        ["numCache", "strCache", "multiLvlStrCache", "dlblRangeCache", "lvl", "v"];

    /// <summary>
    /// Returns the sources along whose patterns a series runs. Values must be one row or one column, so it cannot grow.
    /// </summary>
    public static List<int> Update(XElement chart, SheetMove move, ChartCaches? caches = null)
    {
        List<int> crossed = [];
        foreach (XElement formula in chart.All("f", "nf", "sqref"))
        {
            bool IsIn(params string[] names) => formula.Ancestors().Any(outer => names.Contains(outer.Name.LocalName));

            int[] along = IsIn("val", "yVal", "bubbleSize") ? move.SourcesIn(formula.Value, SpansColumns) : [];
            crossed.AddRange(along);

            // A title or a series' name is one cell.
            bool isOneCell = IsIn("tx", "dlblFTEntry") || formula.Name.LocalName == "nf";
            FormulaRole role = isOneCell ? FormulaRole.Cell : FormulaRole.Range;
            (string text, SheetMove seen) = (formula.Value, move.WithoutGrowthOf(along));
            formula.Change(_ => seen.Formula(text, role));

            // The cache is all that a chart has of another workbook's cells. Workbook 0 is this one.
            bool isOfOtherBook = text.Replace("[0]", "", StringComparison.Ordinal).Contains('[');
            if (formula.Name.LocalName == "f" && !isOfOtherBook && caches?.TryTake(formula, text, role, seen) != true)
            {
                formula.ElementsAfterSelf().Where(cache => Caches.Contains(cache.Name.LocalName)).Remove();
            }
        }

        return crossed;
    }

    private static bool SpansColumns(Reference range) => range.Second is { } end && end.Column != range.First.Column;
}
