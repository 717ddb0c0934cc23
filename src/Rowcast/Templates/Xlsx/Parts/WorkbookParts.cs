using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx.Parts;

/// <summary>
/// Keeps everything outside the worksheets' own XML in step with the rows that are added to a template.
/// </summary>
internal sealed class WorkbookParts(TemplatePackage package, string workbookPart)
{
    private readonly Dictionary<string, ExcelTable[]> _tables = new(StringComparer.OrdinalIgnoreCase);

    private XElement Workbook => package.Xml(workbookPart).Root!;

    public IReadOnlyList<ExcelTable> TablesOn(string sheetPart) =>
        _tables.GetValueOrDefault(sheetPart)
            ?? (_tables[sheetPart] = [.. Linked(sheetPart, "table").Select(part => new ExcelTable(package, part))]);

    /// <summary>
    /// Renames the columns of the tables whose header is this row. Names go by the sheet's column; write them to the
    /// cells as they are left.
    /// </summary>
    public void RenameTableColumns(string sheetPart, int headerRow, IDictionary<int, string> names)
    {
        foreach (ExcelTable table in TablesOn(sheetPart)
            .Where(table => table.HeaderRows > 0 && table.First.Row == headerRow))
        {
            table.RenameColumns(names);
        }
    }

    /// <summary>Takes a formula as the template has it, and gives it the new names of table columns.</summary>
    public string RenameInFormula(string formula) =>
        formula.Contains('[')
            ? StructuredReferences.Rename(formula, _tables.Values.SelectMany(tables => tables))
            : formula;

    /// <summary>
    /// Replaces in charts, text boxes and tables. A pivot's cache is left alone, since the pivot's items depend on it.
    /// </summary>
    public void ReplacePlaceholders(Placeholders placeholders)
    {
        ReplaceInDrawings(placeholders);
        foreach (ExcelTable table in Sheets().SelectMany(sheet => TablesOn(sheet.Part)))
        {
            table.ReplacePlaceholders(text => placeholders.Replace(text));
        }
    }

    public void ReplaceInDrawings(TextReplacer replacer)
    {
        foreach ((_, string sheet) in Sheets())
        {
            foreach (string part in Linked(sheet, "drawing").Concat(ChartsOn(sheet))
                .Concat(ChartsOn(sheet).SelectMany(chart => Linked(chart, "chartUserShapes"))))
            {
                Drawings.ReplacePlaceholders(package.Xml(part).Root!, replacer);
            }
        }
    }

    public IEnumerable<Area> PivotTablesOn(string sheetPart) => LinkedXml(sheetPart, "pivotTable")
        .SelectMany(pivot => pivot.Children("location"))
        .Select(place => Area.Parse((string?)place.Attribute("ref")))
        .OfType<Area>();

    /// <summary>The workbook's settings for calculation, as the template has them.</summary>
    public XAttribute? Setting(string name) => Workbook.Children("calcPr").Attributes(name).FirstOrDefault();

    /// <summary>Marks all that follows the rows. Call it once.</summary>
    public void Update(SheetMove move, ChartCaches? caches = null)
    {
        (string Name, string Part)[] sheets = Sheets();
        foreach ((string name, string part) in sheets)
        {
            UpdateAround(part, move with { Sheet = name });
        }

        IEnumerable<string> charts = sheets.SelectMany(sheet => ChartsOn(sheet.Part));
        foreach (string chart in charts.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            UpdateChart(chart, move, caches);
        }

        UpdatePivotSources(move);
        UpdateNames(move);
        AskForRecalculation();
    }

    private string[] Linked(string part, params string[] kinds) =>
        [.. Relationships.Of(package, part).Where(link => kinds.Contains(link.Kind)).Select(link => link.Target)
            .Distinct(StringComparer.OrdinalIgnoreCase)];

    private IEnumerable<XElement> LinkedXml(string part, params string[] kinds) =>
        Linked(part, kinds).Select(target => package.Xml(target).Root!);

    private IEnumerable<string> ChartsOn(string sheet) =>
        Linked(sheet, "drawing").SelectMany(drawing => Linked(drawing, "chart", "chartEx"));

    private (string Name, string Part)[] Sheets() =>
    [
        .. from sheet in Workbook.All("sheet")
           let id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value
           join link in Relationships.Of(package, workbookPart) on id equals link.Id
           select ((string?)sheet.Attribute("name") ?? "", link.Target),
    ];

    private void UpdateAround(string sheet, SheetMove move)
    {
        foreach (ExcelTable table in TablesOn(sheet))
        {
            table.Update(move, RenameInFormula);
        }

        foreach (XElement drawing in LinkedXml(sheet, "drawing", "ctrlProp"))
        {
            Drawings.MoveAnchors(drawing, move);
            Drawings.MoveLinks(drawing, move);
        }

        Array.ForEach(Linked(sheet, "vmlDrawing"), shapes => LegacyShapes.Update(package, shapes, move));
        foreach (XElement placed in LinkedXml(sheet, "comments", "threadedComment", "pivotTable")
            .SelectMany(root => root.All("comment", "threadedComment", "location")))
        {
            if (placed.Name.LocalName != "location"
                && CellAddress.TryParse((string?)placed.Attribute("ref"), out CellAddress cell)
                && move.Rows.In(cell.Column, cell.Column).Removes(cell.Row))
            {
                placed.Remove();
            }
            else
            {
                placed.Change("ref", move.Block);
            }
        }
    }

    private void UpdateChart(string chart, SheetMove move, ChartCaches? caches)
    {
        var warning = new Diagnostic(
            "chart-series",
            "a chart's series runs along the pattern row, so it shows only the first record; "
            + "switch the chart's rows and columns",
            package.File);
        foreach (int source in Charts.Update(package.Xml(chart).Root!, move, caches))
        {
            move.Marks.Cautions.Add(new Caution(source, MostRows: 1, warning));
        }

        foreach (XElement shapes in LinkedXml(chart, "chartUserShapes"))
        {
            Drawings.MoveLinks(shapes, move);
        }
    }

    /// <summary>The tables on filled sheets, and the defined names that mention such a sheet.</summary>
    private IEnumerable<string?> NamesOfChangingRanges(BookMoves moves) =>
        from sheet in Sheets()
        where moves.On(sheet.Name).Changes.Count > 0
        let spelling = sheet.Name.Replace("'", "''", StringComparison.Ordinal)
        let defined = Workbook.All("definedName")
            .Where(name => name.Value.Contains(spelling, StringComparison.OrdinalIgnoreCase))
            .Select(name => (string?)name.Attribute("name"))
        from name in TablesOn(sheet.Part).Select(table => table.Name).Concat(defined)
        select name;

    private void UpdatePivotSources(SheetMove move)
    {
        IEnumerable<string?> changing = NamesOfChangingRanges(move.Book);
        var warning = new Diagnostic(
            "pivot-table",
            "a pivot table keeps the template's figures until the workbook is opened with editing enabled",
            package.File);
        foreach (XElement cache in LinkedXml(workbookPart, "pivotCacheDefinition"))
        {
            // A source with a relationship is in another workbook.
            foreach (XElement source in cache.All("worksheetSource", "rangeSet")
                .Where(source => source.Attributes().All(attribute => attribute.Name.LocalName != "id")))
            {
                SheetMove seen = move with { Sheet = (string?)source.Attribute("sheet") };
                source.Change("ref", range => seen.Formula(range, FormulaRole.Range));

                // Another sheet may depend on a filled one through formulas, so its pivots are refreshed too.
                cache.SetAttributeValue("refreshOnLoad", 1);
                if (seen.Rows.Changes.Count > 0
                    || changing.Contains((string?)source.Attribute("name"), StringComparer.OrdinalIgnoreCase))
                {
                    move.Marks.Cautions.Add(new Caution(Source: 0, MostRows: 0, warning));
                }
            }
        }
    }

    private void UpdateNames(SheetMove move)
    {
        XElement[] sheets = Workbook.All("sheet");
        foreach (XElement name in Workbook.All("definedName"))
        {
            XElement? scope = sheets.ElementAtOrDefault(PartXml.Number(name.Attribute("localSheetId")) ?? -1);
            SheetMove seen = move with { Sheet = (string?)scope?.Attribute("name") };

            // Titles that grew would put every record at the top of every page.
            if ((string?)name.Attribute("name") == "_xlnm.Print_Titles")
            {
                seen = seen.WithoutGrowthOf(seen.SourcesIn(name.Value));
            }

            name.Change(text => seen.Formula(RenameInFormula(text), FormulaRole.Range));
        }
    }

    private void AskForRecalculation()
    {
        XElement? settings = Workbook.Children("calcPr").FirstOrDefault();
        if (settings is null)
        {
            settings = new XElement(Workbook.Name.Namespace + "calcPr");
            Workbook.Elements()
                .LastOrDefault(
                    before =>
                        before.Name.LocalName is "sheets" or "functionGroups" or "externalReferences" or "definedNames")
                ?.AddAfterSelf(settings);
        }

        settings.SetAttributeValue("fullCalcOnLoad", 1);

        // Excel rebuilds the order of calculation, and rejects one that lists a cell without a formula.
        foreach (Relationship chain in Relationships.Of(package, workbookPart).Where(link => link.Kind == "calcChain"))
        {
            Relationships.RemoveTarget(package, chain);
        }
    }
}
