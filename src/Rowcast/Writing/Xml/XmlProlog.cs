using Rowcast.Reporting;

namespace Rowcast.Writing.Xml;

/// <summary>What comes before an XML document's element.</summary>
internal static class XmlProlog
{
    public const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    public static void RequireStylesheet(string? href)
    {
        if (href is not null && (href.Length == 0 || href.Any(char.IsControl)))
        {
            throw RowcastException.Usage($"--stylesheet needs a file's address, not {VisibleText.Quote(href)}");
        }
    }

    /// <summary>The instruction that names a stylesheet, or nothing for none.</summary>
    public static string Stylesheet(string? href) => href is null
        ? ""
        : $"<?xml-stylesheet "
            + $"type=\"text/{(href.EndsWith(".css", StringComparison.OrdinalIgnoreCase) ? "css" : "xsl")}\" "
            + $"href=\"{XmlEscaper.Attribute.Escape(href)}\"?>\n";
}
