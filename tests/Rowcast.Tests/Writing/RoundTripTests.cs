using System.Text.Json;
using System.Xml.Linq;
using CsCheck;
using Rowcast.Reporting;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing;

/// <summary>Writing and then reading gives the rows back.</summary>
public sealed class RoundTripTests
{
    [Theory]
    [InlineData(',')]
    [InlineData('\t')]
    public void Through_csv(char delimiter) => Awkward.Table(Awkward.TextWithControls).ForAll(1000, table =>
    {
        byte[] written = Cast.To(new CsvFormat { Delimiter = delimiter }, Cast.Csv(table), Cast.PlainCsv).Bytes;
        Assert.Equal(
            table[1..],
            Cast.To(Cast.JsonArrays, written, new ConversionOptions { Reading = Cast.PlainCsv.Reading with { Delimiter = $"{delimiter}" } }).Rows());
    });

    [Fact]
    public void Through_json() => Awkward.Table(Awkward.TextWithControls).ForAll(1000, table =>
    {
        var rows = JsonSerializer.Deserialize<Dictionary<string, string>[]>(Cast.To(new JsonFormat(), Cast.Csv(table), Cast.PlainCsv).Bytes)!;
        Assert.Equal(table[1..], rows.Select(row => table[0].Select(name => row[name]).ToArray()));
    });

    [Fact]
    public void Through_xml() => Gen.Select(Awkward.Table(Awkward.Text), Gen.Bool, Awkward.OneOf("", "  ", "\t"), Gen.Bool).ForAll(1000, sample =>
    {
        (string[][] table, bool attributes, string indent, bool omits) = sample;
        var format = new XmlFormat { Attributes = attributes, Indent = indent, Empty = omits ? XmlEmpty.Omit : XmlEmpty.Element };
        XElement root = XElement.Load(new MemoryStream(Cast.To(format, Cast.Csv(table), Cast.PlainCsv).Bytes), LoadOptions.PreserveWhitespace);
        Assert.Equal(table[1..], root.Elements()
            .Select(row => table[0].Select(name => (attributes ? row.Attribute(name)?.Value : row.Element(name)?.Value) ?? "").ToArray()));
    });

    [Fact]
    public void Any_names_and_cells_make_xml_that_xmllint_accepts()
    {
        using var sandbox = new Sandbox();
        int files = 0;
        Gen<string> name = Gen.OneOf(Awkward.TextWithControls, Awkward.OneOf("xmlns", "xml:lang", "a:b", "€", "1", "a b", "a_b", "·", "𠮷"));
        name.Array[6].Array[2].ForAll(200, table =>
            sandbox.Write($"{files}.xml", Cast.To(new XmlFormat { Attributes = files++ % 2 == 0 }, Cast.Csv(table), Cast.PlainCsv).Bytes));
        Outcome outcome = sandbox.Bash("xmllint --noout ./*.xml && xmllint --oldxml10 --noout ./*.xml");
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
    }

    [Fact]
    public void A_table_sends_no_control_character_and_keeps_to_its_width() =>
        Gen.Select(Awkward.Table(Awkward.TextWithControls), Gen.Int[1, 90]).ForAll(500, sample =>
        {
            string[] lines = Cast.To(new TableFormat { Width = sample.Item2 }, Cast.Csv(sample.Item1), Cast.PlainCsv).Text.Split('\n');
            Assert.Equal(sample.Item1.Length + 2, lines.Length);
            Assert.All(lines, line => Assert.DoesNotContain(line, char.IsControl));
            Assert.All(lines, line => Assert.InRange(DisplayWidth.Of(line), 0, sample.Item2));
        });

    [Fact]
    public void The_ieee_register_becomes_xml_with_every_row()
    {
        using var sandbox = new Sandbox();
        const string Register = "/usr/share/ieee-data/oui.csv";
        sandbox.Run("rowcast", [Register, "--strict", "-o", "oui.xml"]).Succeeded();
        int rows = File.ReadLines(Register).Count(line => line.StartsWith("MA-L,", StringComparison.Ordinal));
        Assert.Equal($"{rows}", sandbox.Run("xmllint", ["--xpath", "count(/data/row[Assignment])", "oui.xml"]).Succeeded().Trim());
    }
}
