using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>Reads and replaces the text of a cell in a text document.</summary>
internal static class OdtCells
{
    private static readonly XName Span = OdfNames.Text + "span";

    public static string Read(XElement cell) => string.Join('\n', Paragraphs(cell).Select(OdfParagraphs.Read));

    /// <summary>
    /// Puts content in place of a cell's text and value, in the paragraph and character styles of its first word.
    /// Pictures, notes and bookmarks stay. Links and fields go, since they belong to the old text.
    /// </summary>
    public static void Fill(XElement cell, object content)
    {
        cell.Attributes().Where(OdfValues.IsValueAttribute).Remove();
        if (!Paragraphs(cell).Any())
        {
            cell.Add(new XElement(OdfNames.Text + "p"));
        }

        XElement[] paragraphs = [.. Paragraphs(cell)];
        XElement target = paragraphs.FirstOrDefault(
            paragraph => !string.IsNullOrWhiteSpace(OdfParagraphs.Read(paragraph)), paragraphs[0]);
        foreach (XElement other in paragraphs.Where(paragraph => paragraph != target))
        {
            OdfParagraphs.Runs(other).Remove();
            if (other.Descendants().All(inner => inner.Name == Span))
            {
                (other.Parent is { Name.LocalName: "list-item" } item && item.Elements().Count() == 1
                    ? item
                    : other).Remove();
            }
        }

        while (OdfParagraphs.Runs(target).SelectMany(run => run.Ancestors().TakeWhile(outer => outer != target))
            .FirstOrDefault(outer => outer.Name != Span) is { } wrapper)
        {
            wrapper.ReplaceWith(wrapper.Nodes());
        }

        XNode[] runs = [.. OdfParagraphs.Runs(target)];
        XNode? first = runs.FirstOrDefault(
            run => run is XText text && !string.IsNullOrWhiteSpace(text.Value), runs.FirstOrDefault());
        runs.Where(run => run != first).Remove();
        if (first is null)
        {
            (target.Element(Span) ?? target).Add(content);
        }
        else
        {
            first.ReplaceWith(content);
        }

        target.Descendants(Span).Where(span => !span.Nodes().Any()).Remove();
    }

    private static IEnumerable<XElement> Paragraphs(XElement container) => container.Elements()
        .Where(child => child.Name.Namespace == OdfNames.Text)
        .SelectMany(child => OdfParagraphs.IsParagraph(child) ? [child] : Paragraphs(child));
}
