using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Rowcast.Office.Docx;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Docx;

/// <summary>Gives each of the documents in one file its own ids and bookmarks.</summary>
internal sealed partial class WordIds(Marks marks, string suffix)
{
    /// <summary>Word's limit of 40, less room for the suffix.</summary>
    private const int LongestStem = 30;

    private static readonly XNamespace Vml = "urn:schemas-microsoft-com:vml";

    public static long IdOf(XElement element) =>
        long.TryParse(element.Get("id"), CultureInfo.InvariantCulture, out long id) ? id : 0;

    /// <summary>Takes what each document has a copy of, and what they all share.</summary>
    public void Mark(XElement[] repeated, XElement[] single)
    {
        string next = marks.For(new NextId());
        foreach (XElement drawing in repeated.Concat(single).Descendants().Where(DrawingIds.IsHolder))
        {
            drawing.SetAttributeValue("id", next);
        }

        Array.ForEach(repeated, PatternRow.DropOptionalIds);
        foreach (XElement once in repeated.Descendants().Where(IsForFirstOnly).ToArray())
        {
            marks.Around(once, markup => new InSomeParts(part => part.Number == 0, markup));
        }

        IEnumerable<XAttribute> shapes = repeated.Descendants()
            .Where(shape => shape.Name.Namespace == Vml && shape.Name.LocalName != "shapetype").Attributes("id");
        foreach (XAttribute id in shapes)
        {
            id.Value += suffix;
        }

        MarkAnnotations(repeated, single);
        MarkBookmarks(repeated);
    }

    private static bool IsForFirstOnly(XElement element) =>
        element.Is("commentRangeStart", "commentRangeEnd", "commentReference") || element.Name == Vml + "shapetype";

    [GeneratedRegex(@"[\w]+")]
    private static partial Regex Word();

    /// <summary>Bookmarks and tracked changes share one series of ids, with the comments.</summary>
    private void MarkAnnotations(XElement[] repeated, XElement[] single)
    {
        XElement[] holders =
        [
            .. repeated.Descendants()
                .Where(element => element.Is(element.Name.LocalName) && element.Get("id") is not null)
                .Where(element => !element.Is("footnoteReference", "endnoteReference")),
        ];
        long first = holders.Where(IsForFirstOnly).Concat(single.Descendants()).Select(IdOf).DefaultIfEmpty().Max() + 1;
        IGrouping<string?, XElement>[] groups =
            [.. holders.Where(own => !IsForFirstOnly(own)).GroupBy(own => own.Get("id"))];
        foreach ((int index, IGrouping<string?, XElement> group) in groups.Index())
        {
            string id = marks.For(new IdInPart(first + index, groups.Length));
            group.ToList().ForEach(holder => holder.Set("id", id));
        }
    }

    private void MarkBookmarks(XElement[] repeated)
    {
        Dictionary<string, string> names = new(StringComparer.OrdinalIgnoreCase);
        string[] kinds = ["bookmarkStart", "moveFromRangeStart", "moveToRangeStart"];
        foreach (XElement bookmark in repeated.SelectMany(root => root.All(kinds)))
        {
            string name = bookmark.Get("name") ?? "";
            string stem = name.Length <= LongestStem
                ? name
                : FormattableString.Invariant($"{name[..(LongestStem - 4)]}{names.Count}");
            names.TryAdd(name, stem + suffix);
            bookmark.Set("name", names[name]);
        }

        foreach (XElement link in repeated.SelectMany(root => root.All("hyperlink")))
        {
            link.Set("anchor", link.Get("anchor") is { } anchor ? names.GetValueOrDefault(anchor, anchor) : null);
        }

        foreach (WordField field in repeated.SelectMany(WordField.In).Where(field => !field.IsComposed))
        {
            if (field.Kind is "REF" or "PAGEREF" or "NOTEREF" or "HYPERLINK" or "=")
            {
                field.SetCode(Word().Replace(field.Code, word => names.GetValueOrDefault(word.Value, word.Value)));
            }
        }
    }
}
