using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Schema;
using Rowcast.Reporting;

namespace Rowcast.Validation;

/// <summary>
/// Says faults of validity in plain words. The validator gives no codes, so they are known by their text.
/// </summary>
internal static partial class SchemaWords
{
    private const int MostListed = 8;

    /// <summary>
    /// Each kind of facet: the validator's words for it, and ours for a value that breaks its limits.
    /// </summary>
    private static readonly (string Said, Func<XmlSchemaFacet, bool> IsKind, Func<string[], string> Explain)[] Facets =
    [
        ("Enumeration", Is<XmlSchemaEnumerationFacet>, all => $"is not one of {List(all.Select(VisibleText.Quote))}"),
        ("Pattern", Is<XmlSchemaPatternFacet>, all => $"does not match the pattern {List(all)}{OfAnchors(all)}"),
        ("MaxLength", Is<XmlSchemaMaxLengthFacet>, limit => $"is longer than {limit[0]}"),
        ("MinLength", Is<XmlSchemaMinLengthFacet>, limit => OfTooShort(limit[0])),
        ("specified length", Is<XmlSchemaLengthFacet>, limit => $"does not have the length {limit[0]}"),
        ("MinInclusive", Is<XmlSchemaMinInclusiveFacet>, limit => $"is less than {limit[0]}"),
        ("MaxInclusive", Is<XmlSchemaMaxInclusiveFacet>, limit => $"is more than {limit[0]}"),
        ("MinExclusive", Is<XmlSchemaMinExclusiveFacet>, limit => $"is not more than {limit[0]}"),
        ("MaxExclusive", Is<XmlSchemaMaxExclusiveFacet>, limit => $"is not less than {limit[0]}"),
        ("TotalDigits", Is<XmlSchemaTotalDigitsFacet>, limit => $"has more than {limit[0]} digits"),
        ("FractionDigits", Is<XmlSchemaFractionDigitsFacet>, limit => $"has more than {limit[0]} decimal places"),
    ];

    /// <summary>What follows the value: <c>is not a decimal</c>.</summary>
    public static string OfValue(XmlSchemaException fault, XmlSchemaType? type)
    {
        string said = fault.InnerException?.Message ?? "";
        foreach ((string words, Func<XmlSchemaFacet, bool> isKind, Func<string[], string> explain) in Facets)
        {
            if (Blames(said, words) && NearestLimits(type, isKind) is [_, ..] limits)
            {
                return explain(limits);
            }
        }

        return $"is not {Kind(type)}";
    }

    public static string OfStructure(string said)
    {
        string bare = Namespace().Replace(said, "");
        string[] quoted = bare.Split('\'');
        string expected = bare.Split("elements expected: ") is [_, string list]
            ? List(
                Names().Matches(list).SelectMany(match => match.Groups[1].Value.Split(',', ' '))
                    .Where(name => name.Length > 0).Select(Tag))
            : "";
        return quoted switch
        {
            [_, _, _, string child, ..] when Says("has invalid child element") =>
                expected.Contains(Tag(child), StringComparison.Ordinal)
                ? $"{Tag(child)} is in the wrong namespace; "
                    + $"{AsClause(said[said.IndexOf("List of", StringComparison.Ordinal)..])}"
                : $"{Tag(child)} is not allowed here{(expected.Length > 0 ? $"; expected {expected}" : "")}",
            [_, string parent, ..] when Says("has incomplete content") && expected.Length > 0 =>
                $"{Tag(parent)} ends too soon; expected {expected}",
            [_, string parent, ..] when Says("cannot contain text") => $"{Tag(parent)} cannot hold text",
            [_, string parent, _, string child, ..] when Says("cannot contain child element") =>
                $"{Tag(parent)} cannot hold elements, such as {Tag(child)}",
            [_, string name, ..] when Says("required attribute") => $"the attribute {name} is missing",
            [_, string name, ..] when Says("attribute is not declared") || Says("attribute is not allowed") =>
                $"the attribute {name} is not allowed here",
            [_, string name, ..] when Says("element is not declared") => $"{Tag(name)} is not declared",
            [_, string value, ..] when Says("not in the enumeration list") =>
                $"{VisibleText.Quote(value)} is not one of the attribute's values",
            _ => AsClause(said),
        };

        bool Says(string words) => said.Contains(words, StringComparison.Ordinal);
    }

    /// <summary>Null unless the fault is of a key, a reference to one, or an ID.</summary>
    public static string? OfKey(string said) => said.Split('\'') switch
    {
        [_, .. string[] key, _, string name, _]
            when said.StartsWith("There is a duplicate key", StringComparison.Ordinal) =>
            $"{VisibleText.Quote(string.Join('\'', key))} comes a second time, "
                + $"and {name.Split(':')[^1]} must be unique",
        _ => said.Contains("key sequence", StringComparison.Ordinal)
            || said.Contains("undeclared ID", StringComparison.Ordinal)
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
        Lineage(type)
            .FirstOrDefault(
                ancestor => ancestor.QualifiedName.Namespace == XmlSchema.Namespace)?.QualifiedName.Name switch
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

    private static bool Is<T>(XmlSchemaFacet facet) => facet is T;

    /// <summary>A facet's bare name could also be part of a value that the validator quotes.</summary>
    private static bool Blames(string said, string words) => words.Contains(' ')
        ? said.Contains(words, StringComparison.Ordinal)
        : said.Contains($"{words} constraint", StringComparison.Ordinal)
            || said.Contains($"{words} value", StringComparison.Ordinal);

    /// <summary>The values of such facets, in the nearest of a type's ancestors that has any.</summary>
    private static string[] NearestLimits(XmlSchemaType? type, Func<XmlSchemaFacet, bool> isKind) => Lineage(type)
        .Select(ancestor => FacetsOf(ancestor).OfType<XmlSchemaFacet>().Where(isKind).Select(AsWritten).ToArray())
        .FirstOrDefault(values => values.Length > 0) ?? [];

    private static string AsWritten(XmlSchemaFacet facet) => (facet as XsdPattern)?.AsWritten ?? facet.Value ?? "";

    private static string OfTooShort(string least) =>
        least == "1" ? "is empty, and must not be" : $"is shorter than {least}";

    private static string OfAnchors(string[] patterns) =>
        patterns.Any(pattern => pattern is ['^', ..] or [.., not '\\', '$'])
            ? "; in an XSD, ^ and $ are ordinary characters, and a pattern needs no anchors"
            : "";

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
        XmlSchemaComplexType { ContentModel.Content: XmlSchemaSimpleContentRestriction restriction } =>
            restriction.Facets,
        _ => [],
    };

    [GeneratedRegex(@"Invalid pattern '.*' at offset \d+\. ", RegexOptions.Singleline)]
    private static partial Regex QuotedPattern();

    [GeneratedRegex(" in namespace '[^']*'")]
    private static partial Regex Namespace();

    [GeneratedRegex("'([^']*)'")]
    private static partial Regex Names();
}
