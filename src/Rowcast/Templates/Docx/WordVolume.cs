using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Docx;

/// <summary>
/// Makes a document's body one that can be repeated: each copy is a section that starts on a new page 1, with its own
/// notes, and its own headers where those have its values.
/// </summary>
internal sealed class WordVolume(TemplatePackage package, string bodyPart, Marks marks)
{
    /// <summary>What comes before the numbering of pages among a section's settings, in the schema's order.</summary>
    private static readonly string[] SectionOrder =
    [
        "headerReference", "footerReference", "footnotePr", "endnotePr", "type", "pgSz", "pgMar", "paperSrc",
        "pgBorders", "lnNumType", "pgNumType",
    ];

    private readonly XElement _body =
        package.Xml(bodyPart).Root!.Child("body") ?? throw package.Damaged("it has no body");
    private readonly IReadOnlyList<Relationship> _links = Relationships.Of(package, bodyPart);
    private readonly string _suffix = marks.For(new PartSuffix());

    private XNamespace W => _body.Name.Namespace;

    /// <summary>Takes the parts whose text differs by document, and returns those that each gets a copy of.</summary>
    public HashSet<string> Mark(IReadOnlySet<string> varying)
    {
        RefuseEmbedded();
        if (!_body.Elements().LastOrDefault().Is("sectPr"))
        {
            _body.Add(new XElement(W + "sectPr"));
        }

        Relationship[] margins = [.. _links.Where(link => link.Kind is "header" or "footer")];
        Relationship[] own = [.. margins.Where(link => varying.Contains(link.Target))];
        XElement[] notes = [.. RepeatNotes("footnote"), .. RepeatNotes("endnote")];
        new WordIds(marks, _suffix).Mark(
            repeated: [_body, .. notes, .. own.Select(RootOf)], single: [.. margins.Except(own).Select(RootOf)]);
        new WordLists(package, _links, marks).Restart(_body);
        Array.ForEach(own, RepeatMargin);
        if (_body.All("sectPr") is [_])
        {
            Array.ForEach([_body, .. margins.Select(RootOf)], CountPagesOfSection);
        }

        MarkSections();
        return [.. own.SelectMany(link => (string[])[link.Target, Relationships.ListOf(link.Target)])];
    }

    /// <summary>A section's setting, which is added in its place if it is missing.</summary>
    private static XElement SettingOf(XElement section, string name) =>
        section.Setting(name, SectionOrder.AsSpan(0, Array.IndexOf(SectionOrder, name)));

    /// <summary>"Page 1 of 2" is to count the pages of one letter.</summary>
    private static void CountPagesOfSection(XElement part)
    {
        foreach (WordField field in WordField.In(part).Where(field => field is { Kind: "NUMPAGES", IsComposed: false }))
        {
            field.SetCode(field.Code.Replace("NUMPAGES", "SECTIONPAGES", StringComparison.OrdinalIgnoreCase));
        }
    }

    private XElement RootOf(Relationship link) => package.Xml(link.Target).Root!;

    /// <summary>Word refuses a document in which two drawings share such a part.</summary>
    private void RefuseEmbedded()
    {
        if (_links.Any(
            link => link.Kind is "chart" or "chartEx" or "diagramData" or "oleObject" or "package" or "control"))
        {
            throw package.Fault(
                "a chart, a diagram or an embedded object cannot be repeated in one file; "
                + "make it a picture, or write a file for each part");
        }
    }

    private XElement[] RepeatNotes(string kind)
    {
        XElement[] references = _body.All($"{kind}Reference");
        XElement[] notes =
            [.. _links.Where(link => link.Kind == $"{kind}s").SelectMany(link => RootOf(link).All(kind))];
        long step = notes.Select(WordIds.IdOf).DefaultIfEmpty().Max() + 1;
        notes = [.. notes.Where(note => note.Get("type") is null or "normal")];
        foreach (XElement holder in references.Concat(notes))
        {
            holder.Set("id", marks.For(new IdInPart(WordIds.IdOf(holder), step)));
        }

        // LibreOffice takes notes by their order, so those of one part must stand together.
        if (notes is [XElement first, ..])
        {
            (string start, string end) = marks.Around(markup => new ForEachPart(markup));
            XElement list = first.Parent!;
            notes.Remove();
            list.Add(start, notes, end);

            // LibreOffice counts footnotes from 0 if they start afresh with each section.
            string restart = kind == "footnote" ? "eachPage" : "eachSect";
            foreach (XElement section in _body.All("sectPr").Where((_, index) => index == 0 || kind == "footnote"))
            {
                SettingOf(section, $"{kind}Pr").Setting("numRestart", "pos", "numFmt", "numStart").Set("val", restart);
            }
        }

        return notes;
    }

    private void RepeatMargin(Relationship link)
    {
        foreach (XAttribute id in _body.All("headerReference", "footerReference").Attributes()
            .Where(id => id.Name.LocalName == "id" && id.Value == link.Id))
        {
            id.Value += _suffix;
        }

        string type =
            ContentTypes.Of(package, link.Target)?.Value ?? throw package.Damaged("a part has no content type");
        ContentTypes.Remove(package, link.Target);
        XElement declared = ContentTypes.Add(package, CompiledPart.Suffixed(link.Target, _suffix), type);
        link.Element.SetAttributeValue("Id", link.Id + _suffix);
        link.Element.SetAttributeValue(
            "Target", CompiledPart.Suffixed(link.Element.Attribute("Target")!.Value, _suffix));
        marks.Around(declared, markup => new ForEachPart(markup));
        marks.Around(link.Element, markup => new ForEachPart(markup));
    }

    /// <summary>The last paragraph ends the section, so that no empty one can spill onto a page of its own.</summary>
    private void MarkSections()
    {
        XElement first = _body.All("sectPr")[0], last = _body.Elements().Last();
        SettingOf(first, "pgNumType").Set("start", first.Child("pgNumType")!.Get("start") ?? "1");
        if (first.Child("type")?.Get() is "continuous" or "nextColumn")
        {
            first.Child("type")!.Set("val", "nextPage");
        }

        XElement? paragraph = last.ElementsBeforeSelf().LastOrDefault();
        if (paragraph is null || !paragraph.Is("p") || paragraph.Child("pPr")?.Child("sectPr") is not null)
        {
            last.AddBeforeSelf(paragraph = new XElement(W + "p"));
        }

        var ending = new XElement(last);
        XElement settings = paragraph.Setting("pPr");
        settings.Elements(W + "pPrChange").Remove();
        settings.Add(ending);
        marks.Around(ending, markup => new InSomeParts(part => part.Number + 1 < part.Count, markup));
        _body.AddFirst(marks.For(PartEdge.Instance));
        last.AddBeforeSelf(marks.For(PartEdge.Instance));
    }
}
