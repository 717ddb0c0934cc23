using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odf;

/// <summary>Changes the text of an OpenDocument template.</summary>
internal static class OdfEditing
{
    /// <summary>Text as the content of a paragraph. It may hold marks.</summary>
    public static IEnumerable<XNode> Nodes(string text) => text.Split(PartMarkup.Forbidden).SelectMany((piece, index) =>
        index % 2 == 1
            ? [new XText(PartMarkup.Forbidden + piece + PartMarkup.Forbidden)]
            : XElement.Parse(
                $"<p xmlns:text=\"{OdfNames.Text}\">{OdfText.Lines.Escape(piece)}</p>", LoadOptions.PreserveWhitespace)
                .Nodes());

    /// <summary>With <paramref name="breaksParagraphs"/>, as a sheet needs, each new line is a paragraph.</summary>
    public static void ReplacePlaceholders(
        XContainer container, TextReplacer placeholders, bool breaksParagraphs = false) =>
        ReplaceIn(container, _ => placeholders, breaksParagraphs);

    /// <summary>The same, with what a function chooses for each paragraph. Null leaves it alone.</summary>
    public static void ReplaceIn(
        XContainer container, Func<XElement, TextReplacer?> choose, bool breaksParagraphs = false)
    {
        foreach (XElement paragraph in container.Descendants().Where(OdfParagraphs.IsParagraph).ToList())
        {
            if (choose(paragraph) is not { } placeholders)
            {
                continue;
            }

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
