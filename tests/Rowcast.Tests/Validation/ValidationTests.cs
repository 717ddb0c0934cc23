using System.Text;
using CsCheck;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Validation;

public sealed class ValidationTests
{
    private const string PricesSchema = """
        <schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="data"><complexType><sequence>
        <element name="row" minOccurs="0" maxOccurs="unbounded"><complexType><sequence>
        <element name="note" type="string" minOccurs="0"/><element name="price" type="decimal"/>
        </sequence></complexType></element></sequence></complexType></element></schema>
        """;

    [Fact]
    public void Damaged_documents_get_the_verdict_of_xmllint()
    {
        const string Sound =
            "<?xml version=\"1.0\"?>\n<!DOCTYPE a [<!ENTITY e \"<b/>\">]><!-- c -->"
            + "<a xmlns:p='urn:p' p:q=\"&amp;\"><€ 😀='1'>&e;&#65;<![CDATA[<]]></€><?pi x?></a>";
        string[] characters = [.. Sound.EnumerateRunes().Select(character => character.ToString())];
        using var sandbox = new Sandbox();
        List<bool> verdicts = [];
        Gen.Select(Gen.Int[21, characters.Length - 1], Gen.Int[0, 2], Awkward.OneOf("", "<", ">", "&", "\"", " ", "-", "]", "·", "\u0300", "×", "₭"))
            .ForAll(500, damage =>
        {
            (int at, int removed, string added) = damage;
            string text = string.Concat([.. characters[..at], added, .. characters.Skip(at + removed)]);
            verdicts.Add(XmlValidator.Validate(Input.FromFile(sandbox.Write($"{verdicts.Count}.xml", text))).IsValid);
        });

        // xmllint goes on after a fault of namespaces, and only mentions it. An address that is no URI is not such a fault.
        HashSet<string> refused =
        [
            .. sandbox.Bash("xmllint --noout --nonet *.xml").Errors.Split('\n')
                .Where(line => line.Contains(" error : ", StringComparison.Ordinal) && !line.Contains("valid URI", StringComparison.Ordinal))
                .Select(line => line.Split(':')[0]),
        ];
        Assert.Empty(
            verdicts.Index().Where(ours => ours.Item == refused.Contains($"{ours.Index}.xml")).Select(ours => sandbox.Read($"{ours.Index}.xml")));
        Assert.InRange(verdicts.Count(verdict => verdict), 20, 480);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("tag data\n tag row each\n  tag note\n   cdata note\n  tag price\n   text price\n")]
    public void Each_fault_is_traced_to_its_line_on_any_thread(string? layout) =>
        Gen.Select(Gen.Select(Awkward.Text, Gen.Int[0, 9]).Array[0, 60], Gen.Int[1, 400]).ForAll(100, sample =>
        {
            string[][] rows = [["note", "price"], .. sample.Item1.Select(row => new[] { row.Item1, row.Item2 == 0 ? "cheap" : "1.5" })];
            long[] expected = [.. Enumerable.Range(1, rows.Length - 1).Where(row => rows[row][1] == "cheap")
                .Select(row => 1L + global::Rowcast.Reading.Csv.Scanning.Lines.Count(Encoding.UTF8.GetBytes(Cast.Csv(rows[..row]))))];
            OutputFormat format = layout is null ? new XmlFormat { Empty = XmlEmpty.Omit } : new LayoutFormat(Text(layout));
            ConversionOptions options = Cast.PlainCsv with { Reading = Cast.PlainCsv.Reading with { BatchSize = sample.Item2 }, Threads = 3 };
            if (expected.Length == 0)
            {
                Assert.Equal(
                    Cast.To(format, Cast.Csv(rows), options).Text,
                    Cast.To(format, Cast.Csv(rows), options with { Schemas = [Text(PricesSchema)] }).Text);
                return;
            }

            RowcastException fault = Assert.Throws<RowcastException>(
                () => Cast.To(format, Cast.Csv(rows), options with { Schemas = [Text(PricesSchema)] }));
            Assert.Equal(expected, fault.Diagnostics.Select(error => error.Line));
            Assert.All(fault.Diagnostics, error => Assert.Equal(("in.csv", "price"), (error.File, error.Column)));
        });

    [Theory]
    [InlineData("<a><s>1</s> <s>2</s></a>", true)]
    [InlineData("<a><s>1</s><s>1</s></a>", false)]
    [InlineData("<b><s>1</s><s>1</s><f>x</f></b>", true)]
    [InlineData("<b><s>1</s>text</b>", false)]
    [InlineData("<b><f>y</f></b>", false)]
    [InlineData("<b><a><s>1</s><s>1</s></a></b>", false)]
    public void The_text_of_a_plain_string_is_judged_wherever_it_matters(string document, bool isValid)
    {
        const string Schema = """
            <x:schema xmlns:x="http://www.w3.org/2001/XMLSchema">
            <x:element name="a"><x:complexType><x:sequence><x:element name="s" type="x:string" maxOccurs="9"/></x:sequence></x:complexType>
              <x:unique name="u"><x:selector xpath="s"/><x:field xpath="."/></x:unique></x:element>
            <x:element name="b"><x:complexType><x:choice maxOccurs="9">
              <x:element name="s" type="x:string"/><x:element name="f" type="x:string" fixed="x"/><x:element ref="a"/>
            </x:choice></x:complexType></x:element>
            </x:schema>
            """;
        Assert.Equal(isValid, XmlValidator.Validate(Text(document), new ValidationOptions { Schemas = [Text(Schema)] }).IsValid);
    }

    [Fact]
    public void Runaway_entities_are_refused()
    {
        string entities = "<!ENTITY e0 'text'>"
            + string.Concat(Enumerable.Range(1, 10).Select(n => $"<!ENTITY e{n} '{string.Concat(Enumerable.Repeat($"&e{n - 1};", 10))}'>"));
        Assert.Equal("entity-limit", Assert.Single(XmlValidator.Validate(Text($"<!DOCTYPE a [{entities}]><a>&e10;</a>")).Errors).Code);
    }

    [Fact]
    public void A_schema_may_be_a_chain_of_a_thousand_files_and_no_more()
    {
        using var sandbox = new Sandbox();
        for (int index = 0; index <= 1000; index++)
        {
            string content = index < 1000 ? $"<include schemaLocation='{index + 1}.xsd'/>" : "<element name='a'/>";
            sandbox.Write($"{index}.xsd", $"<schema xmlns='http://www.w3.org/2001/XMLSchema'>{content}</schema>");
        }

        sandbox.Bash("echo '<a/>' | rowcast validate --schema 1.xsd").Succeeded();
        Assert.StartsWith("999.xsd:1: the schema has more than 1,000 files", sandbox.Bash("echo '<a/>' | rowcast validate --schema 0.xsd").Errors);
    }

    [Fact]
    public void A_schema_may_have_64_mebibytes_and_no_more()
    {
        const string Schema = "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'/></schema>";
        Assert.True(Validate(64 << 20).IsValid);
        Assert.Contains("64 MiB", Assert.Throws<RowcastException>(() => Validate((64 << 20) + 1)).Message);

        static ValidationResult Validate(int size) => XmlValidator.Validate(Text("<a/>"), new() { Schemas = [Text(Schema.PadRight(size))] });
    }

    [Fact]
    public void A_tag_that_memory_cannot_hold_is_reported_with_its_line()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("in.xml", $"<a>\n<b c='{new string('x', 40_000_000)}'/></a>");
        Outcome outcome = sandbox.Bash("DOTNET_GCHeapHardLimit=0x4000000 rowcast validate in.xml");
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith("in.xml:2: a tag or value here is too long", outcome.Errors);
    }

    [Fact]
    public void The_payment_example_is_valid_for_xmllint_too()
    {
        using var sandbox = new Sandbox();
        string example = Repository.PathOf("examples/payments");
        sandbox.Run("rowcast", [$"{example}.csv", "--layout", $"{example}.layout", "--schema", $"{example}.xsd", "-o", "out.xml"]).Succeeded();
        sandbox.Run("xmllint", ["--noout", "--schema", $"{example}.xsd", "out.xml"]).Succeeded();
    }

    private static Input Text(string text) => new MemoryStream(Encoding.UTF8.GetBytes(text));
}
