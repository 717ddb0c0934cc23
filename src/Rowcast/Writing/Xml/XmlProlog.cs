namespace Rowcast.Writing.Xml;

/// <summary>What comes before an XML document's element.</summary>
internal static class XmlProlog
{
    public const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    /// <summary>The instruction that names a stylesheet, or nothing for none.</summary>
    public static string Stylesheet(string? href) => href is null
        ? ""
        : $"<?xml-stylesheet type=\"text/{(href.EndsWith(".css", StringComparison.OrdinalIgnoreCase) ? "css" : "xsl")}\" href=\"{XmlEscaper.Attribute.Escape(href)}\"?>\n";
}
