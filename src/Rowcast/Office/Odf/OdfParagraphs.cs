using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Rowcast.Office.Odf;

/// <summary>Reads the text of OpenDocument's paragraphs.</summary>
internal static class OdfParagraphs
{
    /// <summary>Keeps a template from asking for gigabytes of spaces in a few bytes.</summary>
    private const int MostSpaces = 32_767;

    public static bool IsParagraph(XElement element) => element.Name.LocalName is "p" or "h" && IsText(element);

    /// <summary>What a paragraph shows, without the notes, comments and frames that are anchored in it.</summary>
    public static string Read(XElement paragraph) => string.Concat(Runs(paragraph).Select(TextOf));

    /// <summary>How many spaces the elements that stand for them come to.</summary>
    public static long CountSpaces(XContainer container) =>
        container.Descendants(OdfNames.Text + "s").Sum(spaces => (long)Width(spaces));

    /// <summary>A cell's own paragraphs, one to a line.</summary>
    public static string ReadCell(XElement cell) => string.Join('\n', cell.Elements().Where(IsParagraph).Select(Read));

    /// <summary>The nodes that hold a paragraph's text, in order: text, spaces, tabs and line breaks.</summary>
    public static IEnumerable<XNode> Runs(XElement paragraph)
    {
        foreach (XNode node in paragraph.Nodes())
        {
            if (node is XText
                || (node is XElement space && IsText(space) && space.Name.LocalName is "s" or "tab" or "line-break"))
            {
                yield return node;
            }
            else if (node is XElement inner && IsText(inner)
                && inner.Name.LocalName is not ("note" or "number" or "ruby-text"))
            {
                foreach (XNode run in Runs(inner))
                {
                    yield return run;
                }
            }
        }
    }

    public static string TextOf(XNode run) => run switch
    {
        XText text => Collapse(text.Value),
        XElement { Name.LocalName: "s" } spaces => new string(' ', Width(spaces)),
        XElement { Name.LocalName: "tab" } => "\t",
        _ => "\n",
    };

    private static int Width(XElement spaces) =>
        int.TryParse((string?)spaces.Attribute(OdfNames.Text + "c"), CultureInfo.InvariantCulture, out int count)
            ? Math.Clamp(count, 0, MostSpaces)
            : 1;

    private static bool IsText(XElement element) => element.Name.Namespace == OdfNames.Text;

    private static string Collapse(string text)
    {
        var collapsed = new StringBuilder(text.Length);
        foreach (char character in text.Where(character => character > ' ' || collapsed is not [.., ' ']))
        {
            collapsed.Append(character < ' ' ? ' ' : character);
        }

        return collapsed.ToString();
    }
}
