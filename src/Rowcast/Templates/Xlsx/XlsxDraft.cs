using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;

namespace Rowcast.Templates.Xlsx;

/// <summary>A workbook to fill: xlsx or xlsm, or Excel's templates for those, xltx and xltm.</summary>
internal sealed class XlsxDraft : TemplateDraft
{
    private const string Plain = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private const string WithMacros = "application/vnd.ms-excel.";

    private readonly Worksheet[] _grids;

    private XlsxDraft(TemplatePackage package, string workbookPart)
    {
        Package = package;
        Text = new WorkbookText(package, workbookPart);
        Styles = new CellStyles(package, workbookPart);
        Parts = new WorkbookParts(package, workbookPart);
        XElement workbook = package.Xml(workbookPart).Root!;
        IsDate1904 = PartXml.IsTrue(workbook.Element(workbook.Name.Namespace + "workbookPr")?.Attribute("date1904"));
        ILookup<string?, Relationship> links =
            Relationships.Of(package, workbookPart).ToLookup(string? (link) => link.Id);
        Sheets =
            [.. workbook.Elements(workbook.Name.Namespace + "sheets").Elements().Select(sheet => Read(sheet, links))];
        _grids = [.. Sheets.Where(sheet => sheet.Root.Name.LocalName == "worksheet" && sheet.Data is not null)];
        DefinedNames =
        [
            .. from name in workbook.All("definedName")
               let scope = Sheets.ElementAtOrDefault(PartXml.Number(name.Attribute("localSheetId")) ?? -1)
               select new DefinedName((string?)name.Attribute("name") ?? "", scope?.Name, name.Value, FormulaSyntax.A1),
        ];
        Tables = [.. _grids.Select(Describe)];
        Extensions = [MakeDocument(workbookPart) ? ".xlsm" : ".xlsx"];
    }

    public override string[] Extensions { get; }

    public override IReadOnlyList<TemplateTable> Tables { get; }

    public TemplatePackage Package { get; }

    /// <summary>All of them, also those that are only a chart and so are not among the <see cref="Tables"/>.</summary>
    public IReadOnlyList<Worksheet> Sheets { get; }

    public IReadOnlyList<DefinedName> DefinedNames { get; }

    public WorkbookText Text { get; }

    public CellStyles Styles { get; }

    public WorkbookParts Parts { get; }

    public bool IsDate1904 { get; }

    /// <summary>Null for a package that is not a workbook.</summary>
    public static XlsxDraft? Open(TemplatePackage package) =>
        Relationships.MainPart(package) switch
        {
            { } main when main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase) =>
                throw package.Fault("the template is a binary workbook; save it as xlsx or xlsm"),
            { } main when package.Xml(main).Root!.Name.LocalName == "workbook" => new XlsxDraft(package, main),
            _ => package.Has("xl/workbook.xml") ? throw package.Damaged("it names no workbook") : null,
        };

    /// <summary>Null for a sheet that is only a chart.</summary>
    public TemplateTable? TableOf(Worksheet sheet) => Tables.ElementAtOrDefault(Array.IndexOf(_grids, sheet));

    public Worksheet SheetOf(TablePlan table) => _grids[table.Table];

    public override IEnumerable<TemplateFormula> Formulas(TablePlan table) =>
        from sheet in _grids
        from cell in sheet.Formulas()
        select new TemplateFormula(cell.Formula.Value, sheet == SheetOf(table) && cell.Row == table.PatternRow);

    /// <summary>
    /// The main table's sheet comes first, so that all else is written when its rows have been counted.
    /// </summary>
    public override CompiledPart[] Mark(FillPlan plan, Marks marks)
    {
        new XlsxMarker(this, plan, marks).MarkAll();
        string[] first = plan.Tables[0].IsPlaced ? [SheetOf(plan.Tables[0]).Part] : [];
        return CompiledPart.AllOf(Package, first.Concat(Package.Names), marks);
    }

    private Worksheet Read(XElement sheet, ILookup<string?, Relationship> links)
    {
        string? id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        Relationship link = links[id].FirstOrDefault() ?? throw Package.Damaged("it lacks one of its sheets");
        return new Worksheet(Package, sheet.Attribute("name")?.Value ?? "", link.Target);
    }

    private TemplateTable Describe(Worksheet sheet)
    {
        IEnumerable<TemplateRow> rows =
            from row in sheet.Rows
            let cells = row.Cells.Select(cell => Describe(cell.Value, cell.Key, sheet))
                .Where(cell => cell.Text.Length > 0 || cell.Formula is not null).ToArray()
            where cells.Length > 0
            select new TemplateRow(row.Index, cells);
        IReadOnlyList<ExcelTable> tables = Parts.TablesOn(sheet.Part);
        return new TemplateTable([sheet.Name, .. tables.Select(table => table.Name)], [.. rows], IsSheet: true)
        {
            Part = sheet.Part,
            TotalRows = [.. tables.Where(table => table.TotalsRows > 0).Select(table => table.Last.Row)],
            Syntax = FormulaSyntax.A1,
            Merges = [.. sheet.Merges],
            Ranges = [.. tables.Select(table => table.WithoutTotals)],
            DefinedNames = DefinedNames,
        };
    }

    private TemplateCell Describe(XElement cell, int column, Worksheet sheet) =>
        new(column, Text.Of(cell), sheet.FormulaOf(cell)?.Value)
        {
            IsStoredAsNumber = cell.Attribute("t")?.Value is null or "n" or "d",
        };

    /// <summary>
    /// Declares the workbook an ordinary one, if it was a template, and says whether it may hold macros.
    /// </summary>
    private bool MakeDocument(string workbookPart)
    {
        XAttribute? type = ContentTypes.Of(Package, workbookPart);
        if (type?.Value is Plain + "template.main+xml" or WithMacros + "template.macroEnabled.main+xml")
        {
            type.Value = type.Value.Replace(".template.", ".sheet.", StringComparison.Ordinal);
        }

        return type?.Value == WithMacros + "sheet.macroEnabled.main+xml";
    }
}
