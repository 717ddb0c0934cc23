using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>
/// The sparklines of a pattern row. They are listed apart from their cells, so they are taken out while the sheet's
/// other references move, and put back once for each row.
/// </summary>
internal sealed class Sparklines
{
    private const int MostRows = 10_000;

    private static readonly XName Cell = OdfNames.Calcext + "cell-address";
    private static readonly XName Data = OdfNames.Calcext + "data-range";

    private readonly RowChange _pattern;
    private readonly List<(XElement List, XElement Line)> _lines = [];

    public Sparklines(XElement sheet, RowChange pattern)
    {
        _pattern = pattern;
        IEnumerable<XElement> groups = sheet.Elements(OdfNames.Calcext + "sparkline-groups");
        foreach (XElement line in groups.Descendants(OdfNames.Calcext + "sparkline").ToList())
        {
            if (line.Attribute(Cell) is not { } cell || line.Attribute(Data) is null
                || OpenFormula.TokeniseAddresses(cell.Value) is not [Reference place]
                || pattern.Sides?.Hold(place.Left) == true)
            {
                continue;
            }

            if (place.Top == pattern.PatternRow)
            {
                _lines.Add((line.Parent!, line));
                line.Remove();
            }
            else if (pattern.Removed.Contains(place.Top))
            {
                line.Remove();
            }
        }
    }

    /// <summary>LibreOffice does not open a file with a sparkline that has lost its cells.</summary>
    public static void RemoveLost(XDocument content)
    {
        foreach (XElement group in content.Descendants(OdfNames.Calcext + "sparkline-group").ToList())
        {
            IEnumerable<XElement> lines = group.Descendants(OdfNames.Calcext + "sparkline");
            lines.Where(line => line.Attributes().Any(IsLost)).Remove();
            if (!lines.Any())
            {
                group.Remove();
            }
        }

        static bool IsLost(XAttribute cells) => cells.Value.Contains(FormulaMover.Lost, StringComparison.Ordinal);
    }

    public void PutBack(OdsReferences references, Marks marks, string file)
    {
        foreach ((XElement list, XElement line) in _lines)
        {
            references.MoveAddresses(line.Attribute(Cell)!, FormulaPlace.In(_pattern));
            string source =
                Tokens.Unanchored(line.Attribute(Data)!.Value, FormulaSyntax.OdfAddresses, _pattern.PatternRow);
            line.SetAttributeValue(Data, source);
            references.MoveAddresses(line.Attribute(Data)!, FormulaPlace.In(_pattern));
            list.Add(line);
            marks.Around(line, markup => new ForEachCopy(_pattern.Source, markup, MostRows));
        }

        if (_lines.Count > 0)
        {
            var warning = new Diagnostic(
                "sparkline-limit", "only the first 10,000 rows get sparklines, which is the limit", file);
            marks.Cautions.Add(new Caution(_pattern.Source, MostRows, warning));
        }
    }
}
