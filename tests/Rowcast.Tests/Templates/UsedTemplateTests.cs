using System.Globalization;
using System.Text;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates;

/// <summary>Templates as people keep them: with last month's rows, a row of units, or a box beside the table.</summary>
public sealed class UsedTemplateTests
{
    private const string Csv = "item,qty\nTea,2\nJam,4\n";

    public static TheoryData<string> Kinds => ["xlsx", "ods", "docx", "odt", "html"];

    public static TheoryData<string> Sheets => ["xlsx", "ods"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Old_rows_stay_with_a_note_until_they_are_replaced(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(kind, "item|qty", "Old|7", "Older|8", "Oldest|9", "Total|");
        Converted kept = Cast.To(format, Csv), replaced = Cast.To(format with { Replace = true }, Csv);

        Assert.Equal(["item|qty", "Tea|2", "Jam|4", "Older|8", "Oldest|9", "Total"], kept.TableRows(kind));
        Assert.Contains("--replace", Assert.Single(kept.Notes).Message, StringComparison.Ordinal);
        Assert.Equal(["item|qty", "Tea|2", "Jam|4", "Total"], replaced.TableRows(kind));
        Assert.Empty(replaced.Notes.Concat(replaced.Warnings));
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Old_rows_in_a_total_are_a_warning(string kind)
    {
        TemplateFormat format =
            SmallTemplates.Format(kind, "item|qty", "a|7", "b|8", "c|9", "Total|=SUM(B2:B4)→24", "Last|=B4→9");

        Assert.Equal(["old-rows"], Cast.To(format, Csv).Codes);
        Assert.Equal(["Total|6", "Last|4"], Cast.To(format with { Replace = true }, Csv).StoredRows()[3..]);
    }

    [Fact]
    public void The_rows_of_a_database_range_are_replaced()
    {
        byte[] template = SmallTemplates.Of("ods", "item|qty", "a|7", "b|8", "c|9", "|=SUM(B2:B4)").Replacing(
            "content.xml",
            "</office:spreadsheet>",
            "<table:database-ranges>"
            + "<table:database-range table:name='Lines' table:target-range-address='Data.A1:Data.B4'/>"
            + "</table:database-ranges></office:spreadsheet>");

        Assert.Equal(
            ["item|qty", "Tea|2", "Jam|4", "|6"], Cast.To(OfficeFiles.Template(template, "t.ods"), Csv).StoredRows());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_row_of_units_is_not_the_pattern(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(kind, "item|qty", "|pcs", "x|1");

        Assert.Equal(["item|qty", "|pcs", "Tea|2", "Jam|4"], Cast.To(format, Csv).TableRows(kind));
        Assert.Equal(
            ["item|qty", "Tea|2", "Jam|4", "x|1"], Cast.To(format with { PatternRow = 2 }, Csv).TableRows(kind));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_sample_number_that_no_column_replaces_gets_a_note(string kind) => Assert.Contains(
        "discount",
        Assert.Single(Cast.To(SmallTemplates.Format(kind, "item|qty|discount", "x|1|0.1"), Csv).Notes).Message,
        StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void An_opening_balance_is_not_the_pattern(string kind) => Assert.Equal(
        ["Opening||100", "Tea|2|102", "Jam|4|106"],
        Cast.To(SmallTemplates.Format(kind, "item|qty|balance", "Opening||100", "x|1|=C2+B3"), Csv).StoredRows()[1..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_ledger_whose_first_formula_differs_is_carried_on(string kind)
    {
        TemplateFormat format =
            SmallTemplates.Format(kind, "item|qty|balance", "a|100|=B2", "b|20|=C2+B3", "c|30|=C3+B4");

        Assert.Equal(
            ["c|30|150", "Tea|2|152", "Jam|4|156"], Cast.To(format with { Append = true }, Csv).StoredRows()[3..]);
        Assert.Equal(["Tea|2|2", "Jam|4|6"], Cast.To(format with { Replace = true }, Csv).StoredRows()[1..]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_box_beside_the_table_is_neither_repeated_nor_removed(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(
            kind, "item|qty", "a|7||Post|5", "b|8||Box|1", "c|9||Both|=SUM(E2:E3)→6", "Total|=SUM(B2:B4)+E4") with
        {
            Replace = true,
        };

        Assert.Equal(
            ["Tea|2||Post|5", "Jam|4||Box|1", "|||Both|6", "Total|12"], Cast.To(format, Csv).StoredRows()[1..]);
        Assert.Equal(
            ["Oil|1||Both|6", "Rye|3", "Total|16"], Cast.To(format, $"{Csv}Oil,1\nRye,3\n").StoredRows()[3..]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_word_as_the_sample_does_not_make_text_of_what_is_summed(string kind) => Assert.Equal(
        "Total|6",
        Cast.To(SmallTemplates.Format(kind, "item|qty", "name|amount", "Total|=SUM(B2:B2)"), Csv).StoredRows()[^1]);

    [Theory]
    [InlineData("[h]:mm", "25:30", "1.0625")]
    [InlineData("$#,##0.00", "\"$1,234.50\"", "1234.5")]
    public void Hours_and_money_are_numbers_in_cells_formatted_for_them(string code, string value, string total)
    {
        byte[] template = SmallTemplates.Of("xlsx", "item|qty", "x|1", "Total|=SUM(B2)").WithFormat(code)
            .Replacing(Workbooks.SheetPart, "<c><v>1", "<c s='1'><v>1");

        Assert.Equal($"Total|{total}", Workbooks.Fill(template, $"item,qty\na,{value}\n").StoredRows()[^1]);
    }

    [Fact]
    public void A_header_may_have_two_merged_rows()
    {
        byte[] template = SmallTemplates.Of("xlsx", "item|Amounts", "|qty|twice", "x|1|=B3*2").Replacing(
            Workbooks.SheetPart,
            "</sheetData>",
            "</sheetData><mergeCells><mergeCell ref='A1:A2'/><mergeCell ref='B1:C1'/></mergeCells>");

        Assert.Equal(["Tea|2|4", "Jam|4|8"], Workbooks.Fill(template, Csv).StoredRows()[2..]);
    }

    [Fact]
    public void A_row_grows_with_its_wrapped_text()
    {
        byte[] template = SmallTemplates.Of("xlsx", "item|qty", "x|1").WithFormat("0")
            .Replacing("xl/styles.xml", "<cellXfs><xf/>", "<cellXfs><xf><alignment wrapText='1'/></xf>");

        string[] heights = Workbooks.Fill(template, "item,qty\nTea,1\n\"a\nb\nc\",2\n").Values("row", "ht");

        Assert.InRange(double.Parse(heights[2], CultureInfo.InvariantCulture), 40, 60);
    }

    [Fact]
    public void A_workbook_is_not_written_under_the_name_of_a_PDF()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("t.xlsx", SmallTemplates.Of("xlsx", "item|qty", "x|1"));

        Outcome refused =
            sandbox.Run("rowcast", ["--template", "t.xlsx", "-o", "out.pdf"], Encoding.UTF8.GetBytes(Csv));

        Assert.Equal((2, false), (refused.Status, File.Exists(sandbox.PathOf("out.pdf"))));
        Assert.Contains("soffice --headless --convert-to pdf out.xlsx", refused.Errors, StringComparison.Ordinal);
    }
}
