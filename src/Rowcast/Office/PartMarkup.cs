using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Rowcast.Office;

/// <summary>Writes out a part whose XML has been changed.</summary>
internal static class PartMarkup
{
    /// <summary>A character that XML forbids, so that a place in a document can be marked with it.</summary>
    public const string Forbidden = "\uFFFF";

    /// <summary>How that character comes out. Nothing else in the markup is spelt so.</summary>
    public const string ForbiddenAsWritten = "&#xFFFF;";

    /// <summary>The text for a UTF-8 part, with its prefixes, white space and carriage returns kept.</summary>
    public static string Of(XDocument document)
    {
        // These are written without escaping, so they alone could spell the forbidden character.
        document.DescendantNodes().OfType<XCData>().ToList().ForEach(data => data.ReplaceWith(new XText(data.Value)));
        document.DescendantNodes()
            .Where(node => node is XComment or XProcessingInstruction)
            .Where(node => node.ToString().Contains(ForbiddenAsWritten, StringComparison.Ordinal))
            .Remove();

        string standalone = document.Declaration?.Standalone is "yes" ? " standalone=\"yes\"" : "";
        var text = new StringBuilder($"<?xml version=\"1.0\" encoding=\"UTF-8\"{standalone}?>");
        var settings = new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            CheckCharacters = false,
            NewLineHandling = NewLineHandling.Entitize,
        };
        using (var writer = XmlWriter.Create(text, settings))
        {
            foreach (XNode node in document.Nodes())
            {
                node.WriteTo(writer);
            }
        }

        return text.ToString();
    }
}
