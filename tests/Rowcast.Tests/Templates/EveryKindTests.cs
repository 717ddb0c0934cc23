using System.Text;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Templates;

/// <summary>What holds for every kind of template, and for every package.</summary>
public sealed class EveryKindTests
{
    public static TheoryData<string> Kinds => ["xlsx", "ods", "docx", "odt", "html"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_empty_input_leaves_no_sample_in_the_table(string kind)
    {
        Assert.Equal(Table(kind, Fill(kind, "Item,Sold on,Qty,Price\n")), Table(kind, Fill(kind, "")));
        Assert.DoesNotContain("Sample", Table(kind, Fill(kind, "")));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Appending_does_not_repeat_the_last_value_of_a_column_that_the_data_lacks(string kind)
    {
        byte[] earlier = Fill(kind, "Item,Sold on,Qty,Price\nOats,2024-03-01,1,2\nRye,2024-03-02,3,4\n");
        string table = Table(kind, Cast.To(OfficeFiles.Template(earlier, $"t.{kind}") with { Append = true }, "Qty,Price\n71717,6\n").Bytes);
        Assert.Contains("71717", table);
        Assert.Equal(Table(kind, earlier).Split("Rye").Length, table.Split("Rye").Length);
    }

    [Fact]
    public void A_pipe_gives_the_bytes_that_a_file_does()
    {
        byte[] csv = Encoding.UTF8.GetBytes("n,town\n" + string.Concat(Enumerable.Range(0, 60_000).Select(n => $"{n},\"Köln, {n}\"\n")));
        Assert.All((OutputFormat[])[new XlsxFormat(), new OdsFormat(), new DocxFormat(), new OdtFormat()], format =>
            Assert.Equal(Cast.To(format, csv).Bytes, Cast.To(format, new TrickleStream(csv, 4093)).Bytes));
    }

    private static byte[] Fill(string kind, string csv) => Cast.To(OfficeFiles.Template(OfficeFiles.Sample($"sales.{kind}"), $"t.{kind}"), csv).Bytes;

    private static string Table(string kind, byte[] report) => kind switch
    {
        "html" => Encoding.UTF8.GetString(report),
        "xlsx" => OfficeFiles.Text(report, "xl/worksheets/sheet1.xml"),
        "docx" => OfficeFiles.Text(report, "word/document.xml"),
        _ => OfficeFiles.Text(report, "content.xml"),
    };
}
