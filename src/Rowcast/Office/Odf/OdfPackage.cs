using System.Text;
using System.Xml.Linq;

namespace Rowcast.Office.Odf;

/// <summary>
/// The package of a spreadsheet or text document: its media type first, then the content, then the other parts and
/// their manifest.
/// </summary>
internal static class OdfPackage
{
    public const string Spreadsheet = "application/vnd.oasis.opendocument.spreadsheet";
    public const string TextDocument = "application/vnd.oasis.opendocument.text";
    public const string Content = "content.xml";
    public const string Styles = "styles.xml";
    public const string MimeType = "mimetype";

    private const int MostSpaces = 10_000_000;
    private const string Manifest = "META-INF/manifest.xml";
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

    /// <summary>The start of a part that we write, such as <c>document-content</c>.</summary>
    public static string Root(string name) =>
        $"{Declaration}<office:{name} {OdfNames.Declarations} office:version=\"1.2\">";

    /// <summary>Writes the media type, and leaves the content open.</summary>
    public static void Begin(PackageWriter writer, string mediaType)
    {
        writer.AddStored(MimeType, Encoding.ASCII.GetBytes(mediaType));
        writer.BeginPart(Content);
    }

    /// <summary>Closes the content of a fresh document, and finishes it with its other parts.</summary>
    public static void End(PackageWriter writer, string mediaType, params (string Name, string Xml)[] parts)
    {
        writer.EndPart();
        foreach ((string name, string xml) in parts)
        {
            writer.Add(name, xml);
        }

        IEnumerable<string> entries = parts.Select(part => part.Name).Prepend(Content)
            .Select(name => $"<manifest:file-entry manifest:full-path=\"{name}\" manifest:media-type=\"text/xml\"/>");
        writer.Add(
            Manifest,
            $"{Declaration}<manifest:manifest xmlns:manifest=\"{OdfNames.Manifest}\" manifest:version=\"1.2\">"
            + $"<manifest:file-entry manifest:full-path=\"/\" manifest:version=\"1.2\" "
            + $"manifest:media-type=\"{mediaType}\"/>"
            + $"{string.Concat(entries)}</manifest:manifest>");
        writer.Finish();
    }

    /// <summary>
    /// Makes a template an ordinary document, even if it was an ots or ott, and returns its parts in the order in which
    /// they must be written.
    /// </summary>
    public static string[] MakeDocument(TemplatePackage package, string mediaType)
    {
        XName type = OdfNames.Manifest + "media-type";
        foreach (XElement root in EntriesFor(package, "/").Where(entry => (string?)entry.Attribute(type) != mediaType))
        {
            root.SetAttributeValue(type, mediaType);
        }

        package.Set(MimeType, mediaType);

        // A signature would no longer hold, and the thumbnail shows the sample row.
        Remove(package, "META-INF/documentsignatures.xml");
        Remove(package, "Thumbnails/thumbnail.png");
        Remove(package, "layout-cache");
        return [.. package.Names.Prepend(Content).Prepend(MimeType).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Whether the package is a document of this type, or the template variant of one.</summary>
    public static bool Is(TemplatePackage package, string mediaType)
    {
        string? found = package.Has(MimeType) ? Encoding.ASCII.GetString(package.Bytes(MimeType)).Trim()
            : package.Has(Manifest)
                ? (string?)EntriesFor(package, "/").FirstOrDefault()?.Attribute(OdfNames.Manifest + "media-type")
            : null;
        return found == mediaType || found == mediaType + "-template";
    }

    /// <summary>
    /// A template's content, in which the prefixes <c>office</c>, <c>table</c> and <c>text</c> may be written.
    /// </summary>
    public static XDocument ReadContent(TemplatePackage package)
    {
        // Found damaged now, and not after the rows have been written.
        package.Xml(Manifest);
        XDocument content = package.Xml(Content);
        RequireFewSpaces(package);
        foreach ((string prefix, XNamespace name) in new[]
        {
            ("office", OdfNames.Office),
            ("table", OdfNames.Table),
            ("text", OdfNames.Text),
        })
        {
            if (content.Descendants().Attributes(XNamespace.Xmlns + prefix)
                .Any(declared => declared.Value != name.NamespaceName))
            {
                throw package.Damaged($"it gives the prefix {prefix} an unusual meaning");
            }

            content.Root!.SetAttributeValue(XNamespace.Xmlns + prefix, name.NamespaceName);
        }

        return content;
    }

    /// <summary>The list of a content's automatic styles, which is added if it is missing.</summary>
    public static XElement AutomaticStyles(XElement content)
    {
        XElement? automatic = content.Element(OdfNames.Office + "automatic-styles");
        if (automatic is null)
        {
            automatic = new XElement(OdfNames.Office + "automatic-styles");
            content.Element(OdfNames.Office + "body")!.AddBeforeSelf(automatic);
        }

        return automatic;
    }

    /// <summary>Removes a part, if it is there, and its line in the manifest.</summary>
    public static void Remove(TemplatePackage package, string name)
    {
        package.Remove(name);
        EntriesFor(package, name).Remove();
    }

    /// <summary>
    /// A few bytes stand for a long run of spaces, so a small template could spell gigabytes. Charts have parts of the
    /// same names.
    /// </summary>
    private static void RequireFewSpaces(TemplatePackage package)
    {
        IEnumerable<string> texts =
            package.Names.Where(name => Path.GetFileName(name) is Content or Styles && package.Bytes(name).Length > 0);
        if (texts.Sum(name => OdfParagraphs.CountSpaces(package.Xml(name))) > MostSpaces)
        {
            throw package.OverLimit($"the template's runs of spaces come to over {MostSpaces:N0} characters");
        }
    }

    private static IEnumerable<XElement> EntriesFor(TemplatePackage package, string path) =>
        package.Xml(Manifest).Root!.Elements()
            .Where(entry => (string?)entry.Attribute(OdfNames.Manifest + "full-path") == path);
}
