using System.Globalization;
using System.Text;
using System.Xml;

namespace Rowcast.Rows.Xml;

/// <summary>Says the parser's commonest complaints in plain words. It gives no codes, so they are known by their text.</summary>
internal static class XmlFaults
{
    private const string Malformed = "malformed-xml";

    public static (string Code, string Message) Explain(XmlException fault, Encoding encoding)
    {
        string said = fault.Message.Replace(
            string.Create(CultureInfo.InvariantCulture, $" Line {fault.LineNumber}, position {fault.LinePosition}."), "", StringComparison.Ordinal).TrimEnd('.');
        string[] quoted = said.Split('\'');
        if (Says("0xFFFF"))
        {
            return ("undecodable", $"the bytes are not valid {encoding.WebName}; the XML declaration must name the file's real encoding");
        }

        if (Says("MaxCharactersFromEntities"))
        {
            return ("entity-limit", string.Create(CultureInfo.InvariantCulture, $"entities expand to more than {Limits.EntityCharacters:N0} characters, which is the limit"));
        }

        return (Malformed, quoted switch
        {
            [_, string open, string place, string close, ..] when Says("does not match the end tag") =>
                $"</{VisibleText.Shorten(close)}> does not close <{VisibleText.Shorten(open)}>, which opens on line {place.Split(' ').ElementAtOrDefault(5)}",
            [_, string name, ..] when Says("undeclared entity") =>
                $"the entity &{VisibleText.Shorten(name)}; is not declared in the file; write the character itself, or &amp; for an ampersand",
            [_, string prefix, ..] when Says("undeclared prefix") => $"no xmlns attribute declares the prefix {VisibleText.Quote(prefix)}",
            [_, string name, ..] when Says("duplicate attribute") => $"the attribute {VisibleText.Quote(name)} is given twice",
            _ when Says("parsing EntityName") || Says("expected token is ';'") => "an & starts no entity; write an ampersand as &amp;",
            _ when Says("Unexpected end of file") => "the file ends before the document does; it may have been cut short",
            _ when Says("Root element is missing") => "there is no XML element in it",
            _ when Says("multiple root elements") => "a second top element starts here; put one element around them all",
            _ when Says("Data at the root level") => "there is text outside the top element, so this is not an XML document",
            _ when Says("Unexpected XML declaration") => "the XML declaration must be the very first thing in the file",
            _ => $"this is not well-formed XML: {(said.Length > 200 ? VisibleText.Shorten(said) : said)}",
        });

        bool Says(string words) => said.Contains(words, StringComparison.Ordinal);
    }
}
