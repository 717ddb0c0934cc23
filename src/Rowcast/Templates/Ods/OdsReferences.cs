using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>Makes every formula and address in a spreadsheet and its charts follow the cells that move.</summary>
internal sealed class OdsReferences(BookMoves moves, Marks marks)
{
    private readonly FormulaMover _mover = new(moves, marks);

    /// <summary>A formula or condition. Its namespace prefix stays.</summary>
    public void MoveFormula(XAttribute attribute, FormulaPlace place) => Set(attribute, Moved(attribute.Value, place));

    public string Moved(string text, FormulaPlace place)
    {
        int end = text.AsSpan().IndexOfAnyExceptInRange('a', 'z');
        string prefix = end > 0 && text[end] == ':' ? text[..(end + 1)] : "";
        FormulaSyntax syntax = prefix == Tokens.ExcelPrefix ? FormulaSyntax.A1 : FormulaSyntax.OpenFormula;
        return prefix + _mover.Move(text[prefix.Length..], syntax, place);
    }

    public void MoveAddresses(XAttribute attribute, FormulaPlace place) =>
        Set(attribute, _mover.Move(attribute.Value, FormulaSyntax.OdfAddresses, place));

    public void MoveContent(OdsDraft book, PatternRow[] patterns)
    {
        XElement[] filled = [.. patterns.Select(pattern => pattern.Sheet).Distinct()];
        XElement spreadsheet = book.Sheets[0].Parent!;
        ILookup<string, string> usedOn = filled
            .SelectMany(sheet => sheet.Descendants().Attributes(OdfNames.Table + "content-validation-name"), Use)
            .ToLookup(use => use.Validation, use => use.Sheet);
        foreach (XElement validation in spreadsheet.Elements(OdfNames.Table + "content-validations").Elements())
        {
            // Its references are to the sheet where it is used, which need not be that of its base cell.
            MoveRule(validation, OdfNames.Table + "condition", usedOn[OdfTable.NameOf(validation)].FirstOrDefault());
        }

        IEnumerable<XElement> styles = book.Content.Root!.Elements(OdfNames.Office + "automatic-styles");
        foreach (XElement part in spreadsheet.Elements().Concat(styles))
        {
            Move(part, part.Name == book.Sheets[0].Name ? OdfTable.NameOf(part) : null, patterns);
        }

        Array.ForEach(filled, MoveShapes);

        static (string Sheet, string Validation) Use(XElement sheet, XAttribute name) =>
            (OdfTable.NameOf(sheet), name.Value);
    }

    /// <summary>Moves what is in any element. <paramref name="sheet"/> is the one that it belongs to, if any.</summary>
    public void Move(XElement root, string? sheet = null, params PatternRow[] patterns)
    {
        foreach (XElement element in root.DescendantsAndSelf())
        {
            foreach (XAttribute attribute in element.Attributes())
            {
                if (attribute.Name == OdfTable.Formula)
                {
                    MoveFormula(attribute, PlaceOf(element, sheet, patterns));
                }
                else if (RoleOfAddresses(attribute) is FormulaRole role)
                {
                    MoveAddresses(attribute, new FormulaPlace(role, sheet));
                }
            }

            MoveByKind(element, sheet);
        }
    }

    private static FormulaPlace PlaceOf(XElement cell, string? sheet, PatternRow[] patterns)
    {
        bool isArray = cell.Attribute(OdsArrays.MatrixRows) is not null;
        int? row = Array.Find(patterns, pattern => pattern.RowBelow == cell.Parent)?.Plan.PatternRow + 1;
        return Array.Find(patterns, pattern => pattern.Holds(cell)) is { } own
            ? FormulaPlace.In(own.Change)
            : new FormulaPlace(isArray ? FormulaRole.ArrayCell : FormulaRole.Cell, sheet) { Row = row };
    }

    /// <summary>What stays the same is not set, so that its part can be copied untouched.</summary>
    private static void Set(XAttribute attribute, string text)
    {
        if (text != attribute.Value)
        {
            attribute.Value = text;
        }
    }

    private static FormulaRole? RoleOfAddresses(XAttribute attribute) =>
        (attribute.Parent!.Name.LocalName, attribute.Name.LocalName) switch
        {
            // A pivot table keeps its size, even beside the rows.
            ("data-pilot-table", "target-range-address") => null,
            ("data-pilot-table", "buttons") => FormulaRole.Cell,

            // A name with a relative row means a cell near the one that uses it.
            ("named-range", "cell-range-address")
                when attribute.Value.TrimEnd("0123456789".ToCharArray()) is [.., not '$'] => FormulaRole.Rule,
            (_, "cell-range-address" or "target-range-address" or "print-ranges" or "notify-on-update-of-ranges"
                or "values-cell-range-address"
                or "condition-source-range-address" or "source-cell-range-addresses" or "label-cell-range-address"
                or "data-cell-range-address"
                or "scenario-ranges" or "source-cell-range" or "error-lower-range" or "error-upper-range"
                or "data-range" or "cell-range") =>
                    FormulaRole.Range,
            (_, "label-cell-address" or "linked-cell" or "target-cell-address" or "cell-address") => FormulaRole.Cell,
            _ => null,
        };

    private void MoveByKind(XElement element, string? sheet)
    {
        XNamespace own = element.Name.Namespace;
        switch (element.Name.LocalName)
        {
            case "map" when own == OdfNames.Style:
                MoveRule(element, own + "condition", sheet);
                break;
            case "condition" or "formatting-entry" or "color-scale-entry" when own == OdfNames.Calcext:
                MoveRule(element, own + "value", sheet);
                break;
            case "named-expression" or "named-range":
                MoveRule(element, own + "expression", sheet);
                break;
            case "data-pilot-table" when element.Attribute(own + "target-range-address") is { } target:
                Follow(target, moves.On(OdsAddress.SheetOf(target.Value)), OdsAddress.RowOf(target.Value));
                break;
        }
    }

    /// <summary>A rule's relative references are counted from its base cell, so both must move.</summary>
    private void MoveRule(XElement rule, XName formula, string? sheet)
    {
        XAttribute? origin = rule.Attribute(formula.Namespace + "base-cell-address");
        sheet ??= OdsAddress.SheetOf(origin?.Value);
        XAttribute? text = rule.Attribute(formula);
        bool hasReferences =
            text is null || text.Value.Contains('[')
                || text.Value.StartsWith(Tokens.ExcelPrefix, StringComparison.Ordinal);
        if (text is not null && hasReferences)
        {
            MoveFormula(text, new FormulaPlace(FormulaRole.Rule, sheet));
        }

        RowMoves rows = moves.On(sheet);
        if (origin is not null && (hasReferences || rows.RemovesAny))
        {
            Follow(origin, rows, OdsAddress.RowOf(origin.Value));
        }
    }

    /// <summary>
    /// A shape goes with the cell that holds it. Its end goes as far, so that a chart beside the rows is not stretched.
    /// </summary>
    private void MoveShapes(XElement sheet)
    {
        RowMoves rows = moves.On(OdfTable.NameOf(sheet));
        foreach (Run row in SheetGrid.Rows(sheet))
        {
            foreach (XAttribute end in row.Element.Descendants().Attributes(OdfNames.Table + "end-cell-address"))
            {
                Follow(end, rows, row.Start);
            }
        }
    }

    /// <summary>Shifts an address as far as a row of the template moves.</summary>
    private void Follow(XAttribute address, RowMoves rows, int? leader)
    {
        if (leader is >= 0 and int first && rows.Top(first).Fixed != first)
        {
            address.Value = OdsAddress.WithRows(
                address.Value, row => marks.For(rows.Beside(row, first).Plus(1).AtMost(SheetLimits.Rows)));
        }
    }
}
