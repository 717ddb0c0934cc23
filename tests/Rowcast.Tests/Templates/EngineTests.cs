using System.Text;
using System.Xml.Linq;
using Rowcast.Fuzz;
using Rowcast.Office;
using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Docx;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Templates;

/// <summary>A template is compiled once, for any number of tables, and filled many times.</summary>
public sealed class EngineTests
{
    private const string Items = "item,qty\nOats,1\nRye,2\nMalt,4\n", Fees = "fee,cost\nPost,10\nTax,20\n";

    [Theory]
    [MemberData(nameof(EveryKindTests.Kinds), MemberType = typeof(EveryKindTests))]
    public void One_compiled_template_fills_many_documents_on_many_threads(string kind)
    {
        byte[] template = OfficeFiles.Sample($"sales.{kind}");
        string[] inputs = [.. Enumerable.Range(1, 12).Select(Sales)];
        var shared = new CompiledFormat(new Template(template, $"t.{kind}"));
        Cast.To(shared, inputs[0]);

        byte[][] filled = [.. inputs.AsParallel().AsOrdered().Select(csv => Cast.To(shared, csv).Bytes)];

        // The same template is also compiled anew, which must not show that it has been used.
        Assert.Equal(inputs.Select(csv => Cast.To(new CompiledFormat(shared.Template), csv).Bytes), filled);
        Assert.Equal(inputs.Length, filled.Select(Convert.ToHexString).Distinct().Count());

        static string Sales(int rows) => "Item,Sold on,Qty,Price\n"
            + string.Concat(Enumerable.Range(1, rows).Select(row => $"Item {row},2024-03-01,{row},2.50\n"));
    }

    [Theory]
    [InlineData("xlsx", true)]
    [InlineData("xlsx", false)]
    [InlineData("ods", true)]
    [InlineData("ods", false)]
    public void Two_tables_on_one_sheet_move_each_other(string kind, bool mainIsAbove)
    {
        byte[] template = SmallTemplates.Of(
            kind,
            "all|=SUM(B3:B3)+SUM(B6)|=B7", "item|qty|twice", "x|1|=B3*2", "sum|=SUM(B3)|",
            "fee|cost|share", "y|1|=B6/$B$4", "sum|=SUM(B6:B6)|=B4+B7");
        var format = new CompiledFormat(new Template(template, $"t.{kind}"), mainIsAbove ? Fees : Items);

        Converted filled = Cast.To(format, mainIsAbove ? Items : Fees);

        Assert.Equal(
            [
                "all,37,30", "item,qty,twice", "Oats,1,2", "Rye,2,4", "Malt,4,8", "sum,7,",
                "fee,cost,share", "Post,10,1.42857142857143", "Tax,20,2.85714285714286", "sum,30,37",
            ],
            AsLibreOfficeShows(filled, kind));
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void Rows_under_the_pattern_can_be_removed(string kind)
    {
        byte[] template =
            SmallTemplates.Of(kind, "item|qty", "x|100", "old|200", "old|300", "sum|=SUM(B2:B4)", "twice|=B5*2");
        var format = new CompiledFormat(new Template(template, $"t.{kind}"))
        {
            Change = plan => plan with { Removed = new RowRange(2, 2) },
        };

        Assert.Equal(
            ["item,qty", "Oats,1", "Rye,2", "Malt,4", "sum,7", "twice,14"],
            AsLibreOfficeShows(Cast.To(format, Items), kind));
    }

    [Fact]
    public void A_long_second_table_is_whole()
    {
        byte[] template = SmallTemplates.Of("xlsx", "item|qty", "x|1", "fee|cost", "y|1", "sum|=SUM(B4)");
        string fees = "fee,cost\n" + string.Concat(Enumerable.Range(1, 40_000).Select(row => $"Fee {row},{row}\n"));

        Converted filled = Cast.To(new CompiledFormat(new Template(template, "t.xlsx"), fees), Items);

        Assert.Equal(["Fee 40000,40000", "sum,800020000"], AsLibreOfficeShows(filled, "xlsx").TakeLast(2));
    }

    [Fact]
    public void A_fault_is_reported_while_the_rows_are_counted()
    {
        var format =
            new CompiledFormat(new Template(SmallTemplates.Of("xlsx", "all|=SUM(B3)", "item|qty", "x|1"), "t.xlsx"));
        string csv = "item,qty\n" + string.Concat(Enumerable.Repeat("Oats,1\n", 200_000)) + "\"open\n";

        Assert.Equal(200_002, Assert.Throws<RowcastException>(() => Cast.To(format, csv)).Diagnostic.Line);
    }

    [Fact]
    public void Each_table_of_a_docx_gets_its_own_rows_and_total()
    {
        byte[] template = WordFiles.TemplateWith(WordTable("fee", "cost") + WordTable("item", "qty"));

        Converted filled = Cast.To(new CompiledFormat(new Template(template, "t.docx"), Fees), Items);

        OfficeFiles.AssertValid(filled.Bytes, template);
        Assert.Equal(["fee|cost", "Post|10", "Tax|20", "sum|30"], filled.Lines(0));
        Assert.Equal(["item|qty", "Oats|1", "Rye|2", "Malt|4", "sum|7"], filled.Lines(1));

        static string WordTable(string name, string amount) => WordFiles.Table(
            WordFiles.Row(name, amount),
            WordFiles.Row("x", "1"),
            WordFiles.Row("sum", WordFiles.Cell(WordFiles.Field("=SUM(ABOVE)", "1"))));
    }

    [Fact]
    public void Each_table_of_an_odt_gets_its_own_rows_and_formulas()
    {
        string tables = OdtTable("A", "item", "qty", "sum &lt;B2:B2&gt;")
            + OdtTable("B", "fee", "cost", "&lt;A.B3&gt; + sum &lt;B2&gt;");
        byte[] template = OfficeFiles.Sample("sales.odt").With("content.xml", text =>
            text[..text.IndexOf("<office:body>", StringComparison.Ordinal)]
            + $"<office:body><office:text>{tables}</office:text></office:body></office:document-content>");

        Converted filled = Cast.To(new CompiledFormat(new Template(template, "t.odt"), Fees), Items);

        Assert.Equal(["ooow:sum <B2:B4>", "ooow:<A.B5> + sum <B2:B3>"], OdsBooks.Values(filled, "formula"));
        Assert.Equal(
            ["itemqty", "Oats1", "Rye2", "Malt4", "sum", "feecost", "Post10", "Tax20", "sum"],
            filled.Elements("table-row").Select(row => row.Value));

        static string OdtTable(string name, string first, string second, string formula) => OdsBooks.Sheet(
            name,
            OdsBooks.Row(OdsBooks.Text(first), OdsBooks.Text(second)),
            OdsBooks.Sample,
            OdsBooks.Row(OdsBooks.Text("sum"), OdsBooks.Number($"table:formula='ooow:{formula}'")));
    }

    [Fact]
    public void A_page_takes_several_tables_and_an_empty_one_keeps_a_blank_row()
    {
        const string Html = "<table><tr><th>fee<th>cost<tr><td>x<td>y</table><table><tr><th>item<th>qty<tr><td><td>";

        Converted filled = Cast.To(new CompiledFormat(Page(Html), "fee,cost\n"), Items);

        Assert.Contains("<th>cost</th></tr><tr><td></td><td></td></tr>\n</tbody>", filled.Text);
        Assert.Contains("<td>Rye</td><td>2</td></tr>\n<tr><td>Malt</td>", filled.Text);
    }

    [Theory]
    [InlineData("<table><tr><th>item<th>qty<th>fee<th>cost<tr><td><td><td><td></table>")]
    [InlineData("<table><tr><th>item<th>qty<th><tr><td><td><td><table><tr><th>fee<th>cost<tr><td><td></table>")]
    public void Two_tables_cannot_share_rows(string html)
    {
        var fault = Assert.Throws<RowcastException>(() => Cast.To(new CompiledFormat(Page(html), Fees), Items));

        Assert.StartsWith("t.html: two tables of data would go into the same rows", fault.Message);
    }

    [Fact]
    public void A_document_is_cut_at_its_marks_and_nowhere_else()
    {
        var document = XDocument.Parse("<a><b r='1'>&amp;#xFFFF;&#13;</b><![CDATA[&#xFFFF;]]><!--&#xFFFF;--></a>");
        var marks = new Marks();
        XElement row = document.Root!.Elements().Single();
        row.SetAttributeValue("r", "A" + marks.For(new GrowingNumber(7, [], followsCopy: true)));
        marks.Around(row, row => new PatternSlot(MarkedText.PlanOfOneColumn(), [], row, row));

        var compiled = new CompiledTemplate([CompiledPart.Of("a", PartMarkup.Of(document), marks)], false, [], []);

        Assert.EndsWith(
            "?><a><b r=\"A7\">&amp;#xFFFF;&#xD;</b><b r=\"A8\">&amp;#xFFFF;&#xD;</b>&amp;#xFFFF;</a>",
            Encoding.UTF8.GetString(MarkedText.Fill(compiled, records: 2)));
    }

    private static Template Page(string html) => new(Encoding.UTF8.GetBytes(html), "t.html");

    /// <summary>A sheet from rows whose cells stand between bars.</summary>
    private static string[] AsLibreOfficeShows(Converted filled, string kind)
    {
        using var sandbox = new Sandbox();
        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, sandbox.Write($"out.{kind}", filled.Bytes));
        return sandbox.Read("read/out-Data.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
