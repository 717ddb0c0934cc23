using Rowcast.Reporting;
using Rowcast.Writing.Xml;

namespace Rowcast.Layouts;

/// <summary>Holds a tag's names to the rules of XML and of its namespaces.</summary>
internal static class LayoutNames
{
    private const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";

    public static void Check(LayoutTag tag, LayoutTag[] ancestors, Action<Diagnostic>? onUndeclared)
    {
        foreach (string name in tag.Attributes.Select(attribute => attribute.Name).Prepend(tag.Name))
        {
            if (name.Split(':') is var parts && (parts.Length > 2 || !parts.All(XmlNames.IsValid)))
            {
                throw tag.Place.Error(
                    $"{VisibleText.Quote(name)} is not an XML name; "
                    + $"{VisibleText.Quote(XmlNames.MakeValid(name))} would be");
            }
        }

        Expand(tag.Name, tag, ancestors, onUndeclared);
        Dictionary<(LayoutValue?, string), string> seen = [];
        foreach (LayoutAttribute attribute in tag.Attributes)
        {
            CheckDeclaration(attribute, tag.Place);
            (LayoutValue?, string) name = attribute.Declares is null
                ? Expand(attribute.Name, tag, ancestors, onUndeclared)
                : (null, attribute.Name);
            if (!seen.TryAdd(name, attribute.Name))
            {
                throw tag.Place.Error(seen[name] == attribute.Name
                    ? $"the attribute {attribute.Name} is given twice; remove one"
                    : $"{seen[name]} and {attribute.Name} are the same attribute, "
                        + $"as their prefixes name one namespace; remove one");
            }
        }

        RequireDistinctWhateverTheData(seen, tag.Place);
    }

    public static bool CanDeclare(string prefix, string uri) => prefix switch
    {
        "xml" => uri == XmlNamespace,
        "" when uri.Length == 0 => true,
        _ => XmlNames.CanBeDefaultNamespace(uri),
    };

    /// <summary>A namespace that comes from the data could turn out to be another attribute's.</summary>
    private static void RequireDistinctWhateverTheData(
        Dictionary<(LayoutValue? Namespace, string Local), string> attributes, LayoutPlace place)
    {
        foreach (var alike in attributes.Where(attribute => attribute.Key.Namespace is not null)
            .GroupBy(attribute => attribute.Key.Local))
        {
            if (alike.Count() > 1 && alike.Any(attribute => attribute.Key.Namespace!.Source != ValueSource.Literal))
            {
                string names = string.Join(" and ", alike.Select(attribute => attribute.Value));
                throw place.Error(
                    $"{names} could be the same attribute, as a prefix takes its namespace from the data; "
                    + $"give the namespaces in quotes");
            }
        }
    }

    private static void CheckDeclaration(LayoutAttribute attribute, LayoutPlace place)
    {
        if (attribute.Name == "xml:space"
            && attribute.Value is not { Source: ValueSource.Literal, Text: "default" or "preserve" })
        {
            throw place.Error(
                "parsers refuse other values of xml:space than its own two; give \"default\" or \"preserve\"");
        }

        if (attribute.Declares == "xmlns")
        {
            throw place.Error("the prefix xmlns is XML's own; choose another");
        }

        if (attribute is { Declares: { } prefix, Value: { Source: ValueSource.Literal, Text: string uri } }
            && !CanDeclare(prefix, uri))
        {
            throw place.Error(
                $"{attribute.Name} cannot be {VisibleText.Quote(uri)}; "
                + $"give a prefix and a URI of your own, such as urn:example:orders");
        }
    }

    /// <summary>The namespace that a name's prefix stands for, and the rest of the name.</summary>
    private static (LayoutValue? Namespace, string Local) Expand(
        string name, LayoutTag tag, LayoutTag[] ancestors, Action<Diagnostic>? onUndeclared)
    {
        if (name.Split(':') is not [string prefix, string local])
        {
            return (null, name);
        }

        LayoutValue? uri = prefix == "xml"
            ? new LayoutValue(ValueSource.Literal, XmlNamespace)
            : ancestors.Append(tag).SelectMany(owner => owner.Attributes)
                .LastOrDefault(attribute => attribute.Declares == prefix)?.Value;
        if (uri is not null)
        {
            return (uri, local);
        }

        RowcastException fault = tag.Place.Error(
            $"the prefix of {name} is not declared; add attrib xmlns:{prefix} \"URI\" to this tag or one around it");
        (onUndeclared ?? throw fault)(fault.Diagnostic);
        return (null, name);
    }
}
