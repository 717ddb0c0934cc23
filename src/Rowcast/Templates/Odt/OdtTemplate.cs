using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Writing;

namespace Rowcast.Templates.Odt;

/// <summary>An odt or ott template. Its tables are all those in the body, nested ones and those in sections and frames included.</summary>
internal sealed class OdtTemplate : Template
{
    private readonly TemplatePackage _package;
    private readonly XElement[] _tables;

    private OdtTemplate(TemplatePackage package)
        : base(package.File)
    {
        _package = package;
        XDocument content = OdfPackage.ReadContent(package);
        OdtGrid.ExpandRepeats(content, package);

        // Deleted text is kept with the tracked changes, and a chart may hold its data as a table.
        _tables =
        [
            .. content.Descendants(OdfNames.Table + "table")
                .Where(table => !table.Ancestors()
                    .Any(outer => outer.Name == OdfNames.Text + "tracked-changes" || outer.Name == OdfNames.Draw + "object")),
        ];
        Tables = [.. _tables.Select(Describe)];
    }

    public override string[] Extensions => [".odt"];

    public override IReadOnlyList<TemplateTable> Tables { get; }

    public static OdtTemplate? Open(TemplatePackage package) => OdfPackage.Is(package, OdfPackage.TextDocument) ? new OdtTemplate(package) : null;

    public override string? PartOf(int table) => OdfPackage.Content;

    /// <summary>Only those around the pattern row, which may be totals.</summary>
    public override IEnumerable<TemplateFormula> Formulas(FillPlan plan) =>
        from row in OdfTable.Rows(_tables[plan.Table]).Where((_, index) => index != plan.PatternRow)
        from formula in row.Elements().Attributes(OdfTable.Formula)
        select new TemplateFormula(formula.Value, IsInPatternRow: false);

    public override DocumentWriter CreateWriter(FillPlan plan, WriterContext context) =>
        new OdtTemplateWriter(_package, _tables[plan.Table], plan, context);

    private static TemplateTable Describe(XElement table)
    {
        string[] names = [OdfTable.NameOf(table), (string?)table.Element(OdfNames.Table + "title") ?? ""];
        return new TemplateTable([.. names.Where(name => name.Length > 0)], [.. OdfTable.Rows(table).Select(DescribeRow)], IsSheet: false);
    }

    private static TemplateRow DescribeRow(XElement row, int index) =>
        new(index, [.. OdtGrid.Cells(row)
            .Select(cell => new TemplateCell(cell.Column, OdtCells.Read(cell.Element), (string?)cell.Element.Attribute(OdfTable.Formula)))]);
}
