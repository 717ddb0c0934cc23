using System.Globalization;
using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Docx;

/// <summary>Has the numbered lists start afresh in each of the documents of one file.</summary>
internal sealed class WordLists(TemplatePackage package, IReadOnlyList<Relationship> links, Marks marks)
{
    private readonly XElement? _numbering = RootOf(package, links, "numbering");
    private readonly ILookup<string?, XElement> _styles =
        (RootOf(package, links, "styles")?.All("style") ?? []).ToLookup(style => style.Get("styleId"));

    public void Restart(XElement body)
    {
        XElement[] lists = _numbering?.All("num") ?? [];
        var used = (
            from paragraph in body.All("p")
            let id = SettingOf(paragraph, "numId")
            from list in lists.Where(list => list.Get("numId") == id).Take(1)
            where LevelsOf(list).Any(level => level.Child("numFmt")?.Get() != "bullet")
            group paragraph by list).ToArray();
        long first = lists.Select(list => Number(list.Get("numId"))).DefaultIfEmpty().Max() + 1;
        HashSet<string?> restarted = [];
        foreach ((int index, IGrouping<XElement, XElement> paragraphs) in used.Index())
        {
            string id = marks.For(new IdInPart(first + index, used.Length));
            var copy = new XElement(paragraphs.Key);
            copy.Attributes().Where(attribute => attribute.Name.LocalName == "durableId").Remove();
            copy.Set("numId", id);

            // Lists of one kind count on from one another, unless they say otherwise.
            if (restarted.Add(copy.Child("abstractNumId")?.Get()))
            {
                StartAfresh(copy, Number(SettingOf(paragraphs.First(), "ilvl")));
            }

            lists[^1].AddAfterSelf(copy);
            marks.Around(copy, markup => new ForEachPart(markup));
            paragraphs.ToList().ForEach(paragraph => Attach(paragraph, id));
        }
    }

    private static XElement? RootOf(TemplatePackage package, IReadOnlyList<Relationship> links, string kind) =>
        links.FirstOrDefault(link => link.Kind == kind) is { } found ? package.Xml(found.Target).Root : null;

    private static long Number(string? text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long own) ? own : 0;

    private IEnumerable<XElement> LevelsOf(XElement list) => _numbering!.All("abstractNum")
        .Where(kind => kind.Get("abstractNumId") == list.Child("abstractNumId")?.Get())
        .SelectMany(kind => kind.All("lvl"));

    /// <summary>A setting of a paragraph's numbering: its own, or else its style's.</summary>
    private string? SettingOf(XElement paragraph, string name)
    {
        string? style = paragraph.Child("pPr")?.Child("pStyle")?.Get();
        XElement? holder = paragraph;
        for (int depth = 0; holder is not null && depth <= _styles.Count; depth++)
        {
            if (holder.Child("pPr")?.Child("numPr")?.Child(name)?.Get() is { } value)
            {
                return value;
            }

            holder = style is null ? null : _styles[style].FirstOrDefault();
            style = holder?.Child("basedOn")?.Get();
        }

        return null;
    }

    private void StartAfresh(XElement list, long firstLevel)
    {
        foreach (XElement level in LevelsOf(list).Where(level => Number(level.Get("ilvl")) <= firstLevel))
        {
            XElement? own = list.All("lvlOverride").FirstOrDefault(other => other.Get("ilvl") == level.Get("ilvl"));
            if (own is null)
            {
                list.Add(own = new XElement(list.Name.Namespace + "lvlOverride"));
                own.Set("ilvl", level.Get("ilvl"));
            }

            XElement start = own.Setting("startOverride");
            start.Set("val", start.Get() ?? level.Child("start")?.Get() ?? "1");
        }
    }

    private void Attach(XElement paragraph, string id)
    {
        string level = SettingOf(paragraph, "ilvl") ?? "0";
        XElement numbering = paragraph.Setting("pPr")
            .Setting("numPr", "pStyle", "keepNext", "keepLines", "pageBreakBefore", "framePr", "widowControl");
        numbering.Setting("ilvl").Set("val", level);
        numbering.Setting("numId", "ilvl").Set("val", id);
    }
}
