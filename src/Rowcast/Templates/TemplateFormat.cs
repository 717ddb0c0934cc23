using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// A report from your own xlsx, xlsm, ods, docx, odt or html file. Its header is the row that has the columns' names, and the row
/// below that is repeated for each record. The output is of the template's kind.
/// </summary>
/// <param name="Template">The template. A file is read for each conversion; a stream is read once and serves for all.</param>
public sealed record TemplateFormat(Input Template) : OutputFormat
{
    /// <summary>The sheet or table to fill, by name or by number from 1. Without it, all are searched for the header.</summary>
    public string? Table { get; init; }

    /// <summary>Whether to keep the rows that the table has, and add the records after them.</summary>
    public bool Append { get; init; }

    /// <summary>The text for <c>[comment]</c>.</summary>
    public string? Comment { get; init; }

    /// <summary>The moment for <c>[date]</c>; by default, the present one in the local time zone.</summary>
    public DateTimeOffset? Now { get; init; }

    /// <summary>The template, if the caller has had to read it already.</summary>
    internal Template? Loaded { get; init; }

    /// <summary>Set by csv2odf, which places columns by position.</summary>
    internal Func<Planner, Table, Placeholders, FillPlan>? ClassicPlan { get; init; }

    /// <summary>Whether to write only the XML part that holds the table, as csv2odf's <c>-x</c> does.</summary>
    internal bool OnlyXml { get; init; }

    internal override bool UsesTypes => true;

    internal override bool IsBinary => Loaded is { Extensions: not [".html", ..] } && !OnlyXml;

    internal override IReadOnlyList<string>? Extensions => Loaded?.Extensions;

    internal override void Validate() => ArgumentNullException.ThrowIfNull(Template);

    internal override TemplateFormat Within(BackgroundRun run) => Template is null ? this : this with { Template = Template.Within(run) };

    internal override TemplateFormat Prepare() =>
        Loaded is null ? this with { Loaded = TemplateLoader.Load(Template.ReadAll(Limits.TemplateSize), Template.Name) } : this;

    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        Template template = Loaded!;
        var placeholders = CreatePlaceholders(context, template.File);
        var planner = new Planner(template.Tables, template.File, context.Table, context.Log);
        FillPlan plan = ClassicPlan?.Invoke(planner, context.Table, placeholders) ?? planner.ByName(Table, Append, placeholders);
        return new FillingWriter(template, plan, this, context);
    }

    private Placeholders CreatePlaceholders(WriterContext context, string file)
    {
        string? comment = Comment is null ? null : Placeholders.Writable(Comment);
        if (comment?.Count('\uFFFD') != Comment?.Count('\uFFFD'))
        {
            context.Log.Warn(WarningLog.UnwritableCode, "a control character in the comment became U+FFFD");
        }

        DateTimeOffset now = Now ?? DateTimeOffset.Now;
        return new Placeholders(comment, new Moment(now.DateTime, hasDate: true, hasTime: true, now.Offset), file);
    }
}
