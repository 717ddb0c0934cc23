using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>An ods or ots file as a template.</summary>
internal sealed class OdsDraft : TemplateDraft
{
    /// <summary>
    /// Equal rows and cells are stored once, so a few bytes can stand for billions of cells. Past this many, only the
    /// first is listed.
    /// </summary>
    private int _repeatsLeft = 2_000_000;

    private OdsDraft(TemplatePackage package)
    {
        Package = package;
        Content = OdfPackage.ReadContent(package);
        Sheets =
        [
            .. Content.Root!.Elements(OdfNames.Office + "body").Elements(OdfNames.Office + "spreadsheet")
                .Elements(OdfNames.Table + "table"),
        ];
        DefinedNames = [.. Content.Descendants(OdfNames.Table + "named-expressions").Elements().Select(NameOf)];
        Tables = [.. Sheets.Select(Describe)];
    }

    public TemplatePackage Package { get; }

    public XDocument Content { get; }

    public IReadOnlyList<XElement> Sheets { get; }

    public IReadOnlyList<DefinedName> DefinedNames { get; }

    public override string[] Extensions => [".ods"];

    public override IReadOnlyList<TemplateTable> Tables { get; }

    public static OdsDraft? Open(TemplatePackage package) =>
        OdfPackage.Is(package, OdfPackage.Spreadsheet) ? new OdsDraft(package) : null;

    public override IEnumerable<TemplateFormula> Formulas(TablePlan table) =>
        from sheet in Sheets
        from row in SheetGrid.Rows(sheet)
        from formula in row.Element.Elements().Attributes(OdfTable.Formula)
        select new TemplateFormula(formula.Value, sheet == Sheets[table.Table] && row.Start == table.PatternRow);

    public override CompiledPart[] Mark(FillPlan plan, Marks marks)
    {
        new OdsMarker(this, plan, marks).MarkAll();
        return CompiledPart.AllOf(Package, OdfPackage.MakeDocument(Package, OdfPackage.Spreadsheet), marks);
    }

    /// <summary>A value need not have a paragraph, and those that we write have none.</summary>
    private static string TextOf(XElement cell) => OdfParagraphs.ReadCell(cell) is { Length: > 0 } shown ? shown
        : cell.Attributes().FirstOrDefault(value => OdfValues.IsValueAttribute(value)
            && value.Name.LocalName.EndsWith("value", StringComparison.Ordinal))?.Value ?? "";

    private static DefinedName NameOf(XElement named)
    {
        string? scope = named.Ancestors(OdfNames.Table + "table").Select(OdfTable.NameOf).FirstOrDefault();
        return (string?)named.Attribute(OdfNames.Table + "cell-range-address") is { } range
            ? new DefinedName(OdfTable.NameOf(named), scope, range, FormulaSyntax.OdfAddresses)
            : new DefinedName(
                OdfTable.NameOf(named),
                scope,
                (string?)named.Attribute(OdfNames.Table + "expression") ?? "",
                FormulaSyntax.OpenFormula);
    }

    /// <summary>A range without a name of its own is only a filter.</summary>
    private static IEnumerable<(string Name, Area Area)> DatabaseRangesOf(XElement sheet) =>
        from range in sheet.Parent!.Elements(OdfNames.Table + "database-ranges").Elements()
        let name = OdfTable.NameOf(range)
        where name.Length > 0 && !name.StartsWith("__Anonymous", StringComparison.Ordinal)
        let address = (string?)range.Attribute(OdfNames.Table + "target-range-address") ?? ""
        from cells in OpenFormula.TokeniseAddresses(address).OfType<Reference>().Take(1)
        where cells.Sheet == OdfTable.NameOf(sheet)
        select (name, new Area(cells.Top, cells.Left, cells.Bottom, cells.Right));

    private TemplateTable Describe(XElement sheet)
    {
        (string Name, Area Area)[] ranges = [.. DatabaseRangesOf(sheet)];
        return new([OdfTable.NameOf(sheet), .. ranges.Select(range => range.Name)], ListRows(sheet), IsSheet: true)
        {
            Part = OdfPackage.Content,
            Syntax = FormulaSyntax.OpenFormula,
            Merges = [.. OdsMerges.Areas(sheet)],
            Ranges = [.. ranges.Select(range => range.Area)],
            DefinedNames = DefinedNames,
        };
    }

    private List<TemplateRow> ListRows(XElement sheet)
    {
        SortedDictionary<int, List<TemplateCell>> rows = [];
        foreach (Run row in SheetGrid.Rows(sheet))
        {
            foreach (Run cell in SheetGrid.Cells(row.Element).Where(cell => cell.Element.Name == OdfTable.Cell))
            {
                (string text, string? formula) =
                    (TextOf(cell.Element), (string?)cell.Element.Attribute(OdfTable.Formula));
                if (text.Length == 0 && formula is null)
                {
                    continue;
                }

                long repeats = ((long)row.Count * cell.Count) - 1;
                repeats = repeats <= _repeatsLeft ? repeats : 0;
                _repeatsLeft -= (int)repeats;

                // A heading that is merged downwards is listed in its last row, since the pattern is the row below
                // that.
                int above = OdfTable.Count(cell.Element, OdfTable.RowsSpanned) - 1, top = row.Start + above;
                var listed = new TemplateCell(cell.Start, text, formula)
                {
                    RowsAbove = above,
                    IsStoredAsNumber = (string?)cell.Element.Attribute(OdfNames.Office + "value-type")
                        is not (null or "string" or "boolean" or "void"),
                };
                for (int index = 0; index <= repeats; index++)
                {
                    (int down, int across) = Math.DivRem(index, cell.Count);
                    rows.TryAdd(top + down, []);
                    rows[top + down].Add(listed with { Column = cell.Start + across });
                }
            }
        }

        return [.. rows.Select(row => new TemplateRow(row.Key, [.. row.Value.OrderBy(cell => cell.Column)]))];
    }
}
