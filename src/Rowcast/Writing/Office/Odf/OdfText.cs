using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using Rowcast.Rows;
using Rowcast.Templates;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Odf;

/// <summary>A paragraph's content. OpenDocument collapses white space, so tabs, line breaks and most spaces are elements.</summary>
/// <param name="lineBreak">The markup for a line break.</param>
internal sealed class OdfText(string lineBreak)
    : XmlEscaper(
        character => character switch { ' ' => " ", '\t' => "<text:tab/>", '\n' or '\r' => lineBreak, '"' or '\'' => null, _ => InText(character) })
{
    /// <summary>Keeps a template from asking for gigabytes of spaces in a few bytes.</summary>
    private const int MostSpaces = 32_767;

    private readonly ByteSet _specialButSpace = new(character => character is < ' ' or '&' or '<' or '>', firstHighMember: 0xEF);

    /// <summary>For a sheet, where each line is a paragraph. The text must be directly in its <c>text:p</c>.</summary>
    public static OdfText Paragraphs { get; } = new("</text:p><text:p>");

    /// <summary>For a text document.</summary>
    public static OdfText Lines { get; } = new("<text:line-break/>");

    public static bool IsParagraph(XElement element) => element.Name.LocalName is "p" or "h" && IsText(element);

    /// <summary>What a paragraph shows, without the notes, comments and frames that are anchored in it.</summary>
    public static string Read(XElement paragraph) => string.Concat(Runs(paragraph).Select(TextOf));

    /// <summary>How many spaces the elements that stand for them come to.</summary>
    public static long CountSpaces(XContainer container) => container.Descendants(OdfNames.Text + "s").Sum(spaces => (long)Width(spaces));

    /// <summary>A cell's own paragraphs, one to a line.</summary>
    public static string ReadCell(XElement cell) => string.Join('\n', cell.Elements().Where(IsParagraph).Select(Read));

    /// <summary>The nodes that hold a paragraph's text, in order: text, spaces, tabs and line breaks.</summary>
    public static IEnumerable<XNode> Runs(XElement paragraph)
    {
        foreach (XNode node in paragraph.Nodes())
        {
            if (node is XText || (node is XElement space && IsText(space) && space.Name.LocalName is "s" or "tab" or "line-break"))
            {
                yield return node;
            }
            else if (node is XElement inner && IsText(inner) && inner.Name.LocalName is not ("note" or "number" or "ruby-text"))
            {
                foreach (XNode run in Runs(inner))
                {
                    yield return run;
                }
            }
        }
    }

    /// <summary>Text as the content of a paragraph in a template.</summary>
    public static IEnumerable<XNode> Nodes(string text) =>
        XElement.Parse($"<p xmlns:text=\"{OdfNames.Text}\">{Lines.Escape(text)}</p>", LoadOptions.PreserveWhitespace).Nodes();

    /// <summary>Replaces in all paragraphs. With <paramref name="breaksParagraphs"/>, as a sheet needs, each new line is a paragraph.</summary>
    public static void ReplacePlaceholders(XContainer container, Placeholders placeholders, bool breaksParagraphs = false)
    {
        foreach (XElement paragraph in container.Descendants().Where(IsParagraph).ToList())
        {
            XNode[] nodes = [.. Runs(paragraph)];
            string[] runs = [.. nodes.Select(TextOf)];
            if (!placeholders.Replace(runs))
            {
                continue;
            }

            foreach ((XNode node, string text) in nodes.Zip(runs).Where(run => TextOf(run.First) != run.Second))
            {
                node.ReplaceWith(Nodes(text));
            }

            // A cell's stored string would win over its paragraph.
            paragraph.Parent?.Attribute(OdfNames.Office + "string-value")?.Remove();
            if (breaksParagraphs && Read(paragraph).Split('\n') is { Length: > 1 } lines)
            {
                paragraph.ReplaceWith(
                    lines.Select(line => new XElement(paragraph.Name, paragraph.Attribute(OdfNames.Text + "style-name"), Nodes(line))));
            }
        }
    }

    /// <summary>Writes a cell's value, and warns if a character had to be replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Row row, int column, string name, OutputBuffer output)
    {
        Cell cell = row[column];
        if (!Special.IsIn(cell) || (!_specialButSpace.IsIn(cell) && cell.Span is [not (byte)' ', .., not (byte)' '] && cell.Span.IndexOf("  "u8) < 0))
        {
            output.Write(cell);
        }
        else if (!Write(cell.Span, output))
        {
            WarnOfReplacement(row, name);
        }
    }

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at..] is [(byte)'\r', (byte)'\n', ..])
        {
            return 1;
        }

        if (text[at] != ' ')
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        int run = text[at..].IndexOfAnyExcept((byte)' ') is >= 0 and int length ? length : text.Length - at;
        bool isBetweenWords = at > 0 && text[at - 1] > ' ' && at + run < text.Length && text[at + run] > ' ';
        int hidden = isBetweenWords ? run - 1 : run;
        output.Write(isBetweenWords ? " "u8 : []);
        if (hidden > 1)
        {
            output.Write("<text:s text:c=\""u8);
            output.WriteNumber(hidden);
            output.Write("\"/>"u8);
        }
        else if (hidden == 1)
        {
            output.Write("<text:s/>"u8);
        }

        return run;
    }

    private static int Width(XElement spaces) =>
        int.TryParse((string?)spaces.Attribute(OdfNames.Text + "c"), CultureInfo.InvariantCulture, out int count)
            ? Math.Clamp(count, 0, MostSpaces)
            : 1;

    private static bool IsText(XElement element) => element.Name.Namespace == OdfNames.Text;

    private static string TextOf(XNode run) => run switch
    {
        XText text => Collapse(text.Value),
        XElement { Name.LocalName: "s" } spaces => new string(' ', Width(spaces)),
        XElement { Name.LocalName: "tab" } => "\t",
        _ => "\n",
    };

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
