using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>Says faults of validity in plain words. The validator gives no codes, so they are known by their text.</summary>
internal static partial class SchemaWords
{
    private const int MostListed = 8;

    /// <summary>What follows the value: <c>is not a decimal</c>.</summary>
    public static string OfValue(XmlSchemaException fault, XmlSchemaType? type)
    {
        string said = fault.InnerException?.Message ?? "";
        return Find<XmlSchemaEnumerationFacet>("Enumeration") is [_, ..] allowed ? $"is not one of {List(allowed.Select(VisibleText.Quote))}"
            : Find<XmlSchemaPatternFacet>("Pattern") is [_, ..] patterns
                ? $"does not match the pattern {List(patterns)}{OfAnchors(patterns)}"
            : Find<XmlSchemaMaxLengthFacet>("MaxLength") is [string longest, ..] ? $"is longer than {longest}"
            : Find<XmlSchemaMinLengthFacet>("MinLength") is [string shortest, ..]
                ? shortest == "1" ? "is empty, and must not be" : $"is shorter than {shortest}"
            : Find<XmlSchemaLengthFacet>("specified length") is [string length, ..] ? $"does not have the length {length}"
            : Find<XmlSchemaMinInclusiveFacet>("MinInclusive") is [string least, ..] ? $"is less than {least}"
            : Find<XmlSchemaMaxInclusiveFacet>("MaxInclusive") is [string most, ..] ? $"is more than {most}"
            : Find<XmlSchemaMinExclusiveFacet>("MinExclusive") is [string below, ..] ? $"is not more than {below}"
            : Find<XmlSchemaMaxExclusiveFacet>("MaxExclusive") is [string above, ..] ? $"is not less than {above}"
            : Find<XmlSchemaTotalDigitsFacet>("TotalDigits") is [string digits, ..] ? $"has more than {digits} digits"
            : Find<XmlSchemaFractionDigitsFacet>("FractionDigits") is [string places, ..] ? $"has more than {places} decimal places"
            : $"is not {Kind(type)}";

        // The nearest type that has such facets.
        string[] Find<T>(string word)
            where T : XmlSchemaFacet => said.Contains(word + " constraint", StringComparison.Ordinal)
                || said.Contains(word + " value", StringComparison.Ordinal) || (word.Contains(' ') && said.Contains(word, StringComparison.Ordinal))
            ? Lineage(type).Select(ancestor => FacetsOf(ancestor).OfType<T>().Select(Spelling).ToArray())
                .FirstOrDefault(values => values.Length > 0) ?? []
            : [];

        static string Spelling(XmlSchemaFacet facet) => (facet as XsdPattern)?.AsWritten ?? facet.Value ?? "";
        static string OfAnchors(string[] patterns) => patterns.Any(pattern => pattern is ['^', ..] or [.., not '\\', '$'])
            ? "; in an XSD, ^ and $ are ordinary characters, and a pattern needs no anchors"
            : "";
    }

    public static string OfStructure(string said)
    {
        string bare = Namespace().Replace(said, "");
        string[] quoted = bare.Split('\'');
        string expected = bare.Split("elements expected: ") is [_, string list]
            ? List(Names().Matches(list).SelectMany(match => match.Groups[1].Value.Split(',', ' ')).Where(name => name.Length > 0).Select(Tag))
            : "";
        return quoted switch
        {
            [_, _, _, string child, ..] when Says("has invalid child element") => expected.Contains(Tag(child), StringComparison.Ordinal)
                ? $"{Tag(child)} is in the wrong namespace; {AsClause(said[said.IndexOf("List of", StringComparison.Ordinal)..])}"
                : $"{Tag(child)} is not allowed here{(expected.Length > 0 ? $"; expected {expected}" : "")}",
            [_, string parent, ..] when Says("has incomplete content") && expected.Length > 0 => $"{Tag(parent)} ends too soon; expected {expected}",
            [_, string parent, ..] when Says("cannot contain text") => $"{Tag(parent)} cannot hold text",
            [_, string parent, _, string child, ..] when Says("cannot contain child element") =>
                $"{Tag(parent)} cannot hold elements, such as {Tag(child)}",
            [_, string name, ..] when Says("required attribute") => $"the attribute {name} is missing",
            [_, string name, ..] when Says("attribute is not declared") || Says("attribute is not allowed") =>
                $"the attribute {name} is not allowed here",
            [_, string name, ..] when Says("element is not declared") => $"{Tag(name)} is not declared",
            [_, string value, ..] when Says("not in the enumeration list") => $"{VisibleText.Quote(value)} is not one of the attribute's values",
            _ => AsClause(said),
        };

        bool Says(string words) => said.Contains(words, StringComparison.Ordinal);
    }

    /// <summary>Null unless the fault is of a key, a reference to one, or an ID.</summary>
    public static string? OfKey(string said) => said.Split('\'') switch
    {
        [_, .. string[] key, _, string name, _] when said.StartsWith("There is a duplicate key", StringComparison.Ordinal) =>
            $"{VisibleText.Quote(string.Join('\'', key))} comes a second time, and {name.Split(':')[^1]} must be unique",
        _ => said.Contains("key sequence", StringComparison.Ordinal) || said.Contains("undeclared ID", StringComparison.Ordinal)
            || said.Contains("identity constraint", StringComparison.Ordinal)
            ? AsClause(said)
            : null,
    };

    public static string OfUndeclaredRoot(string name, string space, XmlSchemaSet schemas)
    {
        XmlQualifiedName[] declared = [.. schemas.GlobalElements.Names.Cast<XmlQualifiedName>()];
        string roots = List(declared.Select(root => Tag(root.Name)).Order(StringComparer.Ordinal));
        return Array.Find(declared, root => root.Name == name) is { } other
            ? $"the schema declares {Tag(name)} in {Space(other.Namespace)}, but here it is in {Space(space)}"
            : $"the schema does not declare {Tag(name)}{(declared.Length > 0 ? $"; it has {roots}" : "")}";

        static string Space(string uri) => uri.Length == 0 ? "no namespace" : $"the namespace {uri}";
    }

    /// <summary>A pattern is left out, as the library would show what <see cref="XsdPattern"/> made of it.</summary>
    public static string OfSchema(string said) => AsClause(QuotedPattern().Replace(said, ""));

    /// <summary>The library's sentence as a clause of ours, on one line and of bounded length.</summary>
    public static string AsClause(string said)
    {
        const int Longest = 400;
        string clause = VisibleText.Uncapitalise(VisibleText.Of(said.TrimEnd('.')));
        return clause.Length > Longest ? clause[..Longest] + "…" : clause;
    }

    public static string Kind(XmlSchemaType? type) =>
        Lineage(type).FirstOrDefault(ancestor => ancestor.QualifiedName.Namespace == XmlSchema.Namespace)?.QualifiedName.Name switch
        {
            "date" => "a date such as 2024-03-01",
            "dateTime" => "a date and time such as 2024-03-01T14:30:00",
            "time" => "a time such as 14:30:00",
            "boolean" => "true, false, 1 or 0",
            "double" or "float" => "a number",
            null or "anySimpleType" or "anyType" =>
                type is { QualifiedName.IsEmpty: false } ? $"a valid {type.QualifiedName.Name}" : "a value of its type",
            string name => $"{("aeiouI".Contains(name[0]) ? "an" : "a")} {name}",
        };

    private static string Tag(string name) => $"<{VisibleText.Shorten(name)}>";

    private static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [string only] => only,
        { Length: > MostListed } many => $"{string.Join(", ", many[..MostListed])} or {many.Length - MostListed} more",
        [.. string[] most, string last] => $"{string.Join(", ", most)} or {last}",
    };

    private static IEnumerable<XmlSchemaType> Lineage(XmlSchemaType? type)
    {
        for (; type is not null; type = type.BaseXmlSchemaType)
        {
            yield return type;
        }
    }

    private static XmlSchemaObjectCollection FacetsOf(XmlSchemaType type) => type switch
    {
        XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeRestriction restriction } => restriction.Facets,
        XmlSchemaComplexType { ContentModel.Content: XmlSchemaSimpleContentRestriction restriction } => restriction.Facets,
        _ => [],
    };

    [GeneratedRegex(@"Invalid pattern '.*' at offset \d+\. ", RegexOptions.Singleline)]
    private static partial Regex QuotedPattern();

    [GeneratedRegex(" in namespace '[^']*'")]
    private static partial Regex Namespace();

    [GeneratedRegex("'([^']*)'")]
    private static partial Regex Names();
}
