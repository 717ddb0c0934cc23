using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Odt;

/// <summary>
/// Makes a text document's body one that can be repeated: each copy starts on a new page 1, with its own page styles
/// where their headers have its values.
/// </summary>
internal sealed class OdtVolume
{
    private static readonly XName Name = OdfNames.Style + "name";
    private static readonly XName MasterName = OdfNames.Style + "master-page-name";
    private static readonly XName ParentName = OdfNames.Style + "parent-style-name";

    private readonly TemplatePackage _package;
    private readonly Marks _marks;
    private readonly XElement _text, _automatic;
    private readonly XElement[] _masters;
    private readonly ILookup<(string? Family, string? Name), XElement> _styles;
    private readonly string _suffix;

    public OdtVolume(TemplatePackage package, Marks marks)
    {
        (_package, _marks, _suffix) = (package, marks, marks.For(new PartSuffix()));
        XElement content = package.Xml(OdfPackage.Content).Root!;
        XElement? common = package.Has(OdfPackage.Styles) ? package.Xml(OdfPackage.Styles).Root : null;
        _text = content.Elements(OdfNames.Office + "body").Elements().FirstOrDefault()
            ?? throw package.Damaged("it has no body");
        _automatic = OdfPackage.AutomaticStyles(content);
        _masters =
            [.. common?.Elements(OdfNames.Office + "master-styles").Elements(OdfNames.Style + "master-page") ?? []];
        _styles = _automatic.Elements().Concat(common?.Elements(OdfNames.Office + "styles").Elements() ?? [])
            .ToLookup(style => ((string?)style.Attribute(OdfNames.Style + "family"), (string?)style.Attribute(Name)));
    }

    public void Mark(bool headersVary)
    {
        if (!_text.Elements().Any(child => !IsDeclaration(child) && !IsOnPage(child)))
        {
            _text.Add(new XElement(OdfNames.Text + "p"));
        }

        XElement[] blocks = [.. _text.Descendants().Where(IsBlock)];
        AnchorToText(blocks.SelectMany(block => block.DescendantsAndSelf()).FirstOrDefault(OdfParagraphs.IsParagraph));
        XElement[] repeated = [.. _text.Elements().SkipWhile(IsDeclaration)];
        foreach ((int index, XElement block) in blocks.Index())
        {
            string? master = MasterOf(block);
            if (index == 0 || (master is not null && headersVary))
            {
                StartPage(block, master, index, headersVary ? _suffix : "");
            }
        }

        RestartNumbers(repeated);
        RenameTablesInFormulas(repeated);
        OdtNames.AddSuffix(repeated, _suffix);
        if (headersVary)
        {
            RepeatMasters();
        }

        _text.Attribute(OdfNames.Text + "use-soft-page-breaks")?.Remove();
        repeated[0].AddBeforeSelf(_marks.For(PartEdge.Instance));
        _text.Add(_marks.For(PartEdge.Instance));
    }

    private static bool IsDeclaration(XElement element) =>
        element.Name.LocalName is "forms" or "tracked-changes" or "calculation-settings"
        || element.Name.LocalName.EndsWith("-decls", StringComparison.Ordinal);

    private static bool IsOnPage(XElement element) => element.Name.Namespace == OdfNames.Draw;

    private static (string Family, XName Style) KindOf(XElement block) => OdfParagraphs.IsParagraph(block)
        ? ("paragraph", OdfNames.Text + "style-name")
        : ("table", OdfTable.StyleName);

    private static void RestartNumbers(XElement[] repeated)
    {
        IEnumerable<XElement> All(string name) => repeated.DescendantsAndSelf(OdfNames.Text + name);

        All("list").DistinctBy(list => (string?)list.Attribute(OdfNames.Text + "style-name"))
            .Attributes(OdfNames.Text + "continue-numbering").Remove();
        foreach (XElement heading in All("h").Take(1)
            .Where(own => own.Attribute(OdfNames.Text + "start-value") is null))
        {
            heading.SetAttributeValue(OdfNames.Text + "restart-numbering", "true");
            heading.SetAttributeValue(OdfNames.Text + "start-value", 1);
        }

        foreach (XElement citation in All("note-citation").Where(citation => citation.Value.Length > 0))
        {
            citation.SetAttributeValue(OdfNames.Text + "label", citation.Value);
        }
    }

    /// <summary>A paragraph or a table in the flow of the text, which may start a page.</summary>
    private bool IsBlock(XElement element) =>
        (OdfParagraphs.IsParagraph(element) || element.Name == OdfNames.Table + "table")
        && element.Ancestors().TakeWhile(outer => outer != _text)
            .All(outer => outer.Name.Namespace == OdfNames.Text && !IsDeclaration(outer)
                && !OdfParagraphs.IsParagraph(outer));

    /// <summary>What is anchored to page 1 would pile up there. Its place is still measured from the page.</summary>
    private void AnchorToText(XElement? paragraph)
    {
        XName page = OdfNames.Text + "anchor-page-number";
        foreach (XElement shape in _text.Elements().Where(IsOnPage).ToArray())
        {
            if (paragraph is null || (string?)shape.Attribute(page) is not (null or "1"))
            {
                throw _package.Fault(
                    "a frame that is anchored to a later page cannot be repeated in one file; "
                    + "anchor it to a paragraph");
            }

            shape.Remove();
            shape.SetAttributeValue(page, null);
            shape.SetAttributeValue(OdfNames.Text + "anchor-type", "paragraph");
            paragraph.AddFirst(shape);
        }
    }

    private XElement? StyleOf(XElement block, string? name) => _styles[(KindOf(block).Family, name)].FirstOrDefault();

    private string? MasterOf(XElement block)
    {
        XElement? style = StyleOf(block, (string?)block.Attribute(KindOf(block).Style) ?? "");
        for (int depth = 0; style?.Attribute(MasterName) is null && depth < _styles.Count && style is not null; depth++)
        {
            style = StyleOf(block, (string?)style.Attribute(ParentName) ?? "");
        }

        return (string?)style?.Attribute(MasterName) is { Length: > 0 } master ? master : null;
    }

    /// <summary>Gives a block a style of its own that names a page style, which also starts a page.</summary>
    private void StartPage(XElement block, string? master, int index, string suffix)
    {
        (string family, XName use) = KindOf(block);
        string? own = (string?)block.Attribute(use);
        master ??=
            _masters.Attributes(Name).Select(name => name.Value).OrderBy(name => name != "Standard").FirstOrDefault();

        // An automatic style cannot be a parent, so it is copied.
        XElement style = StyleOf(block, own ?? "") is { } model && model.Parent == _automatic
            ? new XElement(model)
            : new XElement(
                OdfNames.Style + "style",
                new XAttribute(OdfNames.Style + "family", family),
                own is null ? null : new XAttribute(ParentName, own));
        string name = FormattableString.Invariant($"PartStart{index}") + suffix;
        style.SetAttributeValue(Name, name);
        style.SetAttributeValue(MasterName, master is null ? null : master + suffix);
        block.SetAttributeValue(use, name);
        if (index == 0)
        {
            XName kind = OdfNames.Style + $"{family}-properties";
            style.AddFirst(style.Element(kind) is null ? new XElement(kind) : null);
            style.Element(kind)!.SetAttributeValue(OdfNames.Style + "page-number", 1);
            style.Element(kind)!.SetAttributeValue(OdfNames.Fo + "break-before", master is null ? "page" : null);
        }

        _automatic.Add(style);
        if (suffix.Length > 0)
        {
            _marks.Around(style, markup => new ForEachPart(markup));
        }
    }

    private void RenameTablesInFormulas(XElement[] repeated)
    {
        string[] tables = [.. repeated.DescendantsAndSelf(OdfNames.Table + "table").Select(OdfTable.NameOf)];
        foreach (XAttribute formula in repeated.Descendants().Attributes()
            .Where(own => own.Name.LocalName == "formula"))
        {
            formula.Value = tables.Aggregate(
                formula.Value,
                (text, table) => text.Replace($"<{table}.", $"<{table}{_suffix}.", StringComparison.Ordinal));
        }
    }

    private void RepeatMasters()
    {
        OdtNames.AddSuffix(_masters, _suffix);
        foreach (XElement master in _masters)
        {
            foreach (XAttribute name in master.Attributes()
                .Where(own => own.Name.LocalName is "name" or "display-name" or "next-style-name"))
            {
                name.Value += _suffix;
            }

            _marks.Around(master, markup => new ForEachPart(markup));
        }
    }
}
