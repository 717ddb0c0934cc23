using System.Xml.Linq;

namespace Rowcast.Office.Docx;

/// <summary>
/// Finds WordprocessingML's elements by their local names, since a document saved as strict has another namespace.
/// </summary>
internal static class WordXml
{
    public const string Namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

    private const string StrictNamespace = "http://purl.oclc.org/ooxml/wordprocessingml/main";

    public static bool Is(this XElement? element, params ReadOnlySpan<string> names) =>
        element?.Name.NamespaceName is Namespace or StrictNamespace && names.Contains(element.Name.LocalName);

    public static XElement? Child(this XElement element, string name) => element.Element(element.Name.Namespace + name);

    /// <summary>A child, which if it is missing is added after those that the schema puts before it.</summary>
    public static XElement Setting(this XElement element, string name, params ReadOnlySpan<string> earlier)
    {
        if (element.Child(name) is { } found)
        {
            return found;
        }

        (XElement added, string[] before) = (new(element.Name.Namespace + name), [.. earlier]);
        if (element.Elements().LastOrDefault(child => child.Is(before)) is { } last)
        {
            last.AddAfterSelf(added);
        }
        else
        {
            element.AddFirst(added);
        }

        return added;
    }

    /// <summary>The value of one of Word's own attributes.</summary>
    public static string? Get(this XElement element, string attribute = "val") =>
        (string?)element.Attribute(element.Name.Namespace + attribute);

    public static void Set(this XElement element, string attribute, string? value) =>
        element.SetAttributeValue(element.Name.Namespace + attribute, value);

    /// <summary>The descendants with these names, as they are now, so that the caller may change the tree.</summary>
    public static XElement[] All(this XElement element, params string[] names) =>
        [.. element.Descendants().Where(inner => inner.Is(names))];

    public static XElement? Closest(this XElement element, string name) =>
        element.Ancestors().FirstOrDefault(outer => outer.Is(name));

    /// <summary>
    /// Like <see cref="All"/>, without what belongs to an inner element of the same kind: a nested table's rows, or a
    /// text box's text.
    /// </summary>
    public static XElement[] Own(this XElement element, params string[] names) =>
        [.. element.All(names).Where(inner => inner.Closest(element.Name.LocalName) == element)];

    /// <summary>Puts an element's content in its place.</summary>
    public static void Unwrap(this XElement element)
    {
        XElement[] content = [.. element.Elements()];
        element.RemoveNodes();
        element.ReplaceWith(content);
    }

    /// <summary>A content control's settings. Later versions of Word put some in namespaces of their own.</summary>
    public static IEnumerable<XElement> Settings(this XElement control, params string[] names) =>
        control.Child("sdtPr")?.Elements().Where(setting => names.Contains(setting.Name.LocalName)) ?? [];
}
