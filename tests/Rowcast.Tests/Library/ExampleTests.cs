using System.Data;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Library;

public sealed class ExampleTests
{
    [Fact]
    public void The_page_shows_exactly_the_examples_that_are_compiled()
    {
        string source = File.ReadAllText(Repository.PathOf("tests/Rowcast.Tests/Library/Examples.cs"));
        string members = Regex.Replace(source[(source.IndexOf("\n{\n", StringComparison.Ordinal) + 3)..source.LastIndexOf('}')], "(?m)^    ", "");
        MatchCollection blocks = Regex.Matches(File.ReadAllText(Repository.PathOf("docs/library.md")), "(?s)```csharp\n(.*?)```");
        Assert.Equal(members, string.Join('\n', blocks.Select(block => block.Groups[1].Value)));
    }

    [Fact]
    public void One_call_converts_a_stream()
    {
        using var xml = new MemoryStream();
        Assert.Equal(1, Examples.ToXml(new MemoryStream("id;name\n1;Ann\n"u8.ToArray()), xml));
        xml.Position = 0;
        Assert.Equal("Ann", XDocument.Load(xml).Element("orders")!.Element("order")!.Element("name")!.Value);
    }

    [Fact]
    public void Options_shape_the_rows()
    {
        using var json = new MemoryStream();
        Assert.Empty(Examples.LargestOrders(Repository.PathOf("examples/orders.csv"), json));
        decimal[] totals = [.. JsonElement.Parse(json.ToArray()).EnumerateArray().Select(row => row.GetProperty("total").GetDecimal())];
        Assert.Equal(3, totals.Length);
        Assert.Equal(totals.OrderDescending(), totals);
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,4\n", "2 rows")]
    [InlineData("a,b\n1,2\n3,4\n5\n", "refused at upload.csv:4")]
    public async Task An_upload_is_converted_or_refused(string csv, string expected) => Assert.Equal(
        expected,
        await Examples.ToWorkbookAsync(
            new AsyncOnlyStream(Encoding.UTF8.GetBytes(csv)), new AsyncOnlyStream(), new Reports<ConversionProgress>(), default));

    [Fact]
    public void A_reader_fills_a_template()
    {
        using DataTable orders = DataReaderTests.TableOf(
            ["order_id", "date", "region", "customer", "product", "qty", "price", "paid"],
            [1, new DateOnly(2024, 3, 1), "Europe", "Ann", "Larch", 2, 1.234m, true]);
        using var report = new MemoryStream();
        Examples.Report(orders.CreateDataReader(), Repository.PathOf("examples/sales.xlsx"), report);
        using var workbook = SpreadsheetDocument.Open(report, isEditable: false);
        Assert.Contains(workbook.WorkbookPart!.WorksheetParts, sheet => sheet.Worksheet!.OuterXml.Contains("v>1.234</", StringComparison.Ordinal));
    }

    [Fact]
    public void Each_part_gets_a_stream()
    {
        using var sandbox = new Sandbox();
        TemplateFormat loaded = new TemplateFormat(Input.FromFile(Repository.PathOf("examples/invoice.docx"))).Load();
        Assert.Equal(6, Examples.Letters(Repository.PathOf("examples/invoices.csv"), loaded, sandbox.Folder));
        byte[] second = File.ReadAllBytes(sandbox.PathOf("letter-2.docx"));
        Assert.Contains("2024-042", OfficeFiles.Text(second, "word/document.xml"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_document_is_checked_against_a_schema()
    {
        string schema = Repository.PathOf("examples/payments.xsd");
        using var xml = new MemoryStream();
        var layout = new LayoutFormat(Input.FromFile(Repository.PathOf("examples/payments.layout")));
        Converter.Convert(Input.FromFile(Repository.PathOf("examples/payments.csv")), xml, layout);
        Assert.Equal("valid", await Examples.CheckAsync(new AsyncOnlyStream(xml.ToArray()), schema));
        Assert.StartsWith("line 2: ", await Examples.CheckAsync(new AsyncOnlyStream("\n<other/>"u8.ToArray()), schema), StringComparison.Ordinal);
    }
}
