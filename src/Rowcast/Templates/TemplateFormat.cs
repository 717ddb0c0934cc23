using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Templates.Planning;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// A report from your own xlsx, xlsm, ods, docx, odt or html file. Its header is the row that has the columns' names,
/// and the sample row under that is repeated for each record. The output is of the template's kind.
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

    /// <summary>Whether to remove the rows that <see cref="Append"/> would keep.</summary>
    public bool Replace { get; init; }

    /// <summary>The row to repeat, counted from 1. Without it, that is found under the header.</summary>
    public int? PatternRow { get; init; }

    /// <summary>The text for <c>[comment]</c>.</summary>
    public string? Comment { get; init; }

    /// <summary>The moment for <c>[date]</c>; by default, the present one in the local time zone.</summary>
    public DateTimeOffset? Now { get; init; }

    private Template? Loaded { get; init; }

    internal override bool UsesTypes => true;

    internal override bool IsBinary => Loaded?.IsPackage == true;

    internal override IReadOnlyList<string>? Extensions => Loaded?.Extensions;

    internal override void Validate()
    {
        ArgumentNullException.ThrowIfNull(Template);
        if (Append && Replace)
        {
            throw RowcastException.Usage("--replace does not apply with --append");
        }

        if (PatternRow is < 1 or > SheetLimits.Rows)
        {
            throw RowcastException.Usage("--pattern-row needs the number of a row, from 1 to 1048576");
        }
    }

    internal override TemplateFormat Within(BackgroundRun run) =>
        Template is null ? this : this with { Template = Template.Within(run) };

    internal override TemplateFormat Prepare() => Loaded is null
        ? this with { Loaded = new Template(Template.ReadAll(Limits.TemplateSize), Template.Name) }
        : this;

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        Template template = Loaded!;
        var placeholders = Placeholders.For(Comment, Now ?? DateTimeOffset.Now, template.File, context.Log);
        var choice = new RowChoice(Append, Replace, PatternRow - 1);
        TablePlan table = new Planner(template.Tables, template.File, context).ByName(Table, choice);
        return template.Compile(new FillPlan([table], placeholders)).CreateWriter(context);
    }
}
