using System.Text;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Validation;

/// <summary>A row among many like it, of which the validator sees little, is judged as it is alone.</summary>
public sealed class XsdShortcutTests
{
    private const string Schema = """
        <x:schema xmlns:x="http://www.w3.org/2001/XMLSchema">
          <x:element name="data"><x:complexType><x:sequence><x:element ref="row" maxOccurs="unbounded"/></x:sequence></x:complexType></x:element>
          <x:element name="row"><x:complexType><x:sequence>
            <x:element name="s" type="x:string"/>
            <x:element name="n" type="x:int" nillable="true"/>
            <x:element name="code"><x:simpleType><x:restriction base="x:string"><x:length value="2"/></x:restriction></x:simpleType></x:element>
            <x:element name="party" type="party" nillable="true" maxOccurs="2"/>
            <x:element ref="fixed"/>
            <x:element name="usual" type="x:int" default="1"/>
            <x:element name="sum" type="sum"/>
            <x:element ref="keyed"/>
            <x:element name="none"><x:complexType/></x:element>
            <x:element ref="head"/>
            <x:element name="d" type="x:date" minOccurs="0"/>
          </x:sequence></x:complexType></x:element>
          <x:complexType name="party"><x:sequence>
            <x:element name="s" type="x:string" minOccurs="0"/>
            <x:element name="in"><x:complexType><x:all>
              <x:element name="n" type="x:int"/><x:element name="d" type="x:date"/>
            </x:all></x:complexType></x:element>
          </x:sequence></x:complexType>
          <x:complexType name="firm"><x:complexContent><x:extension base="party">
            <x:sequence><x:element name="n" type="x:int"/></x:sequence>
          </x:extension></x:complexContent></x:complexType>
          <x:complexType name="sum"><x:simpleContent><x:extension base="x:decimal">
            <x:attribute name="c" type="x:int" use="required"/>
          </x:extension></x:simpleContent></x:complexType>
          <x:element name="fixed" type="x:string" fixed="x"/>
          <x:element name="keyed">
            <x:complexType><x:sequence><x:element name="s" type="x:string" maxOccurs="3"/></x:sequence></x:complexType>
            <x:unique name="once"><x:selector xpath="s"/><x:field xpath="."/></x:unique>
          </x:element>
          <x:element name="head" type="x:decimal"/>
          <x:element name="member" type="x:int" substitutionGroup="head"/>
        </x:schema>
        """;

    /// <summary>The parts of a row: first as it usually is, and then in other ways, some of them wrong.</summary>
    private static readonly string[][] Parts =
    [
        ["<s>a</s>", "", "<s/>", "<s>a<b/></s>", "<s a='1'>a</s>", "<s xmlns='urn:other'>a</s>", " <s> </s> ", "text<s>a</s>"],
        ["<n>1</n>", "", "<n/>", "<n>x</n>", "<n>1<![CDATA[2]]></n>", "<n>1<?pi?>x</n>", "<n i:nil='true'/>", "<n>1<b/></n>"],
        ["<code>ab</code>", "<code>  </code>", "<code>a</code>", "<code>a<![CDATA[b]]></code>", "<code>ab<?pi?> </code>"],
        ["<party>", "<party i:nil='true'>", "<party i:type='firm'>", "<party><in><n>1</n><d>2024-03-01</d></in></party><party>"],
        ["<s>a</s>", "", "<s>a</s><s>a</s>"],
        ["<in><n>1</n><d>2024-03-01</d></in>", "<in><d>2024-03-01</d><n>1</n></in>", "<in><n>1</n></in>", "<in><n>1</n><d>2024-02-30</d></in>", ""],
        ["</party>", "<n>1</n></party>", "text</party>"],
        ["<fixed>x</fixed>", "<fixed>y</fixed>", "<fixed/>"],
        ["<usual/>", "<usual>2</usual>", "<usual>x</usual>"],
        ["<sum c='1'>1.5</sum>", "<sum>1.5</sum>", "<sum c='x'>1.5</sum>", "<sum c='1'>x</sum>"],
        ["<keyed><s>1</s><s>2</s></keyed>", "<keyed><s>1</s><s>1</s></keyed>", "<keyed/>"],
        ["<none/>", "<none> </none>", "<none>x</none>"],
        ["<head>1.5</head>", "<head> 1.5 </head>", "<member>1</member>", "<member>1.5</member>", ""],
        ["<d>2024-03-01</d>", "", "<d>soon</d>", "<d>2024-03-01</d><d>2024-03-01</d>"],
    ];

    [Fact]
    public void Each_row_gets_the_faults_that_it_has_alone_and_the_verdict_of_xmllint()
    {
        Gen<string> row = Gen.Select(Gen.Int[0, 11], Gen.Int[0, 1000]).Array[Parts.Length].Select(choices =>
            $"<row>{string.Concat(Parts.Zip(choices, (ways, choice) => ways[choice.Item1 == 0 ? choice.Item2 % ways.Length : 0]))}</row>");
        row.Array[600].ForAll(1, rows =>
        {
            Diagnostic[] together = [.. Errors(Document(rows))];
            for (int index = 0; index < rows.Length; index++)
            {
                Assert.Equal(
                    Errors(Document([rows[index]])).Select(error => (rows[index], error.Position, error.Message)),
                    together.Where(error => error.Line == index + 2).Select(error => (rows[index], error.Position, error.Message)));
            }

            using var sandbox = new Sandbox();
            sandbox.Write("in.xsd", Schema);
            sandbox.Write("in.xml", Document(rows));
            IEnumerable<long> refused = sandbox.Bash("xmllint --noout --schema in.xsd in.xml").Errors.Split('\n')
                .Select(line => line.Split(':') is ["in.xml", string number, ..] && long.TryParse(number, out long at) ? at : 0);
            Assert.Equal(refused.Where(line => line > 0).Distinct().Order(), together.Select(error => error.Line).Distinct().Order());
            Assert.InRange(together.DistinctBy(error => error.Line).Count(), 100, 500);
        });
    }

    [Fact]
    public void An_id_that_repeats_and_a_count_that_is_passed_are_found_late_in_a_document()
    {
        const string Counted = """
            <x:schema xmlns:x="http://www.w3.org/2001/XMLSchema"><x:element name="a"><x:complexType><x:sequence>
            <x:element name="b" maxOccurs="2500">
              <x:complexType><x:sequence><x:element name="id" type="x:ID"/></x:sequence></x:complexType></x:element>
            </x:sequence></x:complexType></x:element></x:schema>
            """;
        string rows = string.Concat(Enumerable.Range(0, 2501).Select(n => $"<b><id>i{(n == 1500 ? 7 : n)}</id></b>\n"));
        Assert.Equal([1501, 2501], Errors($"<a>{rows}</a>", Counted).Select(error => error.Line));
    }

    private static string Document(string[] rows) =>
        $"<data xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>\n{string.Join('\n', rows)}\n</data>";

    private static IReadOnlyList<Diagnostic> Errors(string document, string schema = Schema) => XmlValidator.Validate(
        new MemoryStream(Encoding.UTF8.GetBytes(document)),
        new ValidationOptions { Schemas = [new MemoryStream(Encoding.UTF8.GetBytes(schema))], MaxErrors = 10_000 }).Errors;
}
