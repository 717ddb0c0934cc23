using Rowcast.Tests.Support;
using static Rowcast.Tests.Templates.Xlsx.Workbooks;

namespace Rowcast.Tests.Templates.Xlsx;

public sealed class PatternTypeTests
{
    [Theory]
    [InlineData("0", "1", "+18.80", "18.80")]
    [InlineData("0", "sample", "12", "'12")]
    [InlineData("0", "", "12", "12")]
    [InlineData("0", "", "007", "'007")]
    [InlineData("49", "1", "12", "'12")]
    [InlineData("@", "", "12", "'12")]
    [InlineData("4", "sample", "12", "12")]
    [InlineData("4", "sample", "tea", "'tea")]
    [InlineData("4", "sample", "007", "'007")]
    [InlineData("14", "sample", "tea", "'tea")]
    [InlineData("10", "1", "12.5%", "0.125")]
    [InlineData("14", "sample", "2024-03-01", "45352")]
    [InlineData("14", "1", "2024-03-01 12:00", "45352.5")]
    [InlineData("[$-409]mmm\\ yy;@", "", "2024-03-01", "45352")]
    [InlineData("[h]:mm", "1", "06:00", "0.25")]
    [InlineData("h:mm AM/PM", "1", "2024-03-01 06:00", "45352.25")]
    [InlineData("0.0\" days\";[Red]\\-0.0\\ \\h", "1", "3", "3")]
    [InlineData("General\" m\"", "1", "3", "3")]
    [InlineData("0", "csv2odf-date", "2024-03-01", "45352")]
    [InlineData("14", "[csv2odf-date]", "2024-03-01", "45352")]
    public void The_pattern_cell_decides_how_a_value_is_stored(string format, string sample, string value, string stored)
    {
        string cell = sample is "" or "1" ? $"<c s=\"1\">{(sample == "" ? "" : "<v>1</v>")}</c>" : Text(sample, "s=\"1\"");
        Converted filled = Fill(Book($"{Header}<row>{cell}</row>").WithFormat(format), $"a,b\n{value},x\n");
        Assert.Equal(stored, filled.At("A2"));
        Assert.Empty(filled.Warnings);
    }

    [Fact]
    public void A_value_that_does_not_fit_is_text_with_a_warning()
    {
        Converted filled =
            Fill(Book($"{Header}<row><c><v>1</v></c><c t=\"b\"><v>0</v></c></row>"), "a,b\n2,yes\nmany,\n");
        Assert.Equal(["2", "1", "'many", ""], [filled.At("A2"), filled.At("B2"), filled.At("A3"), filled.At("B3")]);
        Assert.Equal(3, Assert.Single(filled.Warnings).Line);
    }

    [Fact]
    public void A_type_that_the_user_gave_wins()
    {
        ConversionOptions options =
            Cast.PlainCsv with { Types = new TypeOptions { Columns = new Dictionary<string, ColumnType> { ["a"] = ColumnType.Text } } };
        Assert.Equal("'007", Fill(Book($"{Header}<row><c><v>1</v></c></row>"), "a,b\n007,x\n", options: options).At("A2"));
    }

    [Fact]
    public void Dates_in_a_missing_cell_get_a_format_and_room()
    {
        Converted filled = Fill(Book(Header, before: "<cols><col min=\"1\" max=\"5\" width=\"9\"/></cols>"), "a,b\nx,2024-03-01\n");
        Assert.Equal("1", Cells(filled.Bytes)["B2"].Attribute("s")?.Value);
        Assert.Contains(
            OfficeFiles.Parts(filled.Bytes).Keys, part => OfficeFiles.Text(filled.Bytes, part).Contains("\"yyyy-mm-dd\"", StringComparison.Ordinal));
        Assert.Equal(["1", "2", "3"], filled.Values("col", "min"));
        Assert.Equal(["9", "12", "9"], filled.Values("col", "width"));
    }

    [Theory]
    [InlineData("<row s=\"1\" customFormat=\"1\"/>", "")]
    [InlineData("", "<cols><col min=\"1\" max=\"2\" style=\"1\"/></cols>")]
    public void A_missing_cell_has_the_style_of_its_row_or_column(string row, string columns)
    {
        Converted filled = Fill(Book(Header + row, before: columns).WithFormat("@"), "a,b\n1,2\n3,4\n");
        Assert.Equal(("'4", "1"), (filled.At("B3"), Cells(filled.Bytes)["B3"].Attribute("s")?.Value));
    }

    [Fact]
    public void Dates_count_from_1904_where_the_workbook_does()
    {
        byte[] template = Book(Header).Replacing("xl/workbook.xml", "<sheets>", "<workbookPr date1904=\"true\"/><sheets>");
        Assert.Equal("43890", Fill(template, "a,b\n2024-03-01,x\n").At("A2"));
    }
}
