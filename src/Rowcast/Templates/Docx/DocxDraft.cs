using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Reporting;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;

namespace Rowcast.Templates.Docx;

/// <summary>
/// A docx, docm, dotx or dotm file. Its tables are those of the body, each before the ones inside it, and then those of
/// headers, footers and notes.
/// </summary>
internal sealed class DocxDraft : TemplateDraft
{
    private const string PlainType = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml";
    private const string MacroType = "application/vnd.ms-word.document.macroEnabled.main+xml";

    private readonly TemplatePackage _package;
    private readonly string[] _textParts;
    private readonly WordTable[] _tables;

    private DocxDraft(TemplatePackage package, string body, XAttribute type)
    {
        _package = package;
        bool hasMacros = type.Value.Contains("macroEnabled", StringComparison.OrdinalIgnoreCase);
        Extensions = [hasMacros ? ".docm" : ".docx"];

        // Word refuses a file whose name says document and whose type says template.
        if (type.Value is not (PlainType or MacroType))
        {
            type.Value = hasMacros ? MacroType : PlainType;
        }

        IEnumerable<Relationship> others = Relationships.Of(package, body)
            .Where(link => link.Kind is "header" or "footer" or "footnotes" or "endnotes" or "comments");
        _textParts = [body, .. others.Select(link => link.Target).Distinct()];

        // A text box is saved twice, the second time for old readers.
        _tables =
        [
            .. from part in _textParts
               from table in package.Xml(part).Root!.All("tbl")
               where !table.Ancestors().Any(outer => outer.Name.LocalName == "Fallback")
               select new WordTable(part, table),
        ];
    }

    public override string[] Extensions { get; }

    public override IReadOnlyList<TemplateTable> Tables => [.. _tables.Select(table => table.Describe())];

    public override bool HoldsManyParts => true;

    public override IEnumerable<string> Texts => Roots.Select(part => part.Value);

    public override IEnumerable<string> FieldNames => Roots.SelectMany(WordFields.NamesIn);

    private IEnumerable<XElement> Roots => _textParts.Select(part => _package.Xml(part).Root!);

    public static DocxDraft? Open(TemplatePackage package)
    {
        if (Relationships.MainPart(package) is not { } body || !package.Xml(body).Root.Is("document"))
        {
            return package.Has("word/document.xml") ? throw package.Damaged("it names no main document") : null;
        }

        return new DocxDraft(
            package,
            body,
            ContentTypes.Of(package, body) ?? throw package.Damaged("its main document has no content type"));
    }

    public override void Enlarge(Room room)
    {
        WordTable table = _tables[room.Table];
        WordGrid.Enlarge(table, room);
        _tables[room.Table] = new WordTable(table.Part, table.Element);
    }

    /// <summary>Those of the pattern row are left out, since they are emptied with a warning of their own.</summary>
    public override IEnumerable<TemplateFormula> Formulas(TablePlan table) =>
        from row in _tables[table.Table].Rows.Where((_, index) => index != table.PatternRow)
        from field in WordField.In(row)
        where field.IsFormula
        select new TemplateFormula(field.Code, IsInPatternRow: false);

    public override CompiledPart[] Mark(FillPlan plan, Marks marks)
    {
        XElement[] parts = [.. Roots];
        var ids = new DrawingIds(parts, plan.Tables.Count);
        PatternRow[] patterns = [.. plan.Placed.Select(table => new PatternRow(_tables[table.Table], table, marks))];
        Array.ForEach(patterns, pattern => pattern.RemoveRows());

        // A new header comes after this, since it is not the template's own text.
        HashSet<string> varying = plan.Fields is { } fields ? MarkFields(plan, fields, marks) : [];
        Array.ForEach(parts, part => WordText.ReplacePlaceholders(part, plan.Placeholders));
        Array.ForEach(patterns, pattern => pattern.Mark(ids));
        foreach (string code in new StaleFields(patterns, marks).Refresh(parts))
        {
            plan.Log.Warn(
                "stale-field",
                $"the field {VisibleText.Quote(code)} is empty until the word processor works it out; "
                + "in Word, agree to update the fields",
                _package.File);
        }

        HashSet<string> copied = plan.IsVolume ? new WordVolume(_package, _textParts[0], marks).Mark(varying) : [];
        string main = plan.Tables[0].IsPlaced ? _tables[plan.Tables[0].Table].Part : _textParts[0];
        IEnumerable<string> others = _package.Names.Except([main], StringComparer.OrdinalIgnoreCase);
        return
        [
            .. CompiledPart.AllOf(_package, others.Append(main), marks)
                .Select(part => part with { IsForEachPart = copied.Contains(part.Name) }),
        ];
    }

    /// <summary>Returns the parts whose text then differs from one document to the next.</summary>
    private HashSet<string> MarkFields(FillPlan plan, FieldSet fields, Marks marks)
    {
        var marker = new WordFields(_package, plan, fields, marks)
        {
            Records = plan.Placed.SelectMany(table => table.RecordsAmong(_tables[table.Table].Rows)).ToDictionary(),
        };
        marker.UntieFromSource(_textParts[0]);
        HashSet<string> varying = [];
        foreach (string part in _textParts)
        {
            int before = fields.VaryingPlaces;
            marker.Mark(_package.Xml(part).Root!);
            if (fields.VaryingPlaces > before)
            {
                varying.Add(part);
            }
        }

        return varying;
    }
}
