using System.Globalization;
using System.Net;
using System.Text;
using System.Xml;
using Rowcast.Reporting;

namespace Rowcast.Xml;

/// <summary>
/// Says the parser's commonest complaints in plain words. It gives no codes, so they are known by their text.
/// </summary>
internal static class XmlFaults
{
    private const string Malformed = "malformed-xml";

    public static string TooDeep =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"elements are nested more than {Limits.Nesting:N0} deep, which is the limit");

    public static string TooManyAttributes =>
        string.Create(
            CultureInfo.InvariantCulture, $"a tag has more than {Limits.Attributes:N0} attributes, which is the limit");

    /// <summary><paramref name="restore"/> undoes whatever was done to the text before the parser had it.</summary>
    public static (string Code, string Message) Explain(
        XmlException fault, Encoding encoding, Func<string, string>? restore = null)
    {
        string suffix =
            string.Create(CultureInfo.InvariantCulture, $" Line {fault.LineNumber}, position {fault.LinePosition}.");
        string said = (restore?.Invoke(fault.Message) ?? fault.Message).Replace(suffix, "", StringComparison.Ordinal)
            .TrimEnd('.');
        string[] quoted = said.Split('\'');
        if (Says("0xFFFF"))
        {
            return ("undecodable", $"the bytes are not valid {encoding.WebName}; "
                + $"the XML declaration must name the file's real encoding");
        }

        if (said == TooManyAttributes)
        {
            return ("too-many-attributes", said);
        }

        if (Says("MaxCharactersFromEntities"))
        {
            return ("entity-limit", string.Create(
                CultureInfo.InvariantCulture,
                $"entities expand to more than {Limits.EntityCharacters:N0} characters, which is the limit"));
        }

        return (Malformed, quoted switch
        {
            [_, string open, string place, string close, ..] when Says("does not match the end tag") =>
                $"</{VisibleText.Shorten(close)}> does not close <{VisibleText.Shorten(open)}>, "
                + $"which opens on line {place.Split(' ').ElementAtOrDefault(5)}; "
                + (open.Equals(close, StringComparison.OrdinalIgnoreCase)
                    ? "names must match in case"
                    : $"put </{VisibleText.Shorten(open)}> before it, or correct the name"),
            [_, string name, ..]
                when Says("undeclared entity") && WebUtility.HtmlDecode($"&{name};") is [char character] =>
                $"&{name}; is an entity of HTML, not of XML; write &#{(int)character}; or the character itself",
            [_, string name, ..] when Says("undeclared entity") =>
                $"the entity &{VisibleText.Shorten(name)}; is not declared in the file; "
                    + $"write the character itself, or &amp; for an ampersand",
            [_, string prefix, ..] when Says("undeclared prefix") =>
                $"no xmlns attribute declares the prefix {VisibleText.Quote(prefix)}; "
                + $"add xmlns:{VisibleText.Shorten(prefix)}=\"URI\" here or to an element around it",
            [_, string name, ..] when Says("duplicate attribute") =>
                $"the attribute {VisibleText.Quote(name)} is given twice; keep one",
            _ when Says("expected token is '\"' or") => "a value needs quotes around it, as in name=\"value\"",
            _ when Says("expected token is '='") => "an attribute needs a value, as in name=\"value\"",
            _ when Says("is an invalid attribute character") =>
                "a < cannot stand in an attribute; write &lt;, or look for a missing quote before it",
            _ when Says("Name cannot begin with") && !Says("'<'") =>
                $"{VisibleText.Uncapitalise(said.Split(", hex")[0])}; if a < before it is text, write &lt;",
            _ when Says("is an invalid character") =>
                $"XML cannot hold the character U+{said.Split("0x")[^1].Split(',')[0].PadLeft(4, '0')}, "
                    + $"even as a reference; remove it",
            _ when Says("Unexpected end tag") => "this end tag closes nothing; remove it, or add its start tag",
            _ when Says("parsing EntityName") || Says("expected token is ';'") =>
                "an & starts no entity; write an ampersand as &amp;",
            _ when Says("Unexpected end of file") =>
                "the file ends before the document does; it may have been cut short",
            _ when Says("Root element is missing") => "there is no XML element in it",
            _ when Says("multiple root elements") =>
                "a second top element starts here; put one element around them all",
            _ when Says("Data at the root level") =>
                "there is text outside the top element, or before the declaration; remove it",
            _ when Says("Unexpected XML declaration") =>
                "the XML declaration must be the very first thing in the file; "
                    + "remove what is before it, blank lines too",
            _ => $"this is not well-formed XML: "
                + VisibleText.Uncapitalise(said.Length > 200 ? VisibleText.Shorten(said) : VisibleText.Of(said)),
        });

        bool Says(string words) => said.Contains(words, StringComparison.Ordinal);
    }
}
