using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Gives a cell in the general format that only repeats another, as <c>=Sales!E4</c> does, that one's number format.
/// Excel does so when the formula is typed, and LibreOffice when it calculates, which it does not for a stored result.
/// </summary>
internal sealed class LinkedFormats(CellStyles styles)
{
    private const int LongestChain = 8, TextFormat = 49;

    private readonly Dictionary<(string Sheet, CellAddress), (XElement Cell, string? Formula)> _cells = [];

    /// <summary>Takes a cell at its place in the template, with its formula as it is there.</summary>
    public void Add(string sheet, CellAddress address, XElement cell, string? formula) =>
        _cells[(sheet.ToUpperInvariant(), address)] = (cell, formula);

    public void Apply(string sheet, XElement cell, string formula)
    {
        int own = StyleOf(cell);
        (XElement Cell, string? Formula) source = (cell, formula);
        for (int links = 0; links < LongestChain && source.Formula is { } text; links++)
        {
            if (A1Formula.Tokenise(text) is not [Reference { Second: null } link]
                || styles.FormatIdOf(StyleOf(source.Cell)) != 0)
            {
                return;
            }

            sheet = link.Sheet ?? sheet;
            if (_cells.TryGetValue((sheet.ToUpperInvariant(), new CellAddress(link.Top, link.Left)), out source)
                && styles.FormatIdOf(StyleOf(source.Cell)) is not (0 or TextFormat) and int format)
            {
                cell.SetAttributeValue("s", styles.WithFormatId(own, format));
                return;
            }
        }
    }

    private static int StyleOf(XElement cell) => PartXml.Number(cell.Attribute("s")) ?? 0;
}
