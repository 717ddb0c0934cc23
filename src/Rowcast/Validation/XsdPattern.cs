using System.Text;
using System.Xml.Schema;

namespace Rowcast.Validation;

/// <summary>
/// A pattern rewritten to mean to .NET's regular expressions what it means in an XSD. The validator passes patterns on
/// almost as they stand, and so would let a value end in a line break, take ^ and $ for anchors, and give . and \s
/// other characters.
/// </summary>
internal sealed class XsdPattern : XmlSchemaPatternFacet
{
    private const string Spaces = @"\x20\t\n\r", NotSpaces = @"\x00-\x08\x0B\x0C\x0E-\x1F\x21-\uFFFF";
    private const string AnyCharacter = @"(?:[^\n\r\uD800-\uDFFF]|[\uD800-\uDBFF][\uDC00-\uDFFF])";

    private XsdPattern(XmlSchemaPatternFacet given)
    {
        (Id, SourceUri, LineNumber, LinePosition) = (given.Id, given.SourceUri, given.LineNumber, given.LinePosition);
        AsWritten = given.Value ?? "";
        Value = given.Value is null ? null : Translate(AsWritten);
    }

    public string AsWritten { get; }

    /// <summary>Rewrites every pattern of a schema that is not yet compiled.</summary>
    public static void ReplaceAll(XmlSchema schema)
    {
        var waiting = new Stack<XmlSchemaObject?>([schema]);
        while (waiting.TryPop(out XmlSchemaObject? part))
        {
            XmlSchemaObjectCollection? facets =
                (part as XmlSchemaSimpleTypeRestriction)?.Facets ?? (part as XmlSchemaSimpleContentRestriction)?.Facets;
            for (int index = 0; index < facets?.Count; index++)
            {
                if (facets[index] is XmlSchemaPatternFacet given)
                {
                    facets[index] = new XsdPattern(given);
                }
            }

            foreach (XmlSchemaObject? inner in Within(part))
            {
                waiting.Push(inner);
            }
        }
    }

    private static IEnumerable<XmlSchemaObject?> Within(XmlSchemaObject? part) => part switch
    {
        XmlSchema schema => [.. schema.Items, .. schema.Includes],
        XmlSchemaRedefine redefinition => [.. redefinition.Items],
        XmlSchemaElement element => [element.SchemaType],
        XmlSchemaAttribute attribute => [attribute.SchemaType],
        XmlSchemaGroup group => [group.Particle],
        XmlSchemaGroupBase group => [.. group.Items],
        XmlSchemaAttributeGroup group => [.. group.Attributes],
        XmlSchemaComplexType type => [type.Particle, type.ContentModel?.Content, .. type.Attributes],
        XmlSchemaComplexContentExtension content => [content.Particle, .. content.Attributes],
        XmlSchemaComplexContentRestriction content => [content.Particle, .. content.Attributes],
        XmlSchemaSimpleContentExtension content => [.. content.Attributes],
        XmlSchemaSimpleContentRestriction content => [content.BaseType, .. content.Attributes],
        XmlSchemaSimpleType type => [type.Content],
        XmlSchemaSimpleTypeRestriction content => [content.BaseType],
        XmlSchemaSimpleTypeList content => [content.ItemType],
        XmlSchemaSimpleTypeUnion content => [.. content.BaseTypes],
        _ => [],
    };

    private static string Translate(string pattern)
    {
        var translated = new StringBuilder("(?:");
        for (int at = 0, sets = 0; at < pattern.Length; at++)
        {
            string unit = pattern[at] == '\\' && at + 1 < pattern.Length
                ? pattern.Substring(at++, 2)
                : pattern[at].ToString();
            translated.Append((unit, sets > 0) switch
            {
                (@"\s", true) => Spaces,
                (@"\S", true) => NotSpaces,
                (@"\s", false) => $"[{Spaces}]",
                (@"\S", false) => $"[^{Spaces}]",
                (".", false) => AnyCharacter,
                ("^" or "$", false) => $@"\{unit}",
                _ => unit,
            });

            // A set opens inside another only to be subtracted from it.
            sets += unit == "[" && (sets == 0 || pattern[at - 1] == '-') ? 1 : unit == "]" && sets > 0 ? -1 : 0;
        }

        // The validator adds a $, which also matches before a last line break.
        return translated.Append(@")(?!\n)").ToString();
    }
}
