using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Docx;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.HardUse;

/// <summary>The limits of office files and their templates: at the edge the document is sound, and past it there is a refusal by name.</summary>
public sealed class OfficeLimitTests
{
    private const int SheetRows = 1_048_576, SheetColumns = 16_384;
    private const string Items = "item,qty\nx,1\n", Pair = "a,b\n1,2\n";

    private static readonly string Top = OdsBooks.Header + OdsBooks.Sample;

    private static readonly Dictionary<string, (int Edge, string Named, Func<int, Converted> Try)> Limits = new()
    {
        ["xlsx rows"] = (3, "1,048,576, so t has room for 3 records", count =>
            Fill(Workbooks.Book($"{Workbooks.Header}<row r='{SheetRows - 2}'>{Workbooks.Text("end")}</row>"), "a,b\n" + Times("1,2\n", count))),
        ["ods rows"] = (3, "1,048,576, so t has room for 3 records", count =>
            Fill(Ods(Top + BlankRows(SheetRows - 5) + OdsBooks.Row(OdsBooks.Text("end"))), "item,qty\n" + Times("x,1\n", count))),
        ["xlsx header"] = (SheetRows - 1, "last row", row => Fill(Workbooks.Book($"<row r='{row}'>{Workbooks.Text("a")}</row>"), "a\n")),
        ["ods header"] = (SheetRows - 1, "last row", row => Fill(Ods(BlankRows(row - 1) + OdsBooks.Header), "item,qty\n")),
        ["xlsx columns"] = (SheetColumns, "16,384", count => Fill(Workbooks.Book(Workbooks.Header), Dates(count))),
        ["ods columns"] = (SheetColumns, "16,384", count => Fill(Ods(Top), Dates(count))),
        ["page header"] = (255, "255", length => Fill(
            Workbooks.Book(Workbooks.Header, "<headerFooter><oddHeader>&amp;C[comment]</oddHeader></headerFooter>"), Pair, Times("x", length - 2))),
        ["parts"] = (60_000, "60,000", count => Fill(WithParts(Ods(Top), count), Items)),
        ["depth"] = (1000, "1,000", depth =>
            Fill(Ods(Top + OdsBooks.Row(OdsBooks.Text($"{Times("<text:span>", depth - 7)}[comment]{Times("</text:span>", depth - 7)}"))), Items)),
        ["spaces"] = (10_000_000, "10,000,000", count =>
            Fill(Ods(Top + OdsBooks.Row(OdsBooks.Text(Spaces(10_000, count / 10_000) + Spaces(1, count % 10_000)))), Items)),
        ["odt repeats"] = (1_000_000, "1,000,000 elements", count => Fill(Odt(Top + Repeats(1000, 1000) + Repeats(1, count - 1_000_000)), Items)),
    };

    public static TheoryData<string> Names => [.. Limits.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_limit_is_reached_and_not_passed(string name)
    {
        (int edge, string named, Func<int, Converted> attempt) = Limits[name];
        byte[] document = attempt(edge).Bytes;
        if (name.StartsWith("xlsx", StringComparison.Ordinal) || name == "page header")
        {
            OfficeFiles.AssertValid(document);
        }
        else
        {
            Assert.Contains(OfficeFiles.Xml(document, OdfPackage.Content).Descendants(OdfNames.Text + "p"), text => text.Value == "item");
        }

        Assert.Contains(named, Assert.Throws<RowcastException>(() => attempt(edge + 1)).Message);
    }

    [Theory]
    [InlineData("x", 100_000)]
    [InlineData("<text:s text:c='10000'/>", 10)]
    public void Repeats_in_odt_cannot_multiply_text_without_end(string text, int times)
    {
        byte[] template = Odt(Top + OdsBooks.Repeat(501, OdsBooks.Row(OdsBooks.Text(Times(text, times)))));
        Assert.Contains("50,000,000 characters", Assert.Throws<RowcastException>(() => Fill(template, Items)).Message);
    }

    [Fact]
    public void A_long_text_that_fills_a_sheet_is_read_once()
    {
        byte[] template = Ods(Top + OdsBooks.Repeat(100_000, OdsBooks.Row(OdsBooks.Text(Times("x", 1_000_000)))));
        Assert.Equal(["100000"], OdsBooks.Values(Fill(template, Items), "number-rows-repeated"));
    }

    [Fact]
    public void Styled_rows_that_are_pushed_off_a_sheet_are_dropped()
    {
        string styled = string.Concat(Enumerable.Range(SheetRows - 59_999, 60_000).Select(row => $"<row r='{row}' ht='9'/>"));
        Converted filled = Fill(Workbooks.Book(Workbooks.Header + styled), "a,b\n" + Times("1,2\n", 30_001));
        IEnumerable<int> kept = OfficeFiles.Xml(filled.Bytes, Workbooks.SheetPart).All("row")
            .Where(row => row.Attribute("ht") is not null).Select(row => (int)row.Attribute("r")!);
        Assert.Equal(Enumerable.Range(SheetRows - 29_999, 30_000), kept);
    }

    [Fact]
    public void Dates_widen_their_own_columns_and_leave_the_rest_of_a_span()
    {
        const string Spans = "<cols><col min='1' max='3' width='5' hidden='0'/><col min='4' max='4' width='4' customWidth='1'/></cols>";
        Converted filled = Fill(Workbooks.Book("", before: Spans), "a,b,c,d,e,f\n1,2024-01-02,1,2024-01-02,1,2024-01-02\n");
        Assert.Equal(
            ["1-1 5 0", "2-2 12 0", "3-3 5 0", "4-4 4 ", "6-6 12 "],
            OfficeFiles.Xml(filled.Bytes, Workbooks.SheetPart).All("col")
                .Select(span => $"{(int?)span.Attribute("min")}-{(int?)span.Attribute("max")} {(int?)span.Attribute("width")} {Hidden(span)}"));

        static string? Hidden(XElement span) => span.Attribute("hidden")?.Value;
    }

    [Fact]
    public void A_formula_may_be_both_deep_and_long()
    {
        static string Formula(string cell) => $"SUMPRODUCT({Times("ABS(", 20_000)}{Times(cell + "+", 20_000)}0{Times(")", 20_001)}";
        byte[] template = Workbooks.Book($"{Workbooks.Header}<row r='3'><c><f>{Formula("A2")}</f></c></row>");
        Assert.Equal("=" + Formula("A2:A3"), Fill(template, Pair + "3,4\n").At("A4"));
    }

    [Theory]
    [InlineData(10_000, 0)]
    [InlineData(10_001, 1)]
    public void Sparklines_in_ods_stop_with_a_warning(int records, int warnings)
    {
        const string Line =
            "<calcext:sparkline-groups><calcext:sparkline calcext:cell-address='S.C2' calcext:data-range='S.B2:S.B2'/></calcext:sparkline-groups>";
        Converted filled = Fill(Ods(Top + Line), "item,qty\n" + Times("x,1\n", records));
        Assert.Equal(Enumerable.Range(2, 10_000).Select(row => $"S.C{row}"), OdsBooks.Values(filled, "cell-address"));
        Assert.Equal(Enumerable.Repeat("sparkline-limit", warnings), filled.Codes);
    }

    [Theory]
    [InlineData(32_765, 0)]
    [InlineData(32_766, 1)]
    public void A_docx_templates_own_rows_count_toward_the_warning(int records, int warnings)
    {
        byte[] template = WordFiles.TemplateWith(WordFiles.Table(WordFiles.Row("a"), WordFiles.Row("x"), WordFiles.Row("end")));
        Assert.Equal(Enumerable.Repeat("long-table", warnings), Fill(template, "a\n" + Times("1\n", records)).Codes);
    }

    [Fact]
    public void A_part_stops_short_of_four_gibibytes()
    {
        var package = new PackageWriter(Stream.Null);
        var mebibyte = new DeflatedPiece();
        mebibyte.Text.Write(new byte[1 << 20]);
        mebibyte.Compress();
        package.BeginPart("sheet.xml");
        for (int count = 1; count < 4096; count++)
        {
            package.Append(mebibyte);
        }

        package.Append(new byte[(1 << 20) - 2]);
        Assert.Contains("4 GiB", Assert.Throws<RowcastException>(() => package.Append("x")).Message);
    }

    [Fact]
    public void A_large_part_of_a_template_is_copied_whole()
    {
        string picture = string.Join(' ', Enumerable.Range(0, 400_000));
        Assert.Equal(picture, OfficeFiles.Text(Fill(Ods(Top).With("picture", _ => picture), Items).Bytes, "picture"));
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Dates(int columns) =>
        $"{string.Join(',', Enumerable.Range(0, columns).Select(column => $"c{column}"))}\n2024-01-02{Times(",2024-01-02", columns - 1)}\n";

    private static string Spaces(int width, int runs) => Times($"<text:s text:c='{width}'/>", runs);

    private static string BlankRows(int count) => OdsBooks.Repeat(count, OdsBooks.Row(OdsBooks.Blank));

    /// <summary>A row of so many elements, which stands for itself and so many copies.</summary>
    private static string Repeats(int elements, int copies) => OdsBooks.Repeat(copies + 1, OdsBooks.Row(Times("<x/>", elements - 1)));

    private static byte[] Ods(string rows) => OdsBooks.Book(OdsBooks.Sheet("S", rows));

    private static byte[] Odt(string rows) => OdsBooks.Book(OdsBooks.Sheet("S", rows), type: OdfPackage.TextDocument)
        .Replacing(OdfPackage.Content, "office:spreadsheet", "office:text");

    private static byte[] WithParts(byte[] package, int count) => OfficeFiles.Zip(
        OfficeFiles.Parts(package).Select(part => (part.Key, part.Value))
            .Concat(Enumerable.Range(0, count).Select(number => ($"p{number}", Array.Empty<byte>()))).Take(count));

    private static Converted Fill(byte[] template, string csv, string? comment = null) =>
        Cast.To(OfficeFiles.Template(template, "t") with { Comment = comment }, csv, Cast.PlainCsv);
}
