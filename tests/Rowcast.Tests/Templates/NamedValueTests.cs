using System.Text;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Docx;

namespace Rowcast.Tests.Templates;

public sealed class NamedValueTests
{
    private const string Csv = "who,item,qty\nAnn & <Co>,Tea,2\nAnn & <Co>,{{who}},6\n";

    private static readonly ConversionOptions WithRate =
        new() { Constants = new Dictionary<string, string> { ["rate"] = "0.5", ["note"] = "{{who}} [date]" } };

    public static TheoryData<string> Kinds => ["xlsx", "ods", "docx", "odt", "html"];

    public static TheoryData<string> Sheets => ["xlsx", "ods"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_title_block_is_filled_once_and_the_pattern_for_each_record(string kind)
    {
        Converted filled = Fill(
            kind,
            "For|{{ WHO }}|{{note}}",
            "What|How many|Share",
            "{{item}}|{{qty}} pcs|{{$qty / sum(qty)}}",
            "Total|{{sum($qty) * $rate}}|{{nothing}}");

        Assert.Equal(
            [
                "For|Ann & <Co>|{{who}} [date]", "What|How many|Share", "Tea|2 pcs|0.25", "{{who}}|6 pcs|0.75",
                "Total|4|{{nothing}}",
            ],
            filled.TableRows(kind));
        Assert.Equal(["unknown-placeholder"], filled.Warnings.Concat(filled.Notes).Select(own => own.Code));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_form_needs_no_table_and_warns_where_its_rows_differ(string kind)
    {
        Converted filled = Fill(kind, "who|{{who}}", "item|{{item}}", "qty|{{first(qty)}}", "lines|{{count()}}");

        Assert.Equal(["who|Ann & <Co>", "item|Tea", "qty|2", "lines|2"], filled.TableRows(kind));
        Assert.Equal(("item", 3), (Assert.Single(filled.Warnings).Column, filled.Warnings[0].Line));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Earlier_data_is_not_taken_for_placeholders(string kind) => Assert.Equal(
        ["{{item}}|7", "{{rate}}|8", "Tea|2"],
        Cast.To(SmallTemplates.Format(kind, "item|qty", "{{item}}|7", "{{rate}}|8") with { Append = true },
            "item,qty\nTea,2\n", WithRate)
            .TableRows(kind)[1..]);

    [Theory]
    [InlineData("xlsx", "x|1")]
    [InlineData("ods", "x|1")]
    [InlineData("xlsx", "{{item}}|{{qty}}")]
    [InlineData("ods", "{{item}}|{{qty}}")]
    public void A_box_of_placeholders_beside_the_table_is_filled_once(string kind, string pattern) => Assert.Equal(
        ["item|qty||who|Ann & <Co>", "Tea|2||Again|Ann & <Co>", "{{who}}|6"],
        Fill(kind, "|", "item|qty||who|{{who}}", $"{pattern}||Again|{{{{who}}}}").StoredRows());

    [Fact]
    public void A_letter_s_own_list_is_left_alone()
    {
        TemplateFormat format = OfficeFiles.Template(
            WordFiles.TemplateWith(
                $"<w:p>{WordFiles.Run("{{who}}")}</w:p>"
                + WordFiles.Table(WordFiles.Row("item", "qty"), WordFiles.Row("Fee", "1"), WordFiles.Row("Map", "2"))),
            "t.docx");
        var options = new ConversionOptions { Split = new SplitOptions { Every = 1 } };

        Converted doubted = Cast.To(format, Csv, options), told = Cast.To(format with { Table = "none" }, Csv, options);

        Assert.Equal(["item|qty", "Fee|1", "Map|2"], doubted.Lines(1));
        Assert.Equal(doubted.Bytes, told.Bytes);
        Assert.Equal((1, 0), (doubted.Codes.Count("fixed-table".Equals), told.Codes.Length));
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Formulas_calculate_with_named_values(string kind) => Assert.Equal(
        ["0.5|8|Ann & <Co>|5", "item|n|part", "Tea|4|2", "{{who}}|12|6"],
        Fill(kind, "{{rate}}|=SUM(C3:C3)|{{who}}|=A1*10", "item|n|part", "x|{{$qty * 2}}|=B3*$A$1").StoredRows());

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_pattern_shows_the_value_and_a_total_sees_it(string kind)
    {
        var display = new DisplayOptions { Formats = new Dictionary<string, string> { ["qty"] = "0.0\" kg\"" } };
        TemplateFormat format = SmallTemplates.Format(kind, "item|qty", "x|1", "Total|{{first(qty)}} of {{sum(qty)}}");

        string[] rows = Cast.To(format, "item,qty\na,1.26\nb,2\n", new() { Display = display }).TableRows(kind);

        Assert.Equal([kind is "xlsx" or "ods" ? "a|1.26" : "a|1.3 kg", "Total|1.3 kg of 3.26"], [rows[1], rows[^1]]);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void A_further_table_fills_another_header(string kind)
    {
        Input costs = Input.FromStream(new MemoryStream("cost,paid\nRent,7\nPower,3\n"u8.ToArray()));
        TemplateFormat format =
            SmallTemplates.Format(kind, "item|qty", "x|1", "|", "cost|paid", "y|1", "|", "Left|=SUM(B2:B2)-SUM(B5:B5)");

        Converted filled = Cast.To(format, "item,qty\nTea,20\nJam,4\n", new() { Tables = [new("costs", costs)] });

        Assert.Equal(["Rent|7", "Power|3", "Left|14"], filled.StoredRows()[^3..]);
    }

    [Fact]
    public void A_defined_name_is_filled_only_when_values_are_named()
    {
        byte[] template = SmallTemplates.Of("xlsx", "Rate|1|=B1*2", "item|qty", "x|1").Replacing(
            "xl/workbook.xml", "</sheets>",
            "</sheets><definedNames><definedName name='Rate'>Data!$B$1</definedName></definedNames>");
        TemplateFormat format = OfficeFiles.Template(template, "t.xlsx").Load();

        Assert.Equal("Rate|0.5|1", Cast.To(format, "item,qty\na,1\n", WithRate).StoredRows()[0]);
        Assert.Equal("Rate|1|2", Cast.To(format, "item,qty,rate\na,1,9\n").StoredRows()[0]);
    }

    [Theory]
    [InlineData("Amount \\# \"#,##0.00\"", "1,234.50")]
    [InlineData("Amount \\# \"#.##0,00 €\" \\* MERGEFORMAT", "1.234,50 €")]
    [InlineData("Amount \\# $,0.00", "$1,234.50")]
    [InlineData("Amount \\# ,0", "1,235")]
    [InlineData("Day \\@ \"d MMMM yyyy\" \\* Upper", "1 MARCH 2024")]
    [InlineData("\"First Name\" \\* Caps \\b \"Dear \" \\f \",\"", "Dear Ann Lee,")]
    [InlineData("Title \\f \" \"", "")]
    public void Merge_fields_follow_their_switches(string code, string shown)
    {
        byte[] template =
            WordFiles.TemplateWith($"<w:p>{WordFiles.Field($"MERGEFIELD {code}", "«x»")}</w:p>").Replacing(
            "word/settings.xml",
            "<w:defaultTabStop",
            "<w:mailMerge><w:mainDocumentType w:val='formLetters'/>"
            + "<w:dataType w:val='textFile'/></w:mailMerge><w:defaultTabStop");

        Converted letter = Cast.To(
            OfficeFiles.Template(template, "t.docx"), "first name,title,amount,day\nANN lee,,1234.5,2024-03-01\n",
            WithRate);

        Assert.Equal(shown, WordFiles.TextOf(letter.All("body")[0]));
        Assert.Empty(letter.All("fldChar"));
        Assert.DoesNotContain(
            "mailMerge", OfficeFiles.Text(letter.Bytes, "word/settings.xml"), StringComparison.Ordinal);
        OfficeFiles.AssertValid(letter.Bytes, template);
    }

    [Fact]
    public void Split_runs_curled_quotes_and_content_controls_are_filled()
    {
        string runs =
            string.Concat(((string[])["{", "{if($ra", "te, “y”, “n”)}", "} "]).Select(run => WordFiles.Run(run)));
        string control = WordFiles.Control("<w:tag w:val='who'/><w:showingPlcHdr/><w:text/>", WordFiles.Run("Click"));
        byte[] template = WordFiles.TemplateWith($"<w:p>{runs}{control}</w:p>");

        Converted letter = Cast.To(OfficeFiles.Template(template, "t.docx"), Csv, WithRate);

        Assert.Equal("y Ann & <Co>", WordFiles.TextOf(letter.All("body")[0]));
        OfficeFiles.AssertValid(letter.Bytes, template);
    }

    [Fact]
    public void A_loaded_template_is_not_read_again()
    {
        using var sandbox = new Sandbox();
        TemplateFormat loaded = new TemplateFormat(Input.FromFile(sandbox.Write("t.html", "<p>{{who}}"))).Load();
        Input other = Input.FromStream(new MemoryStream(Encoding.UTF8.GetBytes("<p>{{rate}}")));
        File.Delete(sandbox.PathOf("t.html"));

        Assert.Contains("<p>Ann", Cast.To(loaded, Csv).Text, StringComparison.Ordinal);
        Assert.Contains(
            "<p>0.5", Cast.To(loaded with { Template = other }, Csv, WithRate).Text, StringComparison.Ordinal);
    }

    private static Converted Fill(string kind, params string[] rows) =>
        Cast.To(SmallTemplates.Format(kind, rows), Csv, WithRate);
}
