using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Reporting;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>
/// The sparklines of the pattern row. They are listed apart from their cells, so they are taken out and put back once for each row.
/// </summary>
internal sealed class Sparklines
{
    /// <summary>The copies are held in memory.</summary>
    private const int MostRows = 10_000;

    private static readonly XName Cell = OdfNames.Calcext + "cell-address";
    private static readonly XName Data = OdfNames.Calcext + "data-range";

    private readonly List<(XElement List, XElement Line, MovedFormula Cell, MovedFormula Data)> _lines = [];

    public Sparklines(XElement sheet, RowInsertion insertion)
    {
        foreach (XElement line in sheet.Elements(OdfNames.Calcext + "sparkline-groups").Descendants(OdfNames.Calcext + "sparkline").ToList())
        {
            if ((string?)line.Attribute(Cell) is { } cell && (string?)line.Attribute(Data) is { } data
                && OdsAddress.RowOf(cell) == insertion.PatternRow)
            {
                _lines.Add((line.Parent!, line, Compile(cell), Compile(data)));
                line.Remove();
            }
        }

        MovedFormula Compile(string text) =>
            MovedFormula.Compile(text, FormulaSyntax.OdfAddresses, FormulaRole.PatternCell, insertion.Sheet, insertion);
    }

    public void CopyDown(long rows, WarningLog log, string file)
    {
        if (_lines.Count > 0 && rows > MostRows)
        {
            log.Warn("sparkline-limit", "only the first 10,000 rows get sparklines, which is the limit", file);
        }

        foreach ((XElement list, XElement line, MovedFormula cell, MovedFormula data) in _lines)
        {
            for (int copy = 0; copy < Math.Min(rows, MostRows); copy++)
            {
                line.SetAttributeValue(Cell, cell.Render(rows, copy));
                line.SetAttributeValue(Data, data.Render(rows, copy));
                list.Add(new XElement(line));
            }
        }
    }
}
