using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Rowcast.Office;

/// <summary>
/// Cuts a document's text at chosen places, which is how a pattern row is compiled into bytes and slots. Put a <see cref="Mark"/> in
/// an attribute's value or as text between nodes, and <see cref="Split"/> the document. A mark is made of characters that XML forbids, so
/// nothing in a template can be taken for one.
/// </summary>
internal static class XmlSlots
{
    private const char Bracket = '\uFFFF';

    /// <summary>How the writer spells the bracket when it is told not to check characters.</summary>
    private const string WrittenBracket = "&#xFFFF;";

    public static string Mark(int slot) => string.Create(CultureInfo.InvariantCulture, $"{Bracket}{slot}{Bracket}");

    /// <summary>The document's text in pieces, each with the slot that follows it; after the last piece, -1.</summary>
    public static (string Text, int Slot)[] Split(XDocument document)
    {
        // These are written without escaping, so they alone could spell a mark.
        document.DescendantNodes().OfType<XCData>().ToList().ForEach(section => section.ReplaceWith(new XText(section.Value)));
        document.DescendantNodes()
            .Where(node => node is XComment or XProcessingInstruction && node.ToString().Contains(WrittenBracket, StringComparison.Ordinal)).Remove();
        return [.. Serialise(document).Split(WrittenBracket).Chunk(2)
            .Select(pair => (pair[0], pair.Length == 2 ? int.Parse(pair[1], CultureInfo.InvariantCulture) : -1))];
    }

    /// <summary>The document as text for a UTF-8 part, with its prefixes, white space and carriage returns kept.</summary>
    public static string Serialise(XDocument document)
    {
        var text = new StringBuilder(
            $"<?xml version=\"1.0\" encoding=\"UTF-8\"{(document.Declaration?.Standalone is "yes" ? " standalone=\"yes\"" : "")}?>");
        var settings = new XmlWriterSettings { OmitXmlDeclaration = true, CheckCharacters = false, NewLineHandling = NewLineHandling.Entitize };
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
