using System.Text;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Ods;
using static Rowcast.Tests.Writing.Office.Ods.OdsBooks;

namespace Rowcast.Tests.Templates.Ods;

public sealed class OdsTemplateTests
{
    private const string Three = "item,qty\na,2\nb,3\nc,4\n";

    private static readonly string Sales = Encoding.UTF8.GetString(OfficeFiles.Sample("sales.csv"));

    [Fact]
    public void A_column_that_gets_a_format_for_dates_and_times_is_made_wide_enough()
    {
        byte[] template = Book(Sheet("S", Row(Text("day"), Text("at"))));

        Converted filled = Cast.To(OfficeFiles.Template(template, "t.ods"), "day,at\n2024-03-01,2024-03-01 10:15:30\n");

        Assert.Equal(["114pt"], filled.Values("column-width"));
        Assert.Equal(
            ["", "co0-data1", "7"], filled.Elements("table-column").Select(column => string.Concat(column.Attributes().Select(own => own.Value))));
    }

    [Fact]
    public void A_chart_grows_and_stores_the_records_in_place_of_the_sample()
    {
        const string Footer = "<style:footer><text:p>In [com<text:span>ment]</text:span></text:p></style:footer>";
        byte[] template = OfficeFiles.Sample("sales.ods")
            .With("Object 1/content.xml", chart => chart.Replace(">Amount<", ">[comment]<", StringComparison.Ordinal))
            .With("styles.xml", styles => styles.Replace("<style:footer style:display=\"false\"/>", Footer, StringComparison.Ordinal));
        Converted filled = Cast.To(OfficeFiles.Template(template, "t.ods") with { Comment = "March" }, Sales);

        Assert.Equal(["Sales.E3:Sales.E6"], filled.Values("values-cell-range-address", "Object 1/content.xml"));
        Assert.Equal(["Sales.A3:Sales.A6 Sales.E2:Sales.E2 Sales.E3:Sales.E6"], filled.Values("notify-on-update-of-ranges"));
        Assert.Equal(["Sales.E3:Sales.E6"], filled.Values("target-range-address"));
        Assert.Equal(
            ["March", "Amount", "Tea & <milk>", "10", "=1+1", "30", "007", "10", "Crème, \"fraîche\"", "50"],
            OfficeFiles.Xml(filled.Bytes, "Object 1/content.xml").Descendants(OdfNames.Text + "p")
                .Select(paragraph => paragraph.Value));
        Assert.Contains("In March", OfficeFiles.Xml(filled.Bytes, "styles.xml").Value, StringComparison.Ordinal);
        Assert.DoesNotContain(
            filled.Values("full-path", "META-INF/manifest.xml").Concat(filled.Values("href")).Concat(OfficeFiles.Parts(filled.Bytes).Keys),
            name => name.Contains("ObjectReplacements", StringComparison.Ordinal));
    }

    [Fact]
    public void The_filler_is_shortened_and_a_run_that_holds_the_pattern_is_split()
    {
        Converted filled = Fill(Sheet("S", Header, Repeat(1_048_574, Row("<table:table-cell table:number-columns-repeated='16384'/>")), Row(Blank)));

        Assert.Equal(["1048572"], filled.Values("number-rows-repeated"));
        Assert.Equal(5, filled.Elements("table-row").Length);
    }

    [Fact]
    public void Rows_that_would_push_content_off_the_sheet_are_refused()
    {
        string sheet = Sheet("S", Header, Sample, Repeat(1_048_572, Row(Blank)), Row(Text("end")));

        Assert.Empty(Fill(sheet, "item,qty\na,2\nb,3\n").Warnings);
        Assert.StartsWith(
            "in.csv:4: a sheet ends at row 1,048,576", Assert.Throws<RowcastException>(() => Fill(sheet)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Addresses_outside_the_cells_follow_the_rows()
    {
        const string Around = """
            <calcext:conditional-formats><calcext:conditional-format calcext:target-range-address='S.B2'>
            <calcext:condition calcext:value='formula-is([.B2]&gt;[.$B$3])' calcext:base-cell-address='S.B2'/>
            </calcext:conditional-format></calcext:conditional-formats>
            <calcext:sparkline-groups><calcext:sparkline calcext:cell-address='S.D2' calcext:data-range='S.B2:S.C2'/></calcext:sparkline-groups>
            """;
        string sheet = Sheet("S", Header, Row(Text("x"), Number("table:content-validation-name='v'")), Row(Text("end")), Around)
            .Replace("name='S'", "name='S' table:print-ranges='S.A1:S.B3'", StringComparison.Ordinal);
        Converted filled = Fill(
            $"""
            <table:content-validations>
            <table:content-validation table:name='v' table:condition='of:cell-content()&lt;[.$B$3]' table:base-cell-address='T.B2'/>
            </table:content-validations>{Sheet("T", Header)}{sheet}
            <table:named-expressions><table:named-range table:cell-range-address='$S.$B$2'/>
            <table:named-expression table:expression='of:=SUM([$S.$B$2])'/>
            </table:named-expressions>
            <table:database-ranges><table:database-range table:name='Orders' table:target-range-address='S.A1:S.B2'/></table:database-ranges>
            <table:data-pilot-tables><table:data-pilot-table table:target-range-address='S.A8:S.B9' table:buttons='S.A8'>
            <table:source-cell-range table:cell-range-address='S.A1:S.B2'/></table:data-pilot-table></table:data-pilot-tables>
            """,
            styles: "<style:style><style:map style:condition='cell-content()=[.B2]' style:base-cell-address='S.B3'/></style:style>",
            table: "Orders");

        Assert.Equal(["S.A1:S.B5"], filled.Values("print-ranges"));
        Assert.Equal(["cell-content()=[.B2]", "of:cell-content()<[.$B$5]"], filled.Values("condition"));
        Assert.Equal(["S.B5", "T.B2", "S.B2"], filled.Values("base-cell-address"));
        Assert.Contains("formula-is([.B2]>[.$B$5])", filled.Values("value"));
        Assert.Equal(["S.B2:S.B4", "S.A1:S.B4", "S.A10:S.B11"], filled.Values("target-range-address"));
        Assert.Equal(["$S.$B$2:$S.$B$4", "S.A1:S.B4"], filled.Values("cell-range-address"));
        Assert.Equal(["of:=SUM([$S.$B$2:.$B$4])"], filled.Values("expression"));
        Assert.Equal(["S.A10"], filled.Values("buttons"));
        Assert.Equal(["S.B2:S.C2", "S.B3:S.C3", "S.B4:S.C4"], filled.Values("data-range"));
        Assert.Equal(["stale-pivot"], filled.Codes);
    }

    [Fact]
    public void Shapes_keep_their_size_and_those_in_the_pattern_are_not_repeated()
    {
        static string Shape(string name, string end) => $"<draw:rect draw:name='{name}' table:end-cell-address='{end}'/>";

        Converted filled = Fill(Sheet(
            "S",
            "<table:shapes><draw:rect svg:y='0.2in'/><draw:rect svg:y='1in'/></table:shapes>",
            Header,
            Row(
                Text("x", note: "<office:annotation><text:p>note</text:p></office:annotation>"),
                $"<table:table-cell>{Shape("beside", "S.F9")}</table:table-cell>"),
            Row($"<table:table-cell>{Shape("below", "S.F9")}</table:table-cell>")));

        Assert.Equal(["S", "beside", "below"], filled.Values("name"));
        Assert.Equal(["S.F9", "S.F11"], filled.Values("end-cell-address"));
        Assert.Equal(["0.2in", "97.6pt"], filled.Values("y"));
        Assert.Equal("notea", Assert.Single(filled.Elements("annotation")).Parent!.Value);
        Assert.Equal(["2", "3", "4"], filled.Values("value"));
    }

    [Fact]
    public void Merges_are_copied_within_the_pattern_and_stretched_across_it()
    {
        Converted filled = Fill(Sheet(
            "S",
            Row(Text("item"), Blank, Text("qty"), Text("side", Span(3, 1))),
            Row(Text("x", Span(1, 2)), Covered, Number(Span(2, 1)), Covered),
            Row(Blank, Blank, Covered, Covered)));

        Assert.Equal(["5", "1", "1", "1", "1", "1", "1"], filled.Values("number-rows-spanned"));
        Assert.Equal(7, filled.Elements("covered-table-cell").Length);
        Assert.Empty(filled.Warnings);
    }

    [Fact]
    public void A_merge_that_would_hide_data_is_split()
    {
        Converted filled = Fill(Sheet("S", Header, Row(Text("x", Span(1, 2)), Covered)));

        Assert.Equal(["template-merge"], filled.Codes);
        Assert.Empty(filled.Values("number-columns-spanned"));
        Assert.Equal(["2", "3", "4"], filled.Values("value"));
    }

    [Fact]
    public void An_array_formula_loses_all_its_results_and_is_never_split()
    {
        string[] array = [Row(Blank, Blank, Formula("{1|2}*[.$B$2]", Matrix(2))), Row(Blank, Blank, Number())];

        Assert.DoesNotContain("999", Fill(Sheet("S", [Header, Sample, .. array])).Values("value"));
        Assert.Contains(
            "array formula in C2", Assert.Throws<RowcastException>(() => Fill(Sheet("S", [Header, .. array]))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<table:table-cell office:value-type='string'><text:p>x</text:p></table:table-cell>", "12", "string")]
    [InlineData("<table:table-cell office:value-type='float' office:value='1'/>", "+007", "float")]
    [InlineData("<table:table-cell office:value-type='float' office:value='1'/>", "none", "string", "type-mismatch")]
    [InlineData("<table:table-cell office:value-type='currency' office:value='1'/>", "5", "currency")]
    [InlineData("<table:table-cell office:value-type='time' office:time-value='PT1H'/>", "09:30", "time")]
    [InlineData("<table:table-cell table:style-name='share'/>", "15%", "percentage")]
    [InlineData("<table:table-cell table:style-name='general'/>", "007", "string")]
    [InlineData("<table:table-cell><text:p>csv2odf-date</text:p></table:table-cell>", "2024-03-01", "date")]
    [InlineData("<table:table-cell office:value-type='string'><text:p>[csv2odf-date]</text:p></table:table-cell>", "2024-03-01", "date")]
    public void The_pattern_cell_decides_the_type(string cell, string value, string type, params string[] warnings)
    {
        const string Styles = """
            <number:percentage-style style:name='P'/>
            <number:number-style style:name='G'><number:number number:min-integer-digits='1'/></number:number-style>
            <style:style style:name='share' style:family='table-cell' style:data-style-name='P'/>
            <style:style style:name='general' style:family='table-cell' style:data-style-name='G'/>
            """;
        Converted filled = Fill(Sheet("S", Header, Row(Blank, cell)), $"item,qty\na,{value}\n", Styles);

        Assert.Equal(type, filled.Values("value-type")[^1]);
        Assert.Equal(warnings, filled.Codes);
    }

    [Fact]
    public void An_ots_becomes_an_ordinary_spreadsheet_whose_data_is_outside_the_header_rows()
    {
        string sheet = Sheet("S", $"<table:table-header-rows>{Header}{Sample}</table:table-header-rows>");
        Converted filled = Cast.To(OfficeFiles.Template(Book(sheet, type: OdfPackage.Spreadsheet + "-template"), "t.ots"), Three);

        Assert.Equal(OdfPackage.Spreadsheet, OfficeFiles.Text(filled.Bytes, "mimetype"));
        Assert.Equal(OdfPackage.Spreadsheet, filled.Values("media-type", "META-INF/manifest.xml")[0]);
        Assert.Single(filled.Elements("table-header-rows").SelectMany(group => group.Elements()));
    }

    private static Converted Fill(string body, string csv = Three, string styles = "", string? table = null) =>
        Cast.To(OfficeFiles.Template(Book(body, styles), "t.ods") with { Table = table }, csv);
}
