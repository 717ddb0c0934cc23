using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>Makes every formula and address in a spreadsheet and its charts follow the cells that move.</summary>
internal sealed class OdsReferences(RowInsertion insertion, LateEdits edits)
{
    /// <summary>Excel may keep a formula in its own syntax.</summary>
    private const string ExcelPrefix = "msoxl:";

    /// <summary>A formula or condition: its namespace prefix, which stays, and the rest.</summary>
    public (string Prefix, MovedFormula Formula) Compile(string text, FormulaRole role, string? sheet)
    {
        string prefix = text.AsSpan().IndexOfAnyExceptInRange('a', 'z') is > 0 and int colon && text[colon] == ':' ? text[..(colon + 1)] : "";
        FormulaSyntax syntax = prefix == ExcelPrefix ? FormulaSyntax.A1 : FormulaSyntax.OpenFormula;
        return (prefix, MovedFormula.Compile(text[prefix.Length..], syntax, role, sheet, insertion));
    }

    /// <summary>Moves all that is in the content. <paramref name="pattern"/> is the pattern row, as the first of the new rows.</summary>
    public void MoveContent(OdsTemplate template, XElement filled, XElement pattern)
    {
        HashSet<string> validations = [.. filled.Descendants().Attributes(OdfNames.Table + "content-validation-name").Select(name => name.Value)];
        XElement spreadsheet = filled.Parent!;
        foreach (XElement validation in spreadsheet.Elements(OdfNames.Table + "content-validations").Elements())
        {
            // Its references are to the sheet where it is used, which need not be that of its base cell.
            MoveRule(validation, OdfNames.Table + "condition", validations.Contains(OdfTable.NameOf(validation)) ? insertion.Sheet : null);
        }

        foreach (XElement part in spreadsheet.Elements().Concat(template.Content.Root!.Elements(OdfNames.Office + "automatic-styles")))
        {
            Move(part, part.Name == filled.Name ? OdfTable.NameOf(part) : null, pattern);
        }

        MoveShapes(filled);
    }

    /// <summary>Moves what is in any element. <paramref name="sheet"/> is the one that it belongs to, if any.</summary>
    public void Move(XElement root, string? sheet = null, XElement? pattern = null)
    {
        foreach (XElement element in root.DescendantsAndSelf())
        {
            foreach (XAttribute attribute in element.Attributes())
            {
                if (attribute.Name == OdfTable.Formula)
                {
                    bool isMatrix = element.Attribute(StoredResults.MatrixRows) is not null;
                    MoveFormula(
                        attribute, element.Parent == pattern ? FormulaRole.PatternCell : isMatrix ? FormulaRole.ArrayCell : FormulaRole.Cell, sheet);
                }
                else if (RoleOfAddresses(attribute) is FormulaRole role)
                {
                    var addresses = MovedFormula.Compile(attribute.Value, FormulaSyntax.OdfAddresses, role, sheet, insertion);
                    edits.Set(attribute, addresses.NeedsRowCount, rows => addresses.Render(rows));
                }
            }

            MoveByKind(element, sheet);
        }
    }

    private static FormulaRole? RoleOfAddresses(XAttribute attribute) => (attribute.Parent!.Name.LocalName, attribute.Name.LocalName) switch
    {
        // A pivot table keeps its size, even beside the rows.
        ("data-pilot-table", "target-range-address") => null,
        ("data-pilot-table", "buttons") => FormulaRole.Cell,

        // A name with a relative row means a cell near the one that uses it.
        ("named-range", "cell-range-address") when attribute.Value.TrimEnd("0123456789".ToCharArray()) is [.., not '$'] => FormulaRole.Rule,
        (_, "cell-range-address" or "target-range-address" or "print-ranges" or "notify-on-update-of-ranges" or "values-cell-range-address"
            or "condition-source-range-address" or "source-cell-range-addresses" or "label-cell-range-address" or "data-cell-range-address"
            or "scenario-ranges" or "source-cell-range" or "error-lower-range" or "error-upper-range" or "data-range" or "cell-range") =>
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
            case "data-pilot-table" when element.Attribute(own + "target-range-address") is { } target
                && insertion.IsOn(OdsAddress.SheetOf(target.Value)):
                Follow(target, OdsAddress.RowOf(target.Value));
                break;
        }
    }

    /// <summary>A rule's relative references are counted from its base cell, so both must move.</summary>
    private void MoveRule(XElement rule, XName formula, string? sheet)
    {
        XAttribute? origin = rule.Attribute(formula.Namespace + "base-cell-address");
        sheet ??= OdsAddress.SheetOf(origin?.Value);
        XAttribute? text = rule.Attribute(formula);
        bool hasReferences = text is null || text.Value.Contains('[') || text.Value.StartsWith(ExcelPrefix, StringComparison.Ordinal);
        if (text is not null && hasReferences)
        {
            MoveFormula(text, FormulaRole.Rule, sheet);
        }

        if (origin is not null && insertion.IsOn(sheet) && (hasReferences || insertion.DropsFirstRow))
        {
            Follow(origin, OdsAddress.RowOf(origin.Value));
        }
    }

    private void MoveFormula(XAttribute attribute, FormulaRole role, string? sheet)
    {
        (string prefix, MovedFormula formula) = Compile(attribute.Value, role, sheet);
        edits.Set(attribute, formula.NeedsRowCount, rows => prefix + formula.Render(rows));
    }

    /// <summary>A shape goes with the cell that holds it. Its end goes as far, so that a chart beside the rows is not stretched.</summary>
    private void MoveShapes(XElement sheet)
    {
        foreach (Run row in SheetGrid.Rows(sheet))
        {
            foreach (XAttribute end in row.Element.Descendants().Attributes(OdfNames.Table + "end-cell-address"))
            {
                Follow(end, row.Start);
            }
        }
    }

    /// <summary>Shifts an address as far as a row of the template moves.</summary>
    private void Follow(XAttribute address, int? leader)
    {
        string before = address.Value;
        if (leader is int row)
        {
            edits.Set(address, row > insertion.PatternRow, rows => OdsAddress.Shift(before, Math.Max(insertion.NewRow(row, rows), 0) - row));
        }
    }
}
