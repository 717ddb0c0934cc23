using System.IO.Compression;
using System.Xml;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Office.Ods;

public class OdsFormatTests
{
    private const string Typed =
        "text,amount,day,at,time,paid\n=1+1,\"1,234.50\",2024-02-29,2024-02-29 13:05,10:30:01,true\n"
        + "007,-2.00,1899-12-31,2024-03-01 00:00,23:00:00,false\n";

    [Fact]
    public void LibreOffice_shows_values_in_their_formats_and_text_as_it_was()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("typed.ods", Cast.To(new OdsFormat { Sheet = "Tom's & co" }, Typed).Bytes);
        sandbox.Write(
            "text.ods", Cast.To(new OdsFormat(), "a,b\n\"  two  spaces \",\"x\ty\"\n\"two\r\nlines\",\"both\tof\nthem\"\n", Cast.PlainCsv).Bytes);
        sandbox.Write("empty.ods", Cast.To(new OdsFormat(), "a,b\n").Bytes);

        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, "typed.ods", "text.ods", "empty.ods");

        Assert.Equal(Typed.Replace("true", "TRUE").Replace("false", "FALSE"), sandbox.Read("read/typed-Tom's & co.csv"));
        Assert.Equal("a,b\n  two  spaces ,x\ty\n\"two\nlines\",\"both\tof\nthem\"\n", sandbox.Read("read/text-Sheet1.csv"));
        Assert.Equal("a,b\n", sandbox.Read("read/empty-Sheet1.csv"));
    }

    [Fact]
    public void Values_are_stored_by_type_under_a_frozen_header_with_a_filter()
    {
        byte[] package = Cast.To(new OdsFormat { Sheet = "Tom's" }, Typed).Bytes;

        Assert.Equal(
            ["string", "float 1234.50", "date 2024-02-29", "date 2024-02-29T13:05:00", "time PT10H30M01S", "boolean true"], Stored(package, 1));
        Assert.Contains(
            "table:target-range-address=\"&apos;Tom&apos;&apos;s&apos;.A1:&apos;Tom&apos;&apos;s&apos;.F3\"",
            OfficeFiles.Text(package, "content.xml"));
        Assert.Contains("\"VerticalSplitPosition\" config:type=\"int\">1<", OfficeFiles.Text(package, "settings.xml"));
    }

    [Theory]
    [InlineData(ColumnType.Number, "soon", "is not a number")]
    [InlineData(ColumnType.Number, "1e999", "is not a number")]
    [InlineData(ColumnType.Number, "12345678901234567", "has more than 15 digits")]
    [InlineData(ColumnType.DateTime, "2024-03-01T10:00:00+02:00", "has a time zone")]
    [InlineData(ColumnType.Date, "0001-01-01", "is before 1583")]
    public void What_a_value_cannot_hold_is_text_with_a_warning(ColumnType type, string cell, string why)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", $"a,b\n{cell},x\n");

        string messages = sandbox.Bash($"rowcast in.csv --type a={type.ToString().ToLowerInvariant()} -o out.ods 2>&1").Text;

        Assert.Contains($"in.csv:2: column a: \"{cell}\" {why}", messages);
        Assert.Equal(["string", "string"], Stored(File.ReadAllBytes(sandbox.PathOf("out.ods")), 1));
    }

    [Fact]
    public void A_long_fraction_stays_a_number_with_a_warning()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.csv", "a,b\n0.300000000000000004,0.12345678901234567\n");

        string messages = sandbox.Run("rowcast", ["in.csv", "--type", "a=number", "--type", "b=number", "-o", "out.ods"]).Errors;

        Assert.Contains("in.csv:2: column a: a cell keeps only the first 15 digits", Assert.Single(messages.TrimEnd().Split('\n')));
        string content = OfficeFiles.Text(File.ReadAllBytes(sandbox.PathOf("out.ods")), "content.xml");
        Assert.Contains("office:value=\"0.300000000000000004\"", content);
    }

    [Fact]
    public void Rows_past_the_limit_go_on_in_a_new_sheet_with_its_own_header()
    {
        Converted converted = Cast.To(new OdsFormat { Sheet = "Log" }, "n\n" + string.Concat(Enumerable.Repeat("1\n", 1_048_577)));

        using var archive = new ZipArchive(new MemoryStream(converted.Bytes));
        using var reader = XmlReader.Create(archive.GetEntry("content.xml")!.Open());
        List<int> rows = [];
        List<string?> filters = [];
        while (reader.Read())
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : null)
            {
                case "table":
                    rows.Add(0);
                    break;
                case "table-row":
                    rows[^1]++;
                    break;
                case "database-range":
                    filters.Add(reader["table:target-range-address"]);
                    break;
            }
        }

        Assert.Equal([1_048_576, 3], rows);
        Assert.Equal(["'Log'.A1:'Log'.A1048576", "'Log (2)'.A1:'Log (2)'.A3"], filters);
        Assert.Equal(1_048_577, Assert.Single(converted.Warnings).Line);
    }

    [Fact]
    public void More_columns_than_a_sheet_holds_are_refused()
    {
        string csv = string.Join(',', Enumerable.Range(0, 16_385).Select(column => $"c{column}")) + "\n";

        Assert.Equal("too-many-columns", Assert.Throws<RowcastException>(() => Cast.To(new OdsFormat(), csv, Cast.PlainCsv)).Diagnostic.Code);
    }

    private static IEnumerable<string> Stored(byte[] package, int row) =>
        OfficeFiles.Xml(package, "content.xml").Descendants(OdfNames.Table + "table-row").ElementAt(row).Elements()
            .Select(cell => string.Join(' ', cell.Attributes().Select(attribute => attribute.Value)));
}
