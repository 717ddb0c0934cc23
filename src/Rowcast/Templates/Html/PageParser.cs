using System.Text;
using System.Text.Unicode;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Rowcast.Reporting;

namespace Rowcast.Templates.Html;

/// <summary>
/// Parses a page, and stops as soon as it is past a limit, since the parser's time grows with the square of the depth.
/// </summary>
internal sealed class PageParser
{
    /// <summary>
    /// The parser repeats each unclosed formatting tag in every later paragraph, so a small page can make millions of
    /// elements.
    /// </summary>
    private const int MemoryForEachByte = 1000, MemoryForAnyPage = 64 * 1024 * 1024;

    private readonly string _file;
    private readonly long _mostAllocated;
    private IElement? _latest;

    private PageParser(string file, int size) =>
        (_file, _mostAllocated) =
            (file, GC.GetAllocatedBytesForCurrentThread() + MemoryForAnyPage + ((long)MemoryForEachByte * size));

    public static IHtmlDocument Parse(byte[] bytes, string file)
    {
        var watcher = new PageParser(file, bytes.Length);

        // At its own greatest depth the parser would move elements elsewhere without a word.
        var parser = new HtmlParser(
            new HtmlParserOptions { MaximumDepth = int.MaxValue, OnCreated = (element, _) => watcher.Notice(element) });
        IHtmlDocument page = Decode(bytes) is { } text
            ? parser.ParseDocument(text)
            : parser.ParseDocument(new MemoryStream(bytes));
        watcher.RequireShallow(page);
        return page;
    }

    /// <summary>
    /// Valid UTF-8 is read as that, whatever it declares, and a browser's default for the rest is Windows-1252. Null
    /// leaves it to the parser.
    /// </summary>
    private static string? Decode(byte[] bytes) => bytes switch
    {
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF'),
        [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => null,
        _ when Encoding.Latin1.GetString(bytes).Contains("charset", StringComparison.OrdinalIgnoreCase) => null,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
    };

    /// <summary>A new element has no place in the tree yet, so the one before it is measured.</summary>
    private void Notice(IElement element)
    {
        int depth = 0;
        for (IElement? around = _latest; around is not null; around = around.ParentElement)
        {
            RequireWithinLimit(++depth);
        }

        _latest = element;
        if (GC.GetAllocatedBytesForCurrentThread() > _mostAllocated)
        {
            throw RowcastException.InFile(
                "template",
                $"the page needs over {MemoryForEachByte.Spelt()} times its size in memory, which is the limit; "
                + $"close its open tags",
                _file);
        }
    }

    /// <summary>
    /// The parser also copies and moves elements, of which it does not tell. Writing the page recurses, and this does
    /// not.
    /// </summary>
    private void RequireShallow(IHtmlDocument page)
    {
        IElement[] level = [page.DocumentElement];
        for (int depth = 1; level.Length > 0; depth++)
        {
            RequireWithinLimit(depth);
            level = [.. level.SelectMany(
                element =>
                    PageMarkup.ContentOf(element).Concat(element.ShadowRoot?.ChildNodes ?? Enumerable.Empty<INode>()))
                .OfType<IElement>()];
        }
    }

    private void RequireWithinLimit(int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw RowcastException.InFile(
                "template", $"elements are nested more than {Limits.Nesting.Spelt()} deep, which is the limit", _file);
        }
    }
}
