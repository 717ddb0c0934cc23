using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Reporting;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Writing.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>Marks the places of named values in a document: placeholders, merge fields and content controls.</summary>
internal sealed class WordFields(TemplatePackage package, FillPlan plan, FieldSet fields, Marks marks)
{
    /// <summary>The fields of Word's mail merge that choose records or put several columns together.</summary>
    private static readonly string[] Unsupported =
        ["NEXT", "NEXTIF", "SKIPIF", "ADDRESSBLOCK", "GREETINGLINE", "MERGEREC", "MERGESEQ", "MERGEBARCODE"];

    /// <summary>
    /// The rows that hold records, each with its source; null for earlier data, which stays as it is.
    /// </summary>
    public required IReadOnlyDictionary<XElement, int?> Records { get; init; }

    public static IEnumerable<string> NamesIn(XElement part) =>
        WordField.In(part).Select(field => MergeCode.Of(field)?.Name).OfType<string>()
            .Concat(part.All("sdt").SelectMany(NamesOf));

    public void Mark(XElement part)
    {
        string prefix = part.GetPrefixOfNamespace(part.Name.Namespace) is { } own ? own + ":" : "";
        var escaper = new WordEscaper(prefix);
        SlotMaker make = (data, column) => new EscapedValue(escaper, data, column);
        if (fields.FillsNames)
        {
            MarkMergeFields(part, make);
            Array.ForEach(part.All("sdt"), control => MarkControl(control, make));
        }

        if (part.Value.Contains("{{", StringComparison.Ordinal))
        {
            foreach (XElement paragraph in part.All("p").Where(paragraph => !IsEarlierData(paragraph)))
            {
                WordText.ReplaceIn(paragraph, fields.Marker(marks, SourceOf(paragraph), make));
            }
        }
    }

    /// <summary>Word would ask for the data source whenever the document is opened.</summary>
    public void UntieFromSource(string body)
    {
        foreach (Relationship settings in Relationships.Of(package, body).Where(link => link.Kind == "settings"))
        {
            if (!fields.FillsNames || package.Xml(settings.Target).Root!.Child("mailMerge") is not { } merge)
            {
                continue;
            }

            HashSet<string> ids = [.. merge.Descendants().Attributes().Where(IsLink).Select(id => id.Value)];
            Relationships.Remove(package, settings.Target, ids);
            merge.Remove();
        }

        static bool IsLink(XAttribute attribute) => attribute.Name.LocalName == "id";
    }

    private static IEnumerable<string> NamesOf(XElement control) =>
        control.Settings("tag").Concat(control.Settings("alias")).Select(name => name.Get()).OfType<string>();

    private bool IsEarlierData(XElement element) =>
        element.Ancestors().Any(outer => Records.TryGetValue(outer, out int? source) && source is null);

    private int? SourceOf(XElement element) =>
        element.Ancestors().Select(outer => Records.GetValueOrDefault(outer))
            .FirstOrDefault(source => source is not null);

    private void MarkMergeFields(XElement part, SlotMaker make)
    {
        List<WordField> all = WordField.In(part);
        foreach (WordField field in all.Where(field => !IsEarlierData(field.Start)))
        {
            if (MergeCode.Of(field) is { } code)
            {
                MarkMergeField(field, code, make);
            }
            else if (Unsupported.Contains(field.Kind) || (field.IsComposed && field.HasMergeField))
            {
                plan.Log.Warn(
                    "merge-field",
                    $"Word's {field.Kind} field is not worked out, so it may show what the template did; "
                    + "put a {{placeholder}} in its place",
                    package.File);
                field.MarkOutOfDate();
            }
        }
    }

    private void MarkMergeField(WordField field, MergeCode code, SlotMaker make)
    {
        if (code.UnknownSwitch is { } word)
        {
            plan.Log.Warn(
                "merge-field",
                $"the merge field {VisibleText.Quote(code.Name)} has the switch {VisibleText.Quote(word)}, which is "
                + "not followed; give the data a column with that text",
                package.File);
        }

        if (SlotFor(code, field.Start, make) is { } slot)
        {
            field.ReplaceWith(marks.For(slot));
        }
    }

    private Slot? SlotFor(MergeCode code, XElement place, SlotMaker make)
    {
        try
        {
            return fields.SlotFor(code.Name, SourceOf(place), make, code.Dress);
        }
        catch (FormatException fault)
        {
            throw package.Fault($"the field {VisibleText.Quote(code.Name)}: {fault.Message}");
        }
    }

    /// <summary>Only a control of text, a date or a list, and none that holds rows or other controls.</summary>
    private void MarkControl(XElement control, SlotMaker make)
    {
        FieldTable table = fields.Tables[SourceOf(control) ?? 0];
        if (control.Child("sdtContent") is { } content && content.All("tr", "sdt") is [] && !IsEarlierData(control)
            && !control.Settings("checkbox", "picture", "repeatingSection", "docPartObj").Any()
            && NamesOf(control).FirstOrDefault(name => table.HasName(name) || fields.Main.HasName(name)) is { } name)
        {
            var code = MergeCode.OfControl(name, control.Settings("date").FirstOrDefault()?.Child("dateFormat")?.Get());
            WordText.FillControl(control, marks.For(SlotFor(code, control, make)!));
        }
    }
}
