using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odf;

/// <summary>Changes the text of an OpenDocument template.</summary>
internal static class OdfEditing
{
    /// <summary>Text as the content of a paragraph.</summary>
    public static IEnumerable<XNode> Nodes(string text) => XElement
        .Parse($"<p xmlns:text=\"{OdfNames.Text}\">{OdfText.Lines.Escape(text)}</p>", LoadOptions.PreserveWhitespace)
        .Nodes();

    /// <summary>With <paramref name="breaksParagraphs"/>, as a sheet needs, each new line is a paragraph.</summary>
    public static void ReplacePlaceholders(
        XContainer container, Placeholders placeholders, bool breaksParagraphs = false)
    {
        foreach (XElement paragraph in container.Descendants().Where(OdfParagraphs.IsParagraph).ToList())
        {
            XNode[] nodes = [.. OdfParagraphs.Runs(paragraph)];
            string[] runs = [.. nodes.Select(OdfParagraphs.TextOf)];
            if (!placeholders.Replace(runs))
            {
                continue;
            }

            foreach ((XNode node, string text) in nodes.Zip(runs))
            {
                if (OdfParagraphs.TextOf(node) != text)
                {
                    node.ReplaceWith(Nodes(text));
                }
            }

            // A cell's stored string would win over its paragraph.
            paragraph.Parent?.Attribute(OdfNames.Office + "string-value")?.Remove();
            if (breaksParagraphs && OdfParagraphs.Read(paragraph).Split('\n') is { Length: > 1 } lines)
            {
                XAttribute? style = paragraph.Attribute(OdfNames.Text + "style-name");
                paragraph.ReplaceWith(lines.Select(line => new XElement(paragraph.Name, style, Nodes(line))));
            }
        }
    }
}
