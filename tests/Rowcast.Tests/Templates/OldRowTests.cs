using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates;

/// <summary>Where last month's rows end, and what belongs to the table's foot or stands beside it.</summary>
public sealed class OldRowTests
{
    private const string Csv = "item,qty\nTea,2\nJam,4\n";

    public static TheoryData<string> Kinds => ["xlsx", "ods", "docx", "odt", "html"];

    public static TheoryData<string> Sheets => ["xlsx", "ods"];

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Old_rows_go_on_past_a_gap_that_a_total_spans(string kind)
    {
        TemplateFormat format = SmallTemplates.Format(kind, "item|qty", "a|7", "|", "b|8", "c|9", "Total|=SUM(B2:B5)");

        Assert.Equal(["old-rows"], Cast.To(format, Csv).Codes);
        Assert.Equal(["Tea|2", "Jam|4", "Total|6"], Cast.To(format with { Replace = true }, Csv).StoredRows()[1..]);
        Assert.Equal(["Jam|4", "Total|30"], Cast.To(format with { Append = true }, Csv).StoredRows()[^2..]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_label_and_its_figure_past_a_gap_are_no_record(string kind) => Assert.Equal(
        "Budget|500", Replaced(kind, "item|qty", "a|7", "b|8", "|", "Budget|500").TableRows(kind)[^1]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_invoice_keeps_its_foot(string kind)
    {
        string[] foot = ["Shipping||5", "|Packing|1", "|VAT 19%|4", "Amount due||30", "Date:|Signed:", "Thank you!"];
        string[] padded = [.. foot.Select(row => row + new string('|', 3 - row.Split('|').Length))];
        TemplateFormat format = SmallTemplates.Format(kind, ["item|qty|price", "a|7|1", "b|8|2", .. padded]);
        const string Lines = "item,qty,price\nTea,2,3\n";

        Assert.Equal(["Tea|2|3", .. foot], Cast.To(format with { Replace = true }, Lines).TableRows(kind)[1..]);
        Assert.Equal(["Tea|2|3", .. foot], Cast.To(format with { Append = true }, Lines).TableRows(kind)[3..]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void What_differs_among_replaced_rows_is_not_handed_on(string kind)
    {
        Converted filled = Replaced(kind, "no|item|qty|unit|remark", "1|a|7|kg|late", "2|b|8|kg|");

        Assert.Equal(["|Tea|2|kg", "|Jam|4|kg"], filled.TableRows(kind)[1..]);
        Assert.Contains("\"no\"", Assert.Single(filled.Notes).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_that_spans_the_old_rows_does_not_end_them()
    {
        byte[] page = [.. "<table><tr><th>kind<th>item<th>qty<tr><td rowspan=2>Food<td>a<td>7<tr><td>b<td>8</table>"u8];

        Converted filled = Cast.To(OfficeFiles.Template(page, "t.html") with { Replace = true }, Csv);

        Assert.Equal(["Food|Tea|2", "Food|Jam|4"], filled.TableRows("html")[1..]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Records_under_a_subtotal_are_told_of(string kind) => Assert.Equal(
        ["old-rows"],
        Replaced(kind, "item|qty|twice", "a|7|=B2*2", "Subtotal||=SUM(C2:C2)", "b|8|=B4*2", "Subtotal||=SUM(C4:C4)")
            .Codes);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_headed_column_past_a_spacer_is_part_of_the_table(string kind) => Assert.Equal(
        ["1||Tea|2||5", "2||Jam|4||5", "||Total|6||10"],
        Replaced(kind, "no||item|qty||fee", "=ROW()-1||x|1||5", "||Total|=SUM(D2:D2)||=SUM(F2:F2)").StoredRows()[1..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_box_of_one_row_is_not_repeated(string kind) => Assert.Equal(
        ["Tea|2||Lines|2", "Jam|4"], Replaced(kind, "item|qty", "x|1||Lines|=COUNTA(A2:A2)").StoredRows()[1..]);

    [Theory]
    [MemberData(nameof(Sheets))]
    public void The_rows_that_make_room_for_a_box_are_not_records(string kind) => Assert.Equal(
        ["Last|4", "Rows|2"],
        Replaced(kind, "item|qty", "a|7||p|1", "b|8||q|2", "c|9||r|3", "|", "Last|=B4", "Rows|=ROWS(B2:B4)")
            .StoredRows()[^2..]);

    [Fact]
    public void The_sparklines_of_old_rows_go_with_them()
    {
        string lines = string.Concat(Enumerable.Range(2, 3).Select(row =>
            $"<c:sparkline c:cell-address='Data.C{row}' c:data-range='Data.B{row}:Data.B{row}'/>"));
        byte[] template = SmallTemplates.Of("ods", "item|qty", "a|7", "b|8", "c|9").Replacing(
            "content.xml",
            "</table:table>",
            $"<c:sparkline-groups xmlns:c='{Rowcast.Office.Odf.OdfNames.Calcext}'><c:sparkline-group><c:sparklines>"
            + $"{lines}</c:sparklines></c:sparkline-group></c:sparkline-groups></table:table>");

        Converted filled = Cast.To(OfficeFiles.Template(template, "t.ods") with { Replace = true }, Csv);

        Assert.Equal(
            ["Data.C2", "Data.C3"],
            OfficeFiles.Xml(filled.Bytes, "content.xml").All("sparkline").Select(line => line.FirstAttribute!.Value));
    }

    private static Converted Replaced(string kind, params string[] rows) =>
        Cast.To(SmallTemplates.Format(kind, rows) with { Replace = true }, Csv);
}
