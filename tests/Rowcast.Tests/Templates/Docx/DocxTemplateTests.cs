using System.Text;
using System.Xml.Linq;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Docx;
using Rowcast.Tests.Writing.Office.Ods;
using static Rowcast.Tests.Writing.Office.Docx.WordFiles;

namespace Rowcast.Tests.Templates.Docx;

public sealed class DocxTemplateTests
{
    private const string Data = "item,qty\nTea,2\nMilk,1200.5\nRye,3\n";
    private const string Restart = "<w:vMerge w:val=\"restart\"/>", Continue = "<w:vMerge/>";
    private const string Binding = "<w:dataBinding w:xpath=\"/a\" w:storeItemID=\"{6C3C8BC8-F283-45AE-878A-BAB7291924A1}\"/>";

    private static readonly string Header = Row("Item", "Qty"), Plain = Table(Header, Row("Sample", "1"));
    private static readonly string[] Filled = ["Item|Qty", "Tea|2", "Milk|1200.5", "Rye|3"];

    [Fact]
    public void LibreOffice_reads_reports_from_templates_in_Words_manner_and_its_own()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("sales.odt", OfficeFiles.Sample("sales.odt"));
        OfficeFiles.Convert(sandbox, "docx", "sales.odt");
        string csv = Encoding.UTF8.GetString(OfficeFiles.Sample("sales.csv"));
        sandbox.Write("word.docx", Fill(OfficeFiles.Sample("sales.docx"), csv, comment: "March & April").Bytes);
        sandbox.Write("libre.docx", Fill(File.ReadAllBytes(sandbox.PathOf("read/sales.docx")), csv, comment: "March & April").Bytes);
        OfficeFiles.Convert(sandbox, OfficeFiles.PlainText, "word.docx", "libre.docx");
        Assert.All(["word", "libre"], name => Assert.Equal(
            "Sales|Period: March & April|Item|Sold on|Qty|Price|Tea & <milk>|2024-03-01|2|5|=1+1|2024-03-15|3|10|007|2024-12-31|4|2.5|"
            + "Crème, \"fraîche\"|2025-01-02|1|50|Prices before tax",
            sandbox.Read($"read/{name}.txt").Trim().ReplaceLineEndings("|")));
    }

    [Fact]
    public void LibreOffice_works_out_the_formulas_over_all_the_records()
    {
        using var sandbox = new Sandbox();
        string totals = Row("Total", Cell(Field("=SUM(ABOVE)", "1")), Cell(Field("=MAX(B2:B2)", "1")));
        sandbox.Write("total.docx", Fill(Table(Row("Item", "Qty", "Twice"), Row("Sample", "1", Cell(Field("=B2*2", "2"))), totals)).Bytes);

        // It calculates only when it lays out pages.
        OfficeFiles.Convert(sandbox, "pdf", "total.docx");
        Assert.Matches(
            @"Tea +2 +4\s+Milk +1200.5 +2401\s+Rye +3 +6\s+Total +1205.5 +1200.5", sandbox.Bash("pdftotext -layout read/total.pdf -").Succeeded());
    }

    [Fact]
    public void The_samples_formatting_is_kept_even_if_it_is_empty()
    {
        string link = $"<w:hyperlink w:anchor=\"x\">{Run("Sam", "<w:b/>")}</w:hyperlink>{Run("ple", "<w:strike/>")}</w:p><w:p>{Run("more")}";
        Converted report = Fill(
            Table(Header, Row(Cell(link), Cell("<w:pPr><w:jc w:val=\"right\"/><w:rPr><w:i/></w:rPr></w:pPr>"))),
            "item,qty\n\" a\tb\nc \",1\n[date],2\n");
        Assert.Equal(["Item|Qty", " a\tb\nc |1", "[date]|2"], report.Lines());
        Assert.Equal(["b", "i", "b", "i"], report.All("r").Elements(W + "rPr").Elements().Select(format => format.Name.LocalName));
        Assert.Equal((2, 0, 7), (report.All("jc").Length, report.All("hyperlink").Length, report.All("p").Length));
    }

    [Fact]
    public void No_data_gives_one_empty_row_and_appending_keeps_the_rows()
    {
        Assert.Equal(["Item|Qty", "|"], Fill(Plain, "item,qty\n").Lines());
        Assert.Equal(["Item|Qty", "|"], Fill(Plain, "").Lines());
        byte[] earlier = Fill(Table(Header, Row("Sample", "1"), Row("Total", "x"))).Bytes;
        Assert.Equal([.. Filled, "Oats|4", "Total|x"], Fill(earlier, "item,qty\nOats,4\n", append: true).Lines());
        Assert.Equal([.. Filled, "Total|x"], Fill(earlier, "item,qty\n", append: true).Lines());
    }

    [Fact]
    public void Tables_are_found_inside_tables_controls_and_text_boxes()
    {
        string box = $"<w:pict><v:shape id=\"box\"><v:textbox><w:txbxContent>{Plain}</w:txbxContent></v:textbox></v:shape></w:pict>";
        string modern = Drawing(
            $"<wps:wsp><wps:cNvSpPr/><wps:spPr/><wps:txbx><w:txbxContent>{Plain}</w:txbxContent></wps:txbx><wps:bodyPr/></wps:wsp>");
        Assert.Equal(Filled, Fill(Table(Row($"<w:tc>{Plain}</w:tc>"), Row("below"))).Lines(table: 1));
        Assert.Equal(Filled, Fill(Control("", Plain)).Lines());
        Assert.Equal(Filled, Fill($"<w:p><w:r>{box}</w:r></w:p>").Lines());
        Converted twice = Fill(
            $"<w:p><w:r><mc:AlternateContent><mc:Choice Requires=\"wps\">{modern}</mc:Choice>"
            + $"<mc:Fallback>{box}</mc:Fallback></mc:AlternateContent></w:r></w:p>");
        Assert.Equal(Filled, twice.Lines());
        Assert.Single(twice.All("tbl"));
    }

    [Theory]
    [InlineData("2")]
    [InlineData("Title")]
    [InlineData("mark")]
    [InlineData("Second quarter")]
    public void A_table_is_chosen_by_number_title_bookmark_or_caption(string name)
    {
        string second = Table(Row(Cell($"{Bookmark("mark")}{Run("Item")}"), "Qty"), Row("Sample", "1"))
            .Replace("<w:tblPr/>", "<w:tblPr><w:tblCaption w:val=\"Title\"/></w:tblPr>", StringComparison.Ordinal);
        Converted report = Fill(
            TemplateWith($"{Plain}<w:p>{Run("Table ")}{Field("SEQ Table", "1")}{Run(": Second quarter")}</w:p>{second}"), table: name);
        Assert.Equal(["Item|Qty", "Sample|1", .. Filled], report.Lines().Concat(report.Lines(table: 1)));
    }

    [Fact]
    public void Columns_follow_the_grid()
    {
        const string Wide = "<w:gridSpan w:val=\"2\"/>";
        string indented = Row(Cell("Item", Wide), "Qty")
            .Replace("<w:tr>", "<w:tr><w:trPr><w:gridBefore w:val=\"1\"/></w:trPr>", StringComparison.Ordinal);
        Assert.Equal("-|Tea|kept|2", Fill(Table(indented, Row("-", "a", "kept", "1"))).Lines()[1]);
        Assert.Equal(["unplaced-column"], Fill(Table(Header, Row(Cell("both", Wide)))).Codes);
        Assert.Equal("Tea|2", Fill(Table(Row(Cell("Item", Restart), "Sold"), Row(Cell("", Continue), "Qty"), Row("a", "1"))).Lines()[2]);
    }

    [Fact]
    public void A_merged_label_spans_the_records_and_merged_data_is_parted()
    {
        Converted report = Fill(Table(
            Row("Shop", "Item", "Qty"), Row(Cell("North", Restart), Cell("a", Restart), "1"), Row(Cell("", Continue), Cell("", Continue), "end")));
        Assert.Equal(["North|Tea|2", "|Milk|1200.5", "|Rye|3"], report.Lines()[1..4]);
        Assert.Equal(["restart", null, null, null, "restart"], report.All("vMerge").Select(merge => (string?)merge.Attribute(W + "val")));
    }

    [Fact]
    public void Copies_share_no_id_and_no_bound_value()
    {
        const string By = "w:author=\"Rowcast\"";
        string marks =
            $"{Bookmark("once")}<w:commentRangeStart w:id=\"0\"/><w:r>{Drawing("<wps:wsp><wps:cNvSpPr/><wps:spPr/><wps:bodyPr/></wps:wsp>")}</w:r>"
            + "<w:commentRangeEnd w:id=\"0\"/><w:r><w:commentReference w:id=\"0\"/><w:footnoteReference w:id=\"1\"/>"
            + "<w:pict><v:rect id=\"shape\"/></w:pict></w:r>";
        string tracked = $"<w:del w:id=\"7\" {By}><w:r><w:delText>0</w:delText></w:r></w:del><w:ins w:id=\"8\" {By}>{Run("1")}</w:ins>";
        string pattern = Row(
            Control($"<w:id w:val=\"5\"/><w:showingPlcHdr/>{Binding}<w:text/>", Cell(Run("Click", "<w:rStyle w:val=\"PlaceholderText\"/>"))),
            Cell(tracked),
            Cell(marks))
            .Replace("<w:tr>", "<w:tr w14:paraId=\"1A2B3C4D\"><w:trPr><w:tblHeader/></w:trPr>", StringComparison.Ordinal);
        Converted report = Fill(TemplateWith(Table(Header, Control(Binding, pattern)))
            .WithPart("comments", "comments", $"<w:comment w:id=\"0\" {By}><w:p/></w:comment>")
            .WithPart("footnotes", "footnotes", "<w:footnote w:id=\"1\"><w:p/></w:footnote>"));
        Assert.Equal(["Tea|2|", "Milk|1200.5|", "Rye|3|"], report.Lines()[1..]);
        Assert.All(
            ["bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentReference", "footnoteReference", "id"],
            name => Assert.Single(report.All(name)));
        Assert.All(["tblHeader", "dataBinding", "showingPlcHdr", "rStyle", "ins", "del"], name => Assert.Empty(report.All(name)));
        Assert.All(["docPr", "rect"], name => Assert.Equal(3, report.All(name).Attributes("id").DistinctBy(id => id.Value).Count()));
        Assert.Single(report.All("tr").Attributes(), attribute => attribute.Name.LocalName == "paraId");
    }

    [Theory]
    [InlineData("=SUM(ABOVE)", "1205.5")]
    [InlineData("=sum(above) \\# \"$#,##0.00;($#,##0.00)\" \\* MERGEFORMAT", "$1,205.50")]
    [InlineData("=SUM(ABOVE) \\# \"#.##0,00 €\"", "1.205,50 €")]
    public void A_sum_of_the_records_is_worked_out(string code, string total)
    {
        Converted report = Fill(Table(Header, Row("Sample", "1"), Row("Total", Cell(Field(code, "1")))));
        Assert.Equal($"Total|{total}", report.Lines()[^1]);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void A_sum_of_text_is_left_to_Word()
    {
        Converted report = Fill(Table(Header, Row("Sample", "1"), Row(Cell(Field("=SUM(ABOVE)", "1")), "")));
        Assert.Equal(
            ("|", "stale-field", "true"),
            (report.Lines()[^1], Assert.Single(report.Codes), (string?)report.All("fldChar")[0].Attribute(W + "dirty")));
    }

    [Fact]
    public void Other_fields_lose_their_results_and_follow_the_rows()
    {
        string total = $"<w:bookmarkStart w:id=\"1\" w:name=\"total\"/>{Field("=SUM(C2:C2) \\# 0", "99")}<w:bookmarkEnd w:id=\"1\"/>";
        Converted report = Fill($"<w:p>{Field("REF total", "99")}{Field("AUTHOR", "kept")}</w:p>"
            + Table(Header, Row("Sample", "1", Cell($"<w:fldSimple w:instr=\"=b2*2\">{Run("99")}</w:fldSimple>")), Row("Total", "", Cell(total))));
        Assert.Equal(["=B2*2", "=B3*2", "=B4*2"], report.All("fldSimple").Select(field => (string?)field.Attribute(W + "instr")));
        Assert.Equal("=SUM(C2:C4) \\# 0", report.All("instrText")[^1].Value);
        Assert.DoesNotContain("99", TextOf(report.All("body")[0]), StringComparison.Ordinal);
        Assert.Equal("kept", TextOf(report.All("p")[0]));
        Assert.Equal(5, report.All("body").Descendants().Attributes(W + "dirty").Count());
        Assert.Equal(["stale-field", "stale-field", "stale-field"], report.Codes);
    }

    [Fact]
    public void Placeholders_are_replaced_in_every_kind_of_text()
    {
        string split = $"<w:p>{Run("[com", "<w:b/>")}<w:proofErr w:type=\"spellStart\"/>{Run("ment] [da")}{Run("te-1]")}</w:p>";
        string box =
            $"<w:p>{Run("[")}<w:r><w:pict><v:shape><v:textbox><w:txbxContent>{split}</w:txbxContent></v:textbox></v:shape></w:pict></w:r></w:p>";
        byte[] template = TemplateWith(Control(Binding, split) + box + Plain).WithPart("header", "hdr", split).WithPart("footer", "ftr", split)
            .WithPart("endnotes", "endnotes", $"<w:endnote w:id=\"1\">{split}</w:endnote>");
        Converted report = Fill(template, comment: "a <b>\n\tc");
        XElement[] places = [report.All("p")[0], report.All("txbxContent")[0], .. "header footer endnotes".Split(' ')
            .Select(part => OfficeFiles.Xml(report.Bytes, $"word/{part}.xml"))];
        Assert.All(places, place => Assert.Equal("a <b>\n\tc 2024-02-29", TextOf(place)));
        Assert.Empty(report.All("dataBinding"));
        Assert.Equal(OfficeFiles.Parts(template)["word/styles.xml"], OfficeFiles.Parts(report.Bytes)["word/styles.xml"]);
    }

    [Fact]
    public void Another_prefix_and_the_strict_namespace_are_understood()
    {
        byte[] prefixed = TemplateWith(Plain)
            .With(Body, text => text.Replace("w:", "x:", StringComparison.Ordinal).Replace("xmlns:w=", "xmlns:x=", StringComparison.Ordinal));
        Assert.Equal("a\nb|1", Fill(prefixed, "item,qty\n\"a\nb\",1\n").Lines()[1]);
        byte[] strict = TemplateWith(Plain)
            .With(Body, text => text.Replace(W.NamespaceName, "http://purl.oclc.org/ooxml/wordprocessingml/main", StringComparison.Ordinal))
            .With("_rels/.rels", text => text.Replace(
                "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument", StringComparison.Ordinal));
        Assert.Equal(string.Join('|', Filled), string.Join('|', Fill(strict).All("t").Select(text => text.Value)));
    }

    [Fact]
    public void Csv2odf_takes_options_from_the_first_row_and_replaces_the_header()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("t.docx", TemplateWith(Table(Row("csv2odf:-H", ""), Header, Row("Sample", "1"))));
        sandbox.Write("in.csv", "a,b\nTea,2\n");
        sandbox.Run(sandbox.Rowcast, ["csv2odf", "in.csv", "t.docx", "out.docx"]).Succeeded();
        var report = new Converted(File.ReadAllBytes(sandbox.PathOf("out.docx")), []);
        OfficeFiles.AssertValid(report.Bytes);
        Assert.Equal(["a|b", "Tea|2"], report.Lines());
    }

    [Theory]
    [InlineData("vnd.openxmlformats-officedocument.wordprocessingml.template", "vnd.openxmlformats-officedocument.wordprocessingml.document")]
    [InlineData("vnd.ms-word.template.macroEnabledTemplate", "vnd.ms-word.document.macroEnabled")]
    [InlineData("vnd.ms-word.document.macroEnabled", "vnd.ms-word.document.macroEnabled")]
    public void A_dotx_or_dotm_gives_a_document(string before, string after)
    {
        byte[] template = TemplateWith(Plain).With("[Content_Types].xml", text =>
            text.Replace("vnd.openxmlformats-officedocument.wordprocessingml.document", before, StringComparison.Ordinal));
        Assert.Contains($"/{after}.main+xml", OfficeFiles.Text(Fill(template).Bytes, "[Content_Types].xml"), StringComparison.Ordinal);
    }

    private static string Bookmark(string name) => $"<w:bookmarkStart w:id=\"3\" w:name=\"{name}\"/><w:bookmarkEnd w:id=\"3\"/>";

    private static string Drawing(string shape) =>
        "<w:drawing><wp:inline><wp:extent cx=\"9\" cy=\"9\"/><wp:docPr id=\"2\" name=\"Shape\"/>"
        + "<a:graphic xmlns:a=\"http://schemas.openxmlformats.org/drawingml/2006/main\">"
        + $"<a:graphicData uri=\"http://schemas.microsoft.com/office/word/2010/wordprocessingShape\">{shape}</a:graphicData>"
        + "</a:graphic></wp:inline></w:drawing>";

    private static Converted Fill(string body, string csv = Data) => Fill(TemplateWith(body), csv);

    private static Converted Fill(byte[] template, string csv = Data, string? comment = null, string? table = null, bool append = false)
    {
        var now = new DateTimeOffset(2024, 3, 1, 12, 0, 0, TimeSpan.Zero);
        Converted report = Cast.To(
            OfficeFiles.Template(template, "t.docx") with { Comment = comment, Table = table, Append = append, Now = now }, csv);
        OfficeFiles.AssertValid(report.Bytes, template);
        return report;
    }
}
