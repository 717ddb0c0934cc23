using AngleSharp.Dom;

namespace Rowcast.Templates.Html;

/// <summary>Finds and changes the text that a page shows, never its scripts or styles.</summary>
internal static class PageText
{
    /// <summary>Their content is written without escaping, so text put there would not stay text.</summary>
    private static readonly string[] Raw =
        ["script", "style", "xmp", "iframe", "noembed", "noframes", "noscript", "plaintext"];

    private static readonly string[] Inline =
        ["a", "b", "big", "code", "em", "font", "i", "mark", "s", "small", "span", "strong", "sub", "sup", "time", "u"];

    public static string Of(IDocument page) => string.Concat(Shown(page).Select(text => text.Data));

    /// <summary>Whether markup in an element would be shown as it is written.</summary>
    public static bool HoldsOnlyText(IElement? element) => element?.LocalName is "textarea" or "title" or "option";

    /// <summary>Replaces with what a function chooses for the element around each text. Null leaves it alone.</summary>
    public static void Replace(IDocument page, Func<IElement?, TextReplacer?> choose)
    {
        foreach (IText[] paragraph in Shown(page).GroupBy(BlockOf).Select(texts => texts.ToArray()))
        {
            string[] runs = [.. paragraph.Select(text => text.Data)];
            if (choose(paragraph[0].ParentElement)?.Replace(runs) == true)
            {
                Array.ForEach([.. paragraph.Zip(runs)], run => run.First.Data = run.Second);
            }
        }
    }

    /// <summary>Puts text in place of a cell's, inside whatever markup its first words have.</summary>
    public static void Fill(IElement cell, string value)
    {
        IText[] texts = [.. Shown(cell).Where(text => !HoldsOnlyText(text.ParentElement))];
        IText? first = Array.Find(texts, text => !string.IsNullOrWhiteSpace(text.Data));
        Array.ForEach(texts, text => text.Data = text == first ? value : "");
        if (first is null)
        {
            while (cell.Children is { Length: 1 } only && Inline.Contains(only[0].LocalName))
            {
                cell = only[0];
            }

            cell.AppendChild(cell.Owner!.CreateTextNode(value));
        }
    }

    private static IEnumerable<IText> Shown(INode root) =>
        root.Descendants<IText>().Where(text => !Raw.Contains(text.ParentElement?.LocalName));

    private static IElement? BlockOf(IText text) =>
        text.Ancestors<IElement>().FirstOrDefault(element => !Inline.Contains(element.LocalName));
}
