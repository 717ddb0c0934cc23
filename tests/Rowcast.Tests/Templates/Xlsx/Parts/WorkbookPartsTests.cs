using System.Xml.Linq;
using Rowcast.Fuzz;
using Rowcast.Office;
using Rowcast.Office.Xlsx;
using Rowcast.Reporting;
using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;
using Rowcast.Tests.Support;
using Rowcast.Values;
using static Rowcast.Tests.Templates.Xlsx.Parts.WorkbookVariants;

namespace Rowcast.Tests.Templates.Xlsx.Parts;

/// <summary>Row 3 of the sheet Sales becomes rows 3 to 7.</summary>
public sealed class WorkbookPartsTests
{
    private const string Table = "xl/orders.xml";

    private readonly WarningLog _log = new();

    [Fact]
    public void Names_and_print_areas_grow_but_print_titles_do_not()
    {
        byte[] result = Updated(Plain.Replacing(Workbook, "</definedNames>", """
            <definedName name='_xlnm.Print_Area' localSheetId='0'>Sales!$A$1:$G$5</definedName>
            <definedName name='_xlnm.Print_Titles' localSheetId='0'>Sales!$A:$A,Sales!$1:$3</definedName>
            <definedName name='Local' localSheetId='1'>$E$4+Sales!$E$4</definedName></definedNames>
            """));

        Assert.Equal(["Sales!$E$3:$E$7", "Sales!$A$1:$G$9", "Sales!$A:$A,Sales!$1:$3", "$E$4+Sales!$E$8"], Texts(result, Workbook, "definedName"));
    }

    [Fact]
    public void Filling_a_template_updates_each_part_once()
    {
        byte[] result = Workbooks.Fill(Plain.WithChartOnSales().WithTable(), "Qty,Price\n1,2\n3,4\n5,6\n").Bytes;

        Assert.Equal("C2:E6", Attributes(result, Table, "ref").First());
        Assert.Equal(["Sales!$E$3:$E$5"], Texts(result, Workbook, "definedName"));

        // The categories are beside the Excel table.
        Assert.Equal(["Sales!$E$2", "Sales!$A$3:$A$3", "Sales!$E$3:$E$5"], Texts(result, Chart, "f"));
        Assert.Equal(["8", "22"], Texts(result, Drawing, "row"));
    }

    [Fact]
    public void The_workbook_recalculates_and_has_no_chain()
    {
        byte[] result = Updated(Plain.Replacing(Workbook, "<calcPr calcId=\"124519\" fullCalcOnLoad=\"1\"/>", "<fileRecoveryPr/>")
            .Linking(Workbook, "calcChain", "calcChain", $"<calcChain {Main}><c r='E3' i='1'/></calcChain>"));

        Assert.Equal(["1"], Attributes(result, Workbook, "fullCalcOnLoad"));
        Assert.All(
            OfficeFiles.Parts(result).Keys,
            part => Assert.DoesNotContain("calcChain", part + OfficeFiles.Text(result, part), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2, "C2:E8 C2:E7 C3:E7 C3:C7")]
    [InlineData(7, "C11:E13 C11:E12 C12:E12 C12")]
    [InlineData(1, "C1:E3 C1:E2 C2:E2 C2")]
    public void A_table_and_its_filter_stay_one_totals_row_apart(int headerRow, string ranges) =>
        Assert.Equal(ranges.Split(' '), Attributes(Updated(Plain.WithTable(headerRow)), Table, "ref"));

    [Fact]
    public void A_tables_formulas_are_those_of_its_first_row_and_its_total() =>
        Assert.Equal(
            ["Orders[[#This Row],[Qty]]*SUM(D3:D3)/$E$8", "SUM(E3:E7)"],
            Texts(Updated(Plain.WithTable()), Table, "calculatedColumnFormula", "totalsRowFormula"));

    [Fact]
    public void A_table_cannot_lose_its_header_with_the_row_of_options() =>
        Assert.Contains(
            "move the table down",
            Assert.Throws<RowcastException>(() => Updated(Plain.WithTable(1), dropsFirstRow: true)).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("amount", "", "amount2", "Column2")]
    [InlineData("Price", "Qty", "Price", "Qty")]
    [InlineData("_x0041\n", "Qty", "_x0041\n", "Qty")]
    [InlineData("a\n_x0041_", "A\n_x0041_", "a\n_x0041_", "A\n_x0041_2")]
    public void New_column_names_are_made_legal_in_the_cells_and_the_table_alike(string first, string second, string firstLegal, string secondLegal)
    {
        Dictionary<int, string> names = new() { [0] = "", [2] = first, [3] = second };

        byte[] result = Updated(Plain.WithTable(), parts => parts.RenameTableColumns(Sales, 1, names));

        Assert.Equal(["", firstLegal, secondLegal], names.Values);
        Assert.Equal([firstLegal, secondLegal, "Amount"], new ExcelTable(new TemplatePackage(result, "out.xlsx"), Table).ColumnNames);
    }

    [Fact]
    public void Structured_references_follow_renamed_columns()
    {
        var parts = new WorkbookParts(new TemplatePackage(Plain.WithTable(), "t.xlsx"), Workbook);
        parts.RenameTableColumns(Sales, 1, new Dictionary<int, string> { [2] = "Price", [3] = "#[it's]", [4] = " x" });

        Assert.Equal(
            "orders[[#Totals],[Price]:['#'[it''s']]]+Orders[[ x]]+Other[Qty]+[1]!Orders[Qty]&\"Orders[Qty]\"",
            parts.RenameInFormula("orders[[#Totals],[qty]:[Price]]+Orders[Amount]+Other[Qty]+[1]!Orders[Qty]&\"Orders[Qty]\""));
    }

    [Fact]
    public void A_charts_series_grow_and_its_caches_go()
    {
        byte[] result = Updated(Plain.Replacing(Chart, "$E$3:$E$3", "$E$3").Replacing(Chart, "$E$2", "$A$3"));

        Assert.Equal(["Sales!$A$3", "Sales!$A$3:$A$7", "Sales!$E$3:$E$7"], Texts(result, Chart, "f"));
        Assert.Empty(Texts(result, Chart, "v"));
        Assert.Equal(OfficeFiles.Parts(Plain)[Drawing], OfficeFiles.Parts(result)[Drawing]);
        Assert.Empty(_log.Warnings);
    }

    [Fact]
    public void A_series_along_the_pattern_row_stays_and_another_workbooks_keeps_its_cache()
    {
        byte[] result = Updated(Plain.Replacing(Chart, "$E$3:$E$3", "$C$3:$E$3").Replacing(Chart, "Sales!$A$3", "[1]Sales!$A$3"));

        Assert.Equal(["Sales!$E$2", "[1]Sales!$A$3:$A$3", "Sample", "Sales!$C$3:$E$3"], Texts(result, Chart, "f", "v"));
        Assert.Equal("chart-series", Assert.Single(_log.Warnings).Code);
    }

    [Fact]
    public void A_chart_of_the_newer_kind_grows_too()
    {
        var chart = XElement.Parse("<chartSpace><numDim><f>Sales!$E$3</f><nf>Sales!$A$3</nf><lvl><pt>2.5</pt></lvl></numDim></chartSpace>");

        var marks = new Marks("~");
        Charts.Update(chart, new SheetMove(new BookMoves(new RowChange("Sales", 0, 2, default)), marks, null));

        string marked = string.Join(' ', chart.Element("numDim")!.Elements().Select(element => element.Value));
        Assert.Equal("Sales!$E$3:$E$7 Sales!$A$3", MarkedText.Fill(marked, marks, rows: 5).Copies[0]);
    }

    [Theory]
    [InlineData("<xdr:row>6<", "<xdr:row>3<", "7", "24")]
    [InlineData("<xdr:row>6<", "<xdr:row>1<", "1", "20")]
    [InlineData("<xdr:twoCellAnchor>", "<xdr:twoCellAnchor editAs='absolute'>", "6", "20")]
    public void A_drawing_moves_with_its_top_edge(string old, string text, string top, string bottom) =>
        Assert.Equal([top, bottom], Texts(Updated(Plain.WithChartOnSales().Replacing(Drawing, old, text)), Drawing, "row"));

    [Fact]
    public void A_placeholder_split_across_runs_of_a_title_is_replaced()
    {
        byte[] template = Plain.Replacing(
            Chart,
            "<c:chart>",
            "<c:chart><c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:t>In [com</a:t></a:r>"
            + "<a:r><a:t>ment]!</a:t></a:r></a:p></c:rich></c:tx></c:title>");

        byte[] result = Updated(template, parts => parts.ReplacePlaceholders(new Placeholders("March\n<2024>", new Moment(0), "t.xlsx")));

        Assert.Equal(["In March", "", "<2024>", "!"], Texts(result, Chart, "t", "br"));
    }

    [Fact]
    public void Notes_and_controls_follow_their_cells()
    {
        static string Note(string cell) => $"<comment ref='{cell}' authorId='0'><text><t>Note</t></text></comment>";
        static string Shape(string settings) => $"<v:shape id='s'><v:textbox>a<br>b</v:textbox><x:ClientData>{settings}</x:ClientData></v:shape>";
        static string Box(int row) => Shape($"<x:Anchor>5,15,{row},10,7,15,{row + 3},4</x:Anchor><x:Row>{row}</x:Row>");
        byte[] template = Plain
            .Linking(
                Sales,
                "comments",
                "notes",
                $"<comments {Main}><authors><author/></authors><commentList>{Note("A1")}{Note("E3")}{Note("E4")}</commentList></comments>")
            .Linking(Sales, "vmlDrawing", "shapes", Box(0) + Box(2) + Box(3) + Shape("<x:FmlaLink>$A$5</x:FmlaLink><x:FmlaRange>$A$3</x:FmlaRange>"))
            .Linking(Sales, "ctrlProp", "list", "<formControlPr fmlaLink='$A$5' fmlaRange='$A$3'/>");

        byte[] result = Updated(template, dropsFirstRow: true, validates: false);

        Assert.Equal(["E2", "E7"], Attributes(result, "xl/notes.xml", "ref"));
        Assert.Equal(
            Box(1) + Box(6) + Shape("<x:FmlaLink>$A$8</x:FmlaLink><x:FmlaRange>$A$2:$A$6</x:FmlaRange>"), OfficeFiles.Text(result, "xl/shapes.xml"));
        Assert.Equal(["$A$8", "$A$2:$A$6"], Attributes(result, "xl/list.xml", "fmlaLink", "fmlaRange"));
    }

    [Theory]
    [InlineData("sheet='Sales' ref='A2:G3'", "A2:G7", 1)]
    [InlineData("name='Orders'", null, 1)]
    [InlineData("sheet='Summary' ref='A1:B5'", "A1:B5", 0)]
    public void A_pivot_gets_its_new_source_and_refreshes(string source, string? range, int warnings)
    {
        byte[] template = Plain.WithTable()
            .Linking(Workbook, "pivotCacheDefinition", "cache", $"""
                <pivotCacheDefinition {Main}><cacheSource type='worksheet'><worksheetSource {source}/></cacheSource>
                <cacheFields/></pivotCacheDefinition>
                """)
            .Linking(Sales, "pivotTable", "pivot", $"""
                <pivotTableDefinition {Main} name='P' cacheId='1' dataCaption='V'>
                <location ref='A9:B12' firstHeaderRow='1' firstDataRow='1' firstDataCol='1'/></pivotTableDefinition>
                """)
            .With("xl/_rels/pivot.xml.rels", _ => """
                <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
                <Relationship Id='c' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/pivotCacheDefinition'
                 Target='cache.xml'/></Relationships>
                """)
            .Replacing(Workbook, "</workbook>", "<pivotCaches><pivotCache cacheId='1' r:id='cache'/></pivotCaches></workbook>");

        byte[] result = Updated(template);

        Assert.Equal(range is null ? ["1"] : ["1", range], Attributes(result, "xl/cache.xml", "refreshOnLoad", "ref"));
        Assert.Equal(["A13:B16"], Attributes(result, "xl/pivot.xml", "ref"));
        Assert.Equal(warnings, _log.Warnings.Count);
    }

    private static IEnumerable<string> Texts(byte[] package, string part, params string[] names) =>
        PartXml.All(OfficeFiles.Xml(package, part), names).Select(element => element.Value);

    private static IEnumerable<string> Attributes(byte[] package, string part, params string[] names) =>
        OfficeFiles.Xml(package, part).DescendantsAndSelf().Attributes().Where(attribute => names.Contains(attribute.Name.LocalName))
            .Select(attribute => attribute.Value);

    /// <summary>The validator cannot judge VML that is not XML.</summary>
    private byte[] Updated(byte[] template, Action<WorkbookParts>? prepare = null, bool dropsFirstRow = false, bool validates = true)
    {
        var package = new TemplatePackage(template, "t.xlsx");
        var parts = new WorkbookParts(package, Workbook);
        prepare?.Invoke(parts);
        var marks = new Marks();
        var change = new RowChange("Sales", Source: 0, PatternRow: 2, new RowRange(0, dropsFirstRow ? 1 : 0));
        parts.Update(new SheetMove(new BookMoves(change), marks, Sheet: null));

        // The sheet is left as it is, but for a pattern that writes nothing.
        (string start, string end) = marks.Pattern(MarkedText.PlanOfOneColumn());
        package.Xml(Sales).Root!.Add(start + end);
        var compiled = new CompiledTemplate(
            CompiledPart.AllOf(package, package.Names.Prepend(Sales), marks), isPackage: true, [], marks.Cautions);
        byte[] result = MarkedText.Fill(compiled, records: 5, _log.Warn);
        if (validates)
        {
            OfficeFiles.AssertValid(result);
        }

        return result;
    }
}
