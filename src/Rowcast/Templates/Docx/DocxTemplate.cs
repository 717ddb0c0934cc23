using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Writing;

namespace Rowcast.Templates.Docx;

/// <summary>
/// A docx, docm, dotx or dotm file. Its tables are those of the body, each before the ones inside it, and then those of headers, footers and notes.
/// </summary>
internal sealed class DocxTemplate : Template
{
    private const string PlainType = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml";
    private const string MacroType = "application/vnd.ms-word.document.macroEnabled.main+xml";

    private readonly TemplatePackage _package;
    private readonly string[] _textParts;
    private readonly WordTable[] _tables;

    private DocxTemplate(TemplatePackage package, string body, XAttribute type)
        : base(package.File)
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
        Tables = [.. _tables.Select(table => table.Describe())];
    }

    public override string[] Extensions { get; }

    public override IReadOnlyList<TemplateTable> Tables { get; }

    public static DocxTemplate? Open(TemplatePackage package)
    {
        if (Relationships.MainPart(package) is not { } body || !package.Xml(body).Root.Is("document"))
        {
            return package.Has("word/document.xml") ? throw package.Damaged("it names no main document") : null;
        }

        return new DocxTemplate(package, body, ContentTypes.Of(package, body) ?? throw package.Damaged("its main document has no content type"));
    }

    public override string? PartOf(int table) => _tables[table].Part;

    /// <summary>Those of the pattern row are left out, since they are emptied with a warning of their own.</summary>
    public override IEnumerable<TemplateFormula> Formulas(FillPlan plan) =>
        from row in _tables[plan.Table].Rows.Where((_, index) => index != plan.PatternRow)
        from field in WordField.In(row)
        where field.IsFormula
        select new TemplateFormula(field.Code, IsInPatternRow: false);

    public override DocumentWriter CreateWriter(FillPlan plan, WriterContext context) =>
        new DocxTemplateWriter(_package, [.. _textParts.Select(part => _package.Xml(part).Root!)], _tables[plan.Table], plan, context);
}
