using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Odt;

/// <summary>
/// An odt or ott template. Its tables are all those in the body, nested ones and those in sections and frames included.
/// </summary>
internal sealed class OdtDraft : TemplateDraft
{
    private readonly TemplatePackage _package;
    private readonly XElement[] _tables;

    private OdtDraft(TemplatePackage package)
    {
        _package = package;
        XDocument content = OdfPackage.ReadContent(package);
        OdtGrid.ExpandRepeats(content, package);

        // Deleted text is kept with the tracked changes, and a chart may hold its data as a table.
        _tables =
        [
            .. content.Descendants(OdfNames.Table + "table")
                .Where(table => !table.Ancestors()
                    .Any(
                        outer =>
                            outer.Name == OdfNames.Text + "tracked-changes" || outer.Name == OdfNames.Draw + "object")),
        ];
    }

    public override string[] Extensions => [".odt"];

    public override IReadOnlyList<TemplateTable> Tables => [.. _tables.Select(Describe)];

    public override bool HoldsManyParts => true;

    public override IEnumerable<string> Texts => OdtMarker.PartsOf(_package).Select(part => part.Root!.Value);

    public override IEnumerable<string> FieldNames =>
        OdtMarker.PartsOf(_package).SelectMany(OdtMarker.MergeFieldsIn, (_, merged) => merged.Name);

    public static OdtDraft? Open(TemplatePackage package) =>
        OdfPackage.Is(package, OdfPackage.TextDocument) ? new OdtDraft(package) : null;

    public override void Enlarge(Room room) => OdtGrid.Enlarge(_tables[room.Table], room);

    /// <summary>Only those around the pattern row, which may be totals.</summary>
    public override IEnumerable<TemplateFormula> Formulas(TablePlan table) =>
        from row in OdfTable.Rows(_tables[table.Table]).Where((_, index) => index != table.PatternRow)
        from formula in row.Elements().Attributes(OdfTable.Formula)
        select new TemplateFormula(formula.Value, IsInPatternRow: false);

    public override CompiledPart[] Mark(FillPlan plan, Marks marks)
    {
        OdtTable[] tables = [.. plan.Placed.Select(table => new OdtTable(_tables[table.Table], table, marks))];
        new OdtMarker(_package, plan, tables, marks).MarkAll();
        return CompiledPart.AllOf(_package, OdfPackage.MakeDocument(_package, OdfPackage.TextDocument), marks);
    }

    private static TemplateTable Describe(XElement table)
    {
        string[] names = [OdfTable.NameOf(table), (string?)table.Element(OdfNames.Table + "title") ?? ""];
        double[] edges = OdtGrid.Edges(table);
        TemplateRow[] rows = [.. OdfTable.Rows(table).Select((row, index) => DescribeRow(row, index, edges))];
        return new TemplateTable([.. names.Where(name => name.Length > 0)], rows, IsSheet: false)
        {
            Part = OdfPackage.Content,
            Merges = [.. OdtGrid.Merges(table)],
        };
    }

    private static TemplateRow DescribeRow(XElement row, int index, double[] edges) => new(
        index,
        [
            .. from cell in OdtGrid.Cells(row)
               let formula = (string?)cell.Element.Attribute(OdfTable.Formula)
               select new TemplateCell(cell.Column, OdtCells.Read(cell.Element), formula)
               {
                   Extent =
                       GridEdges.ExtentOf(edges, cell.Column, OdfTable.Count(cell.Element, OdfTable.ColumnsSpanned)),
               },
        ]);
}
