using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// A report from your own xlsx, xlsm, ods, docx, odt or html file. Its header is the row that has the columns' names,
/// and the row below that is repeated for each record. The output is of the template's kind.
/// </summary>
/// <param name="Template">
/// The template. A file is read for each conversion; a stream is read once and serves for all.
/// </param>
public sealed record TemplateFormat(Input Template) : OutputFormat
{
    /// <summary>
    /// The sheet or table to fill, by name or by number from 1. Without it, all are searched for the header.
    /// </summary>
    public string? Table { get; init; }

    /// <summary>Whether to keep the rows that the table has, and add the records after them.</summary>
    public bool Append { get; init; }

    /// <summary>The text for <c>[comment]</c>.</summary>
    public string? Comment { get; init; }

    /// <summary>The moment for <c>[date]</c>; by default, the present one in the local time zone.</summary>
    public DateTimeOffset? Now { get; init; }

    private Template? Loaded { get; init; }

    internal override bool UsesTypes => true;

    internal override bool IsBinary => Loaded?.IsPackage == true;

    internal override IReadOnlyList<string>? Extensions => Loaded?.Extensions;

    internal override void Validate() => ArgumentNullException.ThrowIfNull(Template);

    internal override TemplateFormat Within(BackgroundRun run) =>
        Template is null ? this : this with { Template = Template.Within(run) };

    internal override TemplateFormat Prepare() => Loaded is null
        ? this with { Loaded = new Template(Template.ReadAll(Limits.TemplateSize), Template.Name) }
        : this;

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        Template template = Loaded!;
        var placeholders = Placeholders.For(Comment, Now ?? DateTimeOffset.Now, template.File, context.Log);
        TablePlan table = new Planner(template.Tables, template.File, context).ByName(Table, Append);
        return template.Compile(new FillPlan([table], placeholders)).CreateWriter(context);
    }
}
