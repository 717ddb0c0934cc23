using System.Text;
using AngleSharp;
using AngleSharp.Dom;
using AngleSharp.Html;
using AngleSharp.Html.Dom;

namespace Rowcast.Templates.Html;

/// <summary>
/// Writes a page out with AngleSharp's formatter. Its own walk of the tree takes time that grows with the square of a
/// table's rows, and leaves out shadow roots.
/// </summary>
internal static class PageMarkup
{
    private static IMarkupFormatter Formatter => HtmlMarkupFormatter.Instance;

    public static string Of(IDocument page) => AppendAll(new StringBuilder(), page.ChildNodes).ToString();

    /// <summary>What stands between an element's tags, but for its shadow root.</summary>
    public static INodeList ContentOf(IElement element) =>
        element is IHtmlTemplateElement inert ? inert.Content.ChildNodes : element.ChildNodes;

    private static StringBuilder AppendAll(StringBuilder markup, INodeList nodes)
    {
        foreach (INode node in nodes)
        {
            _ = node switch
            {
                IElement element => Append(markup, element),
                IComment comment => markup.Append(Formatter.Comment(comment)),
                IDocumentType doctype => markup.Append(Formatter.Doctype(doctype)),
                IProcessingInstruction instruction => markup.Append(Formatter.Processing(instruction)),
                _ when node.Parent!.Flags.HasFlag(NodeFlags.LiteralText) =>
                    markup.Append(Formatter.LiteralText((ICharacterData)node)),
                _ => markup.Append(Formatter.Text((ICharacterData)node)),
            };
        }

        return markup;
    }

    private static StringBuilder Append(StringBuilder markup, IElement element)
    {
        bool isVoid = element.Flags.HasFlag(NodeFlags.SelfClosing);
        markup.Append(Formatter.OpenTag(element, isVoid));

        // A parser drops the first line break of a pre or a textarea.
        markup.Append(
            element.Flags.HasFlag(NodeFlags.LineTolerance) && element.FirstChild is IText text
                && text.Data.Contains('\n') ? "\n" : "");
        if (element.ShadowRoot is { } shadow)
        {
            markup.Append(
                shadow.Mode == ShadowRootMode.Open
                    ? "<template shadowrootmode=\"open\">"
                    : "<template shadowrootmode=\"closed\">");
            AppendAll(markup, shadow.ChildNodes).Append("</template>");
        }

        return AppendAll(markup, ContentOf(element)).Append(Formatter.CloseTag(element, isVoid));
    }
}
