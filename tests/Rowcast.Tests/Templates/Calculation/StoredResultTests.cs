using Rowcast.Office.Addresses;
using Rowcast.Templates;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates.Calculation;

/// <summary>Which results are stored, kept or left out.</summary>
public sealed class StoredResultTests
{
    private const string Csv = "item,qty\nTea,2\nJam,4\nOil,10\n";

    public static TheoryData<string> Kinds => ["xlsx", "ods"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Running_totals_shares_and_a_total_above_are_stored(string kind)
    {
        Converted filled = Fill(
            kind,
            "All|=B4→1",
            "item|qty|so far|share|n",
            "x|1|=SUM($B$3:B3)→1|=B3/$B$4→1|=ROW()-2",
            "Total|=SUM(B3)→1");

        Assert.Equal(
            ["All|16", "item|qty|so far|share|n", "Tea|2|2|0.125|1", "Jam|4|6|0.25|2", "Oil|10|16|0.625|3", "Total|16"],
            filled.StoredRows());
        Assert.Empty(filled.Notes);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void What_is_unknown_is_not_stored_nor_hidden_by_IFERROR(string kind)
    {
        Converted filled = Fill(
            kind, "item|qty", "x|1", "", "a|=BESSELJ(SUM(B2),1)→7", "b|=IFERROR(B4,0)→7", "c|=IF(B2>0,1,B4)→7");

        Assert.Equal(["a", "b", "c|1"], filled.StoredRows()[4..]);
        Assert.StartsWith("the formula in B4 of sheet", Assert.Single(filled.Notes).Message, StringComparison.Ordinal);
        Assert.Contains("uses BESSELJ", filled.Notes[0].Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_formula_that_the_data_does_not_touch_keeps_its_result_and_lends_it(string kind)
    {
        Converted filled = Fill(kind, "rate|=BESSELJ(1,1)→0.5", "item|qty|tax", "x|1|=B3*$B$1→7", "", "z|=B1+1→1.5");

        Assert.Equal(["rate|0.5", "item|qty|tax", "Tea|2|1", "Jam|4|2", "Oil|10|5", "z|1.5"], filled.StoredRows());
        Assert.Empty(filled.Notes);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_placeholder_or_the_day_makes_a_saved_result_stale(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(
            kind, "[comment]|=LEN(A1)→9|=YEAR(TODAY())→1999|=SUM(INDIRECT(\"b3\"))→1", "", "item|qty", "x|1");
        var now = new DateTimeOffset(2031, 5, 6, 0, 0, 0, default);

        Assert.Equal("May|3|2031", Cast.To(format with { Comment = "May", Now = now }, Csv).StoredRows()[0]);
    }

    [Fact]
    public void The_zeros_that_a_library_saves_are_not_trusted()
    {
        byte[] template = SmallTemplates.Of("xlsx", "=1+1→0|=BESSELJ(1,1)→0|=1+1→3", "", "item|qty", "x|1");
        Assert.Equal("0|0|3", Workbooks.Fill(template, Csv).StoredRows()[0]);
        Assert.Equal("2||3", Workbooks.Fill(WithSettings(template, "fullCalcOnLoad='1'"), Csv).StoredRows()[0]);
        Assert.Equal("2||2", Workbooks.Fill(WithSettings(template, "calcMode='manual'"), Csv).StoredRows()[0]);
    }

    [Fact]
    public void Nothing_is_worked_out_with_precision_as_shown()
    {
        byte[] template =
            WithSettings(SmallTemplates.Of("xlsx", "item|qty", "x|1", "Total|=SUM(B2)"), "fullPrecision='0'");
        Assert.Equal("Total", Workbooks.Fill(template, Csv).StoredRows()[^1]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_circle_has_no_result_and_a_long_chain_has_one(string kind)
    {
        // Each refers to the one below it, so the first needs them all.
        IEnumerable<string> chain = Enumerable.Range(5, 300).Select(next => $"=A{next}+1|=B{next}");
        Converted filled = Fill(kind, ["item|qty", "x|1", "", .. chain, "=SUM(B2:B2)|=B4"]);

        Assert.Equal(["316", "315"], filled.StoredRows()[4..6]);
        Assert.Contains("depends on itself", Assert.Single(filled.Notes).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void With_no_data_the_empty_row_is_calculated(string kind) => Assert.Equal(
        ["item|qty|twice", "||0", "Total|0|0"],
        Cast.To(SmallTemplates.Format(kind, "item|qty|twice", "x|1|=B2*2", "Total|=COUNT(B2)|=SUM(C2)"), "item,qty\n")
            .StoredRows());

    [Theory]
    [InlineData("xlsx", "1")]
    [InlineData("ods", "0")]
    public void Each_format_has_its_own_rule_for_case(string kind, string isEqual) =>
        Assert.Equal($"Tea|2|{isEqual}", Fill(kind, "item|qty|is", "x|1|=A2=\"tea\"").StoredRows()[1]);

    [Theory]
    [InlineData("xlsx", "")]
    [InlineData("ods", "")]
    [InlineData("xlsx", "/$B$3")]
    public void Many_batches_give_what_one_does(string kind, string share)
    {
        // There are more values than stay in memory, and more texts than are shared.
        const int Records = 40_000;
        string csv = "item,qty\n" + string.Concat(Enumerable.Range(1, Records).Select(n => $"item number {n},{n}\n"));
        TemplateFormat format = SmallTemplates.Format(
            kind,
            "item|qty|sum|before|label",
            $"x|1|=SUM($B$2:B2){share}|=N(D1)+B2|=A2&\"!\"",
            "Total|=SUM(B2)|=COUNTIF(E2,\"item number 39999!\")|=MAX(D2)|=VLOOKUP(\"item number 20000\",A2:B2,2,0)");

        string[] rows = Cast.To(format, csv, new ConversionOptions { Threads = 3 }).StoredRows();

        Assert.Equal("Total|800020000|1|800020000|20000", rows[^1]);
        Assert.All(
            Enumerable.Range(1, Records).Where(_ => share == ""),
            n => Assert.Equal($"item number {n}|{n}|{n * (n + 1L) / 2}|{n * (n + 1L) / 2}|item number {n}!", rows[n]));
        Assert.StartsWith(
            $"item number 40000|40000|{(share == "" ? 800020000 : 1)}|", rows[^2], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, "=SUM($B$2:B2)+ROW()")]
    [InlineData(false, "=N(C1)+B2")]
    [InlineData(true, "=B2/SUM(B:B)")]
    public void Rows_stream_unless_a_result_needs_later_ones(bool isCounted, string formula)
    {
        var format =
            new CompiledFormat(new Template(SmallTemplates.Of("xlsx", "item|qty|c", $"x|1|{formula}"), "t.xlsx"));
        Assert.Empty(Cast.To(format, Csv).Notes);
        Assert.Equal(isCounted, format.Compiled!.NeedsRowCount);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_formula_reads_another_table_of_data(string kind)
    {
        byte[] template = SmallTemplates.Of(
            kind,
            "item|qty|cost",
            "x|1|=B2*VLOOKUP(A2,$A$5:$B$5,2,0)",
            "",
            "name|price",
            "y|1",
            "",
            "All|=SUM(C2)+COUNT(B5)");
        var format = new CompiledFormat(new Template(template, $"t.{kind}"), "name,price\nOil,3\nTea,5\n");

        Assert.Equal(
            ["Tea|2|10", "Jam|4|#N/A", "Oil|10|30", "name|price", "Oil|3", "Tea|5", "All|#N/A"],
            Cast.To(format, Csv).StoredRows()[1..]);
    }

    [Fact]
    public void Names_and_table_references_follow_the_rows()
    {
        byte[] template = SmallTemplates.Of(
                "xlsx",
                "item|qty|part",
                "x|1|=Lines[[#This Row],[qty]]/Lines[[#Totals],[qty]]",
                "Total|=SUBTOTAL(109,Lines[qty])|=SUM(Counts)*Twice+ROWS(Lines)+COUNTA(Lines[[#Headers],[item]:[qty]])")
            .Replacing("xl/workbook.xml", "</sheets>", """
                </sheets><definedNames><definedName name="Counts">Data!$B$2</definedName>
                <definedName name="Twice">1+1</definedName></definedNames>
                """)
            .Replacing(
                Workbooks.SheetPart, "</sheetData>", "</sheetData><tableParts><tablePart r:id='table'/></tableParts>")
            .WithPart("table", $"""
                <table xmlns="{Workbooks.Main}" id="1" name="Lines" displayName="Lines" ref="A1:C3" totalsRowCount="1">
                <tableColumns><tableColumn id="1" name="item"/><tableColumn id="2" name="qty"/>
                <tableColumn id="3" name="part"/></tableColumns></table>
                """);

        Assert.Equal(["Oil|10|0.625", "Total|16|37"], Workbooks.Fill(template, Csv).StoredRows()[^2..]);
    }

    [Fact]
    public void A_formula_that_reads_all_rows_for_each_is_given_up_and_spoils_no_other()
    {
        string csv = "item,qty\n" + string.Concat(Enumerable.Range(1, 11_000).Select(n => $"x,{n}\n"));
        Converted filled = Cast.To(
            SmallTemplates.Format("xlsx", "item|qty|twins|sum", "x|1|=COUNTIF($B$2:$B$2,B2)|=SUM($B$2:B2)"), csv);

        Assert.Equal(["x|1|1|1", "x|11000||60505500"], [filled.StoredRows()[1], filled.StoredRows()[^1]]);
        Assert.Contains("too long", Assert.Single(filled.Notes).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_array_formula_of_one_cell_is_worked_out_but_not_what_reads_a_spill()
    {
        byte[] template = SmallTemplates.Of("xlsx", "item|qty", "x|1", "", "=1|=2|=COUNTA(B5:B9)→1")
            .Replacing(Workbooks.SheetPart, "<f>1<", "<f t='array' ref='A4'>SUM(IF(B2:B2>2,B2:B2*2,0))<")
            .Replacing(
                Workbooks.SheetPart, "<c><f>2</f>", "<c cm='1'><f t='array' ref='B4'>_xlfn.UNIQUE(A2:A2)</f><v>7</v>");

        Assert.Equal("28", Cast.To(OfficeFiles.Template(template, "t.xlsx"), Csv).StoredRows()[^1]);
    }

    [Fact]
    public void A_hidden_row_is_left_out_of_a_subtotal()
    {
        byte[] template =
            SmallTemplates.Of("xlsx", "hide|100", "item|qty", "x|1", "Total|=SUBTOTAL(109,B1:B3)|=SUM(B1:B3)")
            .Replacing(Workbooks.SheetPart, "<sheetData><row>", "<sheetData><row hidden='1'>");

        Assert.Equal("Total|16|116", Workbooks.Fill(template, Csv).StoredRows()[^1]);
    }

    [Fact]
    public void A_chart_keeps_a_copy_of_the_new_cells()
    {
        byte[] report =
            Cast.To(OfficeFiles.Template(OfficeFiles.Sample("sales.xlsx"), "t.xlsx"), OfficeFiles.Sample("sales.csv"))
            .Bytes;

        OfficeFiles.AssertValid(report);
        Assert.Equal(
            ["Amount", "Tea & <milk>", "=1+1", "007", "Crème, \"fraîche\"", "10", "30", "10", "50"],
            OfficeFiles.Xml(report, "xl/charts/chart1.xml").All("pt").Select(point => point.Value));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_result_that_is_text_stays_text(string kind)
    {
        const string Text = " <b>&=1+1  \"x\"\nnext ";
        Converted filled = Cast.To(
            SmallTemplates.Format(kind, "item|again", "x|=A2&\"\""), Cast.Csv([["item"], [Text]]), Cast.PlainCsv);

        Assert.Equal(Text, StoredCells.Of(filled.Bytes)[new CellAddress(1, 1)].Value);
    }

    private static Converted Fill(string kind, params string[] rows) => Cast.To(SmallTemplates.Format(kind, rows), Csv);

    private static byte[] WithSettings(byte[] book, string settings) =>
        book.Replacing("xl/workbook.xml", "</sheets>", $"</sheets><calcPr {settings}/>");
}
