using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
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
        Tables = [.. Sheets.Select(Describe)];
    }

    public TemplatePackage Package { get; }

    public XDocument Content { get; }

    public IReadOnlyList<XElement> Sheets { get; }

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

    private static IEnumerable<string> DatabaseRangesOf(XElement sheet) =>
        sheet.Parent!.Elements(OdfNames.Table + "database-ranges").Elements()
            .Where(
                range =>
                    OdsAddress.SheetOf((string?)range.Attribute(OdfNames.Table + "target-range-address"))
                        == OdfTable.NameOf(sheet))
            .Select(OdfTable.NameOf)
            .Where(name => name.Length > 0 && !name.StartsWith("__Anonymous", StringComparison.Ordinal));

    private TemplateTable Describe(XElement sheet) =>
        new([OdfTable.NameOf(sheet), .. DatabaseRangesOf(sheet)], ListRows(sheet), IsSheet: true)
        {
            Part = OdfPackage.Content,
        };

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
                for (int index = 0; index <= repeats; index++)
                {
                    (int down, int across) = Math.DivRem(index, cell.Count);
                    rows.TryAdd(top + down, []);
                    rows[top + down].Add(new TemplateCell(cell.Start + across, text, formula) { RowsAbove = above });
                }
            }
        }

        return [.. rows.Select(row => new TemplateRow(row.Key, [.. row.Value.OrderBy(cell => cell.Column)]))];
    }
}
