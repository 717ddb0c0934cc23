using System.Text.RegularExpressions;
using Rowcast.Tests.Support;
using static Rowcast.Tests.Templates.Xlsx.Workbooks;

namespace Rowcast.Tests.Templates.Xlsx;

public sealed class SheetTests
{
    private const string Three = "a,b\n1,2\n3,4\n5,6\n";
    private const string Samples = "<c><v>1</v></c><c><v>1</v></c>";

    [Fact]
    public void Copies_keep_the_height_and_gaps_but_are_not_hidden()
    {
        Converted filled = Fill(
            Book($"""
                {Header}<row ht="30" customHeight="1" hidden="1">{Samples}<c r="F2"><f>A2</f></c></row>
                <row>{Text("end")}</row>
                """),
            Three);
        Assert.Equal(["", "30", "30", "30", ""], filled.Values("row", "ht"));
        Assert.All(filled.Values("row", "hidden"), Assert.Empty);
        Assert.Equal(["5", "=A4", "'end"], [filled.At("A4"), filled.At("F4"), filled.At("A5")]);
    }

    [Fact]
    public void A_sheet_may_have_a_prefix()
    {
        byte[] template = Book($"{Header}<row>{Text("x")}<c><v>1</v></c><c><f>B2*2</f></c></row>")
            .With(SheetPart, xml => Regex.Replace(xml, "<(/?)(?=[a-z])", "<$1x:").Replace("xmlns=", "xmlns:x=", StringComparison.Ordinal));
        Converted filled = Fill(template, Three);
        Assert.Equal(["'5", "6", "=B4*2"], [filled.At("A4"), filled.At("B4"), filled.At("C4")]);
        Assert.All(OfficeFiles.Xml(filled.Bytes, SheetPart).Descendants(), element => Assert.Equal(Main, element.Name.NamespaceName));
    }

    [Fact]
    public void A_shared_formula_is_expanded_from_its_master_wherever_that_is()
    {
        Converted filled = Fill(
            Book($"""
                {Header}<row>{Samples}</row>
                <row><c><f t="shared" si="0"/><v>1</v></c><c><f t="shared" si="0" ref="A3:C3">SUM(B2)</f></c><c><v>7</v></c></row>
                """),
            Three);
        Assert.Equal(["=SUM(A2:A4)", "=SUM(B2:B4)", "7"], [filled.At("A5"), filled.At("B5"), filled.At("C5")]);
        Assert.All(filled.Values("f", "t"), Assert.Empty);
    }

    [Fact]
    public void Array_formulas_are_copied_and_moved_with_their_ranges_and_without_their_results()
    {
        Converted filled = Fill(
            Book($"""
                {Header}<row>{Samples}<c><f t="array" ref="C2">SUM(A2:B2*2)</f></c></row>
                <row><c><f t="array" ref="A3:B3">SUM(A2:A2)*COLUMN(A1:B1)</f><v>1</v></c><c><v>2</v></c></row>
                """),
            Three);
        Assert.Equal(["C2", "C3", "C4", "A5:B5"], filled.Values("f", "ref"));
        Assert.Equal(["=SUM(A4:B4*2)", "=SUM(A2:A4)*COLUMN(A1:B1)", ""], [filled.At("C4"), filled.At("A5"), filled.At("B5")]);
    }

    [Theory]
    [InlineData("<c><f t=\"array\" ref=\"C2:C3\">A2:A3</f></c>", "", "split the array formula in C2:C3")]
    [InlineData("", "<mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>", "A2:A3 join row 2")]
    [InlineData("<c r=\"A2\"/>", "", "cells of sheet")]
    [InlineData("<c><f t=\"shared\" si=\"4\"/></c>", "", "shares a formula that is missing")]
    [InlineData("<c t=\"s\"><v>4</v></c>", "", "names a text")]
    public void What_cannot_be_filled_soundly_is_refused(string cell, string after, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<RowcastException>(() => Fill(Book($"{Header}<row>{Samples}{cell}</row>", after), Three)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Merges_are_copied_and_moved_but_one_beside_the_table_stays()
    {
        const string Merges = """<mergeCells count="3"><mergeCell ref="B2:C2"/><mergeCell ref="A3:B3"/><mergeCell ref="E1:E2"/></mergeCells>""";
        Converted filled = Fill(Book(Header, Merges), Three);
        Assert.Equal(["B2:C2", "B3:C3", "B4:C4", "A5:B5", "E1:E2"], filled.Values("mergeCell", "ref"));
        Assert.Equal([""], filled.Values("mergeCells", "count"));
    }

    [Fact]
    public void Everything_with_a_place_follows_the_rows()
    {
        const string After = """
            <protectedRanges><protectedRange name="p" sqref="A2:B2"/></protectedRanges>
            <autoFilter ref="A1:B2"><sortState ref="A2:B2"><sortCondition ref="B2"/></sortState></autoFilter>
            <conditionalFormatting sqref="A2 A5"><cfRule type="expression" priority="1"><formula>A2>$B$3</formula></cfRule></conditionalFormatting>
            <dataValidations><dataValidation type="list" sqref="B2"><formula1>$A$7:$A$8</formula1></dataValidation></dataValidations>
            <hyperlinks><hyperlink ref="A2" location="A1"/><hyperlink ref="C2" location="Data!A3"/><hyperlink ref="A3" location="A1"/></hyperlinks>
            <rowBreaks><brk id="1" man="1"/><brk id="2" man="1"/></rowBreaks>
            <ignoredErrors><ignoredError sqref="A2" numberStoredAsText="1"/></ignoredErrors>
            """;
        Converted filled = Fill(Book(Header, After, "<dimension ref=\"A1:B2\"/>"), Three);
        string[] Of(string attribute, params string[] elements) => [.. elements.SelectMany(element => filled.Values(element, attribute))];
        Assert.Equal(
            ["A2:B4", "A2:A4 A7", "B2:B4", "A2:A4"], Of("sqref", "protectedRange", "conditionalFormatting", "dataValidation", "ignoredError"));
        Assert.Equal(["A1:B4", "A2:B4", "B2:B4", "C2:C4", "A5"], Of("ref", "dimension", "autoFilter", "sortState", "sortCondition", "hyperlink"));
        Assert.Equal(["A2>$B$5", "$A$9:$A$10"], [.. filled.Values("formula"), .. filled.Values("formula1")]);
        Assert.Equal(["Data!A5", "A1", "1", "4"], [.. Of("location", "hyperlink"), .. Of("id", "brk")]);
    }

    [Fact]
    public void Newer_formats_and_sparklines_follow_the_rows()
    {
        const string After = """
            <extLst xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"
             xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main">
            <ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"><x14:conditionalFormattings><x14:conditionalFormatting>
            <x14:cfRule type="expression" priority="1"><xm:f>A2>$B$3</xm:f></x14:cfRule><xm:sqref>A2</xm:sqref>
            </x14:conditionalFormatting></x14:conditionalFormattings></ext>
            <ext uri="{05C60535-1F16-4fd2-B633-F4F36F0B64E0}"><x14:sparklineGroups><x14:sparklineGroup><x14:sparklines>
            <x14:sparkline><xm:f>Data!A2:B2</xm:f><xm:sqref>C2</xm:sqref></x14:sparkline>
            <x14:sparkline><xm:f>Data!A2</xm:f><xm:sqref>A3</xm:sqref></x14:sparkline>
            </x14:sparklines></x14:sparklineGroup></x14:sparklineGroups></ext></extLst>
            """;
        Converted filled = Fill(Book(Header, After), Three);
        Assert.Equal(["A2>$B$5", "Data!A2:B2", "Data!A3:B3", "Data!A4:B4", "Data!A2:A4"], filled.Values("f"));
        Assert.Equal(["A2:A4", "C2", "C3", "C4", "A5"], filled.Values("sqref"));
    }

    [Fact]
    public void Placeholders_are_replaced_across_runs_and_in_footers_but_not_in_data()
    {
        const string Title = """<row><c t="inlineStr"><is><r><t>For [com</t></r><r><rPr><b/></rPr><t>ment]!</t></r></is></c></row>""";
        byte[] template = Book(Title + Header, "<headerFooter><oddFooter>&amp;C&amp;12[comment] &amp;P</oddFooter></headerFooter>");
        Converted filled = Fill(template, "a,b\n[comment],x\n", format => format with { Comment = "1 & _x0041_" });
        Assert.Equal(["'For 1 & _x005F_x0041_!", "'[comment]"], [filled.At("A1"), filled.At("A3")]);
        Assert.Equal(["&C&12 1 && _x005F_x0041_ &P"], filled.Values("oddFooter"));
        Assert.Equal("'[comment]", Fill(filled.Bytes, Three, format => format with { Append = true }).At("A3"));
    }

    [Fact]
    public void A_total_above_the_table_knows_the_number_of_rows() =>
        Assert.Equal("=SUM(A3:A5)", Fill(Book($"<row><c><f>SUM(A3)</f></c></row>{Header}"), Three).At("A1"));

    [Fact]
    public void Rows_that_are_pushed_down_count_toward_the_limit_unless_they_are_empty()
    {
        byte[] template = Book($"{Header}<row r=\"1048574\">{Text("end")}</row><row r=\"1048576\" ht=\"9\"/>");
        Assert.Equal("'end", Fill(template, Three).At("A1048576"));
        Diagnostic fault = Assert.Throws<RowcastException>(() => Fill(template, Three + "7,8\n")).Diagnostic;
        Assert.Equal(("too-many-rows", 5), (fault.Code, fault.Line));
        Assert.Contains("room for 3 records", fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Kinds + ".template.main+xml", Kinds + ".sheet.main+xml")]
    [InlineData("application/vnd.ms-excel.template.macroEnabled.main+xml", "application/vnd.ms-excel.sheet.macroEnabled.main+xml")]
    [InlineData("application/vnd.ms-excel.sheet.macroEnabled.main+xml", "application/vnd.ms-excel.sheet.macroEnabled.main+xml")]
    public void Each_variant_gives_an_ordinary_workbook_with_its_other_parts_untouched(string given, string written)
    {
        byte[] template = Book(Header).With("xl/vbaProject.bin", _ => "macros").Replacing("[Content_Types].xml", Kinds + ".sheet.main+xml", given)
            .Replacing(
                "[Content_Types].xml", "<Default ", "<Default Extension=\"bin\" ContentType=\"application/vnd.ms-office.vbaProject\"/><Default ");
        byte[] book = Fill(template, Three).Bytes;
        Assert.Contains(written, OfficeFiles.Text(book, "[Content_Types].xml"), StringComparison.Ordinal);
        Assert.Equal("macros", OfficeFiles.Text(book, "xl/vbaProject.bin"));
    }
}
