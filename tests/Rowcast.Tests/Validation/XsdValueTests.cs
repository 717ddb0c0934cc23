using System.Xml.Linq;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Validation;

/// <summary>Values on which System.Xml by itself departs from the standard get the verdict of xmllint.</summary>
public sealed class XsdValueTests
{
    [Theory]
    [InlineData("[A-Z]{2}[0-9]+", "AB1", "AB1\n", "\nAB1")]
    [InlineData("a|b", "b", "a\n", "ab")]
    [InlineData("", "", "\n")]
    [InlineData("^a$", "^a$", "a")]
    [InlineData(@"$\d+\.\^", "$1.^", "1.^", "$1x^")]
    [InlineData(".", "😀", "\r", "\n", "ab")]
    [InlineData("[.^$]+", ".^$", "a")]
    [InlineData(@"a\sb", "a\tb", "a\u00A0b", "a\u0085b")]
    [InlineData(@"\S[\S][^\s]", "\u00A0\u00A0\u00A0", "a a")]
    [InlineData(@"[a-z\s-[b]]+.", "a c!", "b!", "a\r")]
    [InlineData(@"\\s", @"\s", @"\ ")]
    public void A_pattern(string pattern, string valid, params string[] invalid) =>
        Judge($"<x:restriction base='x:string'><x:pattern {new XAttribute("value", pattern)}/></x:restriction>", valid, invalid);

    [Theory]
    [InlineData("double", "-INF", "Infinity", "-Infinity", "nan", "-NaN")]
    [InlineData("float", "1.", "infinity")]
    [InlineData("date", "2024-03-01+14:00", "2024-03-01\u00A0", "\u00A02024-03-01", "2024-03-01z", "2024-03-01+14:01", "2024-03-01-01:60")]
    [InlineData("dateTime", "2024-03-01T23:59:59Z", "2024-03-01T10:00:00z", "2024-03-01T10:00:00+25:00")]
    [InlineData("time", "23:59:00", "10:00:00+99:99")]
    [InlineData("hexBinary", "0F", "0 F")]
    public void A_type(string type, string valid, params string[] invalid) => Judge($"<x:restriction base='x:{type}'/>", valid, invalid);

    [Fact]
    public void A_pattern_is_found_wherever_it_stands_and_is_shown_as_it_was_written()
    {
        const string Type = "<x:simpleType><x:restriction base='x:string'><x:pattern value='^a.'/></x:restriction></x:simpleType>";
        using var sandbox = new Sandbox();
        sandbox.Write("part.xsd", Schema($"<x:attributeGroup name='g'><x:attribute name='p'>{Type}</x:attribute></x:attributeGroup>"));
        sandbox.Write("in.xsd", Schema($"""
            <x:include schemaLocation='part.xsd'/>
            <x:group name='u'><x:choice><x:element name='u'><x:simpleType><x:union>{Type}</x:union></x:simpleType></x:element></x:choice></x:group>
            <x:element name='r'><x:complexType><x:group ref='u'/><x:attributeGroup ref='g'/></x:complexType></x:element>
            """));
        sandbox.Bash("echo '<r p=\"^ab\"><u>^ab</u></r>' | rowcast validate --schema in.xsd").Succeeded();
        string errors = sandbox.Bash("echo '<r p=\"ab\"><u>ab</u></r>' | rowcast validate --schema in.xsd").Errors;
        Assert.Contains("\"ab\" does not match the pattern ^a.; in an XSD, ^ and $ are ordinary", errors);
        Assert.Contains("2 errors", errors);
    }

    /// <summary>Tries each value as an element, as an attribute, and after a sound element, when the validator is spared it.</summary>
    private static void Judge(string restriction, string valid, string[] invalid)
    {
        using var sandbox = new Sandbox();
        string schema = sandbox.Write("in.xsd", Schema($"""
            <x:simpleType name='t'>{restriction}</x:simpleType>
            <x:element name='r'><x:complexType><x:sequence><x:element name='row' maxOccurs='2'><x:complexType>
              <x:sequence><x:element name='v' type='t'/></x:sequence><x:attribute name='a' type='t'/>
            </x:complexType></x:element></x:sequence></x:complexType></x:element>
            """));
        foreach (string value in invalid.Prepend(valid))
        {
            string text = Escape(value), sound = $"<v>{Escape(valid)}</v>";
            string[] places = [$"<row><v xmlns:n='urn:n'>{text}</v>", $"<row a='{text}'>{sound}", $"<row>{sound}</row><row><v>{text}</v>"];
            foreach (string rows in places)
            {
                string document = sandbox.Write("in.xml", $"<r>{rows}</row></r>");
                bool ours = XmlValidator.Validate(Input.FromFile(document), new() { Schemas = [Input.FromFile(schema)] }).IsValid;
                bool theirs = sandbox.Run("xmllint", ["--noout", "--schema", schema, document]).Status == 0;
                Assert.Equal((rows, value == valid, value == valid), (rows, ours, theirs));
            }
        }

        static string Escape(string value) => string.Concat(value.EnumerateRunes().Select(character => $"&#{character.Value};"));
    }

    private static string Schema(string content) => $"<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'>{content}</x:schema>";
}
