using System.Security;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Templates.Odt;

public class OdtTemplateTests
{
    private const string Data = "item,qty\ntea,2\nmilk,3\nrice,5\n", Covered = "<table:covered-table-cell/>";

    private const string Styles =
        "<number:number-style style:name='N2'><number:number number:decimal-places='2' number:min-integer-digits='1'/></number:number-style>"
        + "<style:style style:name='n' style:family='table-cell' style:data-style-name='N2'/>";

    private static readonly string Header = Row(Text("Item"), Text("Qty")), Sample = Row(Text("x"), Text("1"));

    [Fact]
    public void LibreOffice_reads_the_report_and_works_out_its_formulas()
    {
        using var sandbox = new Sandbox();
        byte[] sums = Template(
            Table("Above", 1, Row(Number("sum <T.B2>")))
            + Table("T", 4, Row(Text("Item"), Text("Qty"), Text("Share"), Text("So far"))
                + Row(Text("x"), Number(), Number("<B2>/<B3>"), Number("sum <B1:B2>"))
                + Row(Text("Total"), Number("sum <B2:B2>"), Number("<B2>"), Text("-"))));
        sandbox.Write("sums.odt", Fill(sums).Bytes);
        string csv = File.ReadAllText(Repository.PathOf("tests/Rowcast.Tests/Templates/Samples/sales.csv"));
        sandbox.Write("sales.odt", Cast.To(OfficeFiles.Template(OfficeFiles.Sample("sales.odt"), "t.odt") with { Comment = "March" }, csv).Bytes);

        OfficeFiles.Convert(sandbox, "pdf", "sums.odt", "sales.odt");

        string Words(string name) => Regex.Replace(sandbox.Bash($"pdftotext -layout read/{name}.pdf -").Succeeded(), @"\s+", " ").Trim();
        Assert.Equal("10.00 Item Qty Share So far tea 2.00 0.20 2.00 milk 3.00 0.30 5.00 rice 5.00 0.50 10.00 Total 10.00 2.00 -", Words("sums"));
        Assert.StartsWith(
            "Sales Period: March Item Sold on Qty Price Tea & <milk> 2024-03-01 2 5 =1+1 2024-03-15 3 10 007 ",
            Words("sales"),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<B2>*2", "<B4>*2", "<B2>*2")]
    [InlineData("<C1>+<B2>", "<C3>+<B4>", "<C1>+<B2>")]
    [InlineData("sum(<A2:B2>)", "sum(<A4:B4>)", "sum(<A2:B4>)")]
    [InlineData("mean <A2>|<B2>", "mean <A4>|<B4>", "mean <A2:A4>|<B2:B4>")]
    [InlineData("max <B2:B1>", "max <B1:B4>", "max <B1:B4>")]
    [InlineData("<T.B3>+<Other.B3>+<B3.1.2>", "<T.B5>+<Other.B3>+<B5.1.2>", "<T.B5>+<Other.B3>+<B5.1.2>")]
    [InlineData("\"<B3>\" < 2 + <B3>", "\"<B3>\" < 2 + <B5>", "\"<B3>\" < 2 + <B5>")]
    public void References_are_copied_down_in_the_pattern_row_and_follow_their_cells_outside_it(string formula, string inLastCopy, string below)
    {
        string row = Row(Text("x"), Number(), Number(formula));

        XElement[] cells = [.. Content(Fill(Template(Table("T", 3, Header + row + row)))).Descendants()
            .Where(cell => cell.Attribute(OdfNames.Table + "formula") is not null)];

        Assert.Equal([$"ooow:{inLastCopy}", $"ooow:{below}"], cells[^2..].Attributes(OdfNames.Table + "formula").Select(found => found.Value));
        Assert.All(cells, cell => Assert.Equal((null, ""), (cell.Attribute(OdfNames.Office + "value"), cell.Value)));
    }

    [Fact]
    public void A_typed_cell_gets_each_value_and_a_misfit_is_text()
    {
        Converted filled =
            Fill(Template(Table("T", 2, Header + Row(Text("x"), Number()))), "item,qty\na,+1.50\nb,few\nc,\n");

        IEnumerable<string> stored = Rows(filled).Skip(1)
            .Select(row => string.Join(' ', row.Elements().Last().Attributes().Select(attribute => attribute.Value)));
        Assert.Equal(["n float 1.50", "n string", "n"], stored);
        Assert.Equal(["type-mismatch"], filled.Codes);
    }

    [Fact]
    public void A_value_takes_the_styles_of_the_sample_but_not_its_link()
    {
        string cell =
            "<table:table-cell><text:p/><text:p text:style-name='P2'>"
            + "<text:a xlink:href='x'><text:span text:style-name='T1'>Sam</text:span></text:a>ple</text:p></table:table-cell>";

        Converted filled = Fill(Template(Table("T", 2, Header + Row(cell, "<table:table-cell/>"))));

        Assert.Contains("\"string\"><text:p text:style-name=\"P2\"><text:span text:style-name=\"T1\">tea</text:span></text:p></",
            OfficeFiles.Text(filled.Bytes, "content.xml"));
        Assert.Equal(["Item|Qty", "tea|2", "milk|3", "rice|5"], Shown(filled));
    }

    [Fact]
    public void A_nested_table_is_found_and_its_data_stays_out_of_the_repeating_header()
    {
        string inner = Table("Inner", 2,
            $"<table:table-header-rows>{Header}"
            + Row(Text("x").Replace("<table:table-cell", "<table:table-cell table:number-columns-repeated='2'")) + "</table:table-header-rows>");

        Converted filled = Fill(
            Template($"<text:section text:name='S'>{Table("Outer", 1, Row($"<table:table-cell>{inner}</table:table-cell>"))}</text:section>"));

        Assert.Equal(["Item|Qty", "tea|2", "milk|3", "rice|5"], Shown(filled).Skip(1));
        Assert.Single(Content(filled).Descendants(OdfNames.Table + "table-header-rows").Elements());
    }

    [Fact]
    public void A_merge_from_above_grows_and_one_from_the_pattern_is_split()
    {
        static string Tall(string text) => Text(text).Replace("<table:table-cell", "<table:table-cell table:number-rows-spanned='2'");

        Converted filled = Fill(Template(
            Table("T", 3, Row(Tall("Side"), Text("Item"), Text("Qty")) + Row(Covered, Tall("x"), Text("1")) + Row(Text("End"), Covered, Text("")))));

        Assert.Equal("4", Assert.Single(Content(filled).Descendants().Attributes(OdfNames.Table + "number-rows-spanned")).Value);
        Assert.Equal([0, 1, 1, 1, 0], Rows(filled).Select(row => row.Elements(OdfNames.Table + "covered-table-cell").Count()));
        Assert.Equal(["template-merge"], filled.Codes);
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 4)]
    public void Names_and_ids_are_unique_in_the_copies(bool append, int rows)
    {
        string extra =
            "<table:table-cell><text:p xml:id='p'><text:bookmark text:name='b'/><draw:frame draw:name='f'/><text:bookmark-ref text:ref-name='b'/>"
            + $"<text:note text:id='n'/></text:p>{Table("Inner", 1, Row(Text("y")))}</table:table-cell>";
        TemplateFormat format =
            OfficeFiles.Template(Template(Table("T", 3, Header + Row(Text("x"), Text("1"), extra))), "t.odt") with { Append = append };

        XAttribute[] attributes = [.. Rows(Cast.To(format, Data)).First().Parent!.Descendants().Attributes()];

        string[] Named(params string[] names) =>
            [.. attributes.Where(attribute => names.Contains(attribute.Name.LocalName)).Select(attribute => attribute.Value)];
        Assert.Equal(5 * rows, Named("id", "name").Distinct().Count());
        Assert.Equal(Named("name").Where(name => name[0] == 'b'), Named("ref-name"));
    }

    [Fact]
    public void Placeholders_are_replaced_across_spans_and_in_footers_but_not_in_the_data()
    {
        byte[] template = Template("<text:p>[com<text:span>ment] [date-1</text:span><text:s/>%d.%m.]</text:p>" + Table("T", 2, Header + Sample))
            .With("styles.xml", xml => xml.Replace("</office:master-styles>",
                "<style:master-page style:name='M'><style:footer><text:p>[comment]</text:p></style:footer></style:master-page>"
                + "</office:master-styles>"));
        TemplateFormat format =
            OfficeFiles.Template(template, "t.odt") with { Comment = "a  <b>", Now = new DateTimeOffset(2024, 3, 1, 0, 0, 0, TimeSpan.Zero) };

        Converted filled = Cast.To(format, "item,qty\n[comment],1\n");

        Assert.Equal("a  <b> 29.02.", OdfParagraphs.Read(Content(filled).Descendants(OdfNames.Text + "p").First()));
        Assert.Equal("a  <b>", OdfParagraphs.ReadCell(OfficeFiles.Xml(filled.Bytes, "styles.xml").Descendants(OdfNames.Style + "footer").Last()));
        Assert.Equal("[comment]|1", Shown(filled).Last());
    }

    [Fact]
    public void No_data_gives_one_empty_row_and_an_ott_gives_a_document()
    {
        const string Type = "application/vnd.oasis.opendocument.text";
        byte[] template = Template(Table("T", 2, Header + Row(Text("x"), Number())))
            .With("mimetype", type => type + "-template").With("META-INF/manifest.xml", xml => xml.Replace(Type, Type + "-template"));

        Converted filled = Fill(template, "item,qty\n");

        Assert.Equal(["Item|Qty", "|"], Shown(filled));
        Assert.Equal(Type, OfficeFiles.Text(filled.Bytes, "mimetype"));
        Assert.DoesNotContain("-template", OfficeFiles.Text(filled.Bytes, "META-INF/manifest.xml"));
    }

    [Fact]
    public void A_row_of_options_goes_and_formulas_move_up()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", Data.Replace("item", "Goods"));
        sandbox.Write("t.odt", Template(Table("T", 2, Row(Text("csv2odf:-H"), Text("")) + Header + Sample + Row(Text("Total"), Number("sum <B3>")))));

        sandbox.Bash("rowcast csv2odf in.csv t.odt out.odt").Succeeded();

        var filled = new Converted(File.ReadAllBytes(sandbox.PathOf("out.odt")), []);
        Assert.Equal(["Goods|qty", "tea|2", "milk|3", "rice|5", "Total|"], Shown(filled));
        Assert.Contains("sum &lt;B2:B4&gt;", OfficeFiles.Text(filled.Bytes, "content.xml"));
    }

    [Theory]
    [InlineData("<text:table-formula text:formula='ooow:&lt;T.B2&gt;'>77</text:table-formula>", "template-field")]
    [InlineData("<draw:frame><draw:object draw:notify-on-update-of-ranges='T.A1:T.B2'/></draw:frame>", "template-chart")]
    public void What_Writer_does_not_bring_up_to_date_is_warned_of(string markup, string code)
    {
        Converted filled = Fill(Template($"{Table("T", 2, Header + Sample)}<text:p>{markup}</text:p>"));

        Assert.Equal([code], filled.Codes);
        Assert.DoesNotContain("77", Content(filled).Value);
    }

    [Fact]
    public void Repeats_past_the_limit_are_refused()
    {
        byte[] template = Template(
            Table("T", 2, Header + Sample.Replace("<table:table-row", "<table:table-row table:number-rows-repeated='2000000000'")));

        Assert.Contains("which is the limit", Assert.Throws<RowcastException>(() => Fill(template)).Message);
    }

    private static string Text(string text) => $"<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>";

    private static string Number(string? formula = null) =>
        $"<table:table-cell table:style-name='n' {(formula is null ? "" : $"table:formula='ooow:{SecurityElement.Escape(formula)}'")}"
        + " office:value-type='float' office:value='77'><text:p>77.00</text:p></table:table-cell>";

    private static string Row(params string[] cells) => $"<table:table-row>{string.Concat(cells)}</table:table-row>";

    private static string Table(string name, int columns, string rows) =>
        $"<table:table table:name='{name}'><table:table-column table:number-columns-repeated='{columns}'/>{rows}</table:table>";

    private static byte[] Template(string body) => OfficeFiles.Sample("sales.odt").With("content.xml", xml =>
        $"{xml[..xml.IndexOf("</office:automatic-styles>", StringComparison.Ordinal)]}{Styles}</office:automatic-styles>"
        + $"<office:body><office:text>{body}</office:text></office:body></office:document-content>");

    private static Converted Fill(byte[] template, string csv = Data) => Cast.To(OfficeFiles.Template(template, "t.odt"), csv);

    private static XElement Content(Converted filled) => OfficeFiles.Xml(filled.Bytes, "content.xml");

    private static IEnumerable<XElement> Rows(Converted filled) => Content(filled).Descendants(OdfNames.Table + "table-row");

    private static IEnumerable<string> Shown(Converted filled) =>
        Rows(filled).Select(row => string.Join('|', row.Elements().Select(OdfParagraphs.ReadCell)));
}
