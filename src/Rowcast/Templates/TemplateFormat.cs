using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Templates;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Planning;
using Rowcast.Writing;

namespace Rowcast;

/// <summary>
/// A report from your own xlsx, xlsm, ods, docx, odt or html file. Its header is the row that has the columns' names,
/// and the sample row under that is repeated for each record. <c>{{name}}</c> stands for a column, a constant or an
/// expression. The output is of the template's kind.
/// </summary>
/// <param name="Template">
/// The template. A file is read for each conversion; a stream is read once and serves for all.
/// </param>
public sealed record TemplateFormat(Input Template) : OutputFormat
{
    /// <summary>
    /// The sheet or table to fill, by name or by number from 1. Without it, all are searched for the header. With
    /// <c>none</c>, only named values are filled.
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

    private (Input From, Template Template)? Read { get; init; }

    private Template? Loaded => Read?.From == Template ? Read?.Template : null;

    internal override bool UsesTypes => true;

    internal override bool IsBinary => Loaded?.IsPackage == true;

    internal override IReadOnlyList<string>? Extensions => Loaded?.Extensions;

    internal override bool ShowsValues => true;

    internal override bool TakesFurtherTables => true;

    internal override bool HoldsManyParts => Loaded?.HoldsManyParts == true;

    /// <summary>The format with its template read and checked, for any number of conversions on any threads.</summary>
    /// <exception cref="RowcastException">The template cannot be read, or is damaged.</exception>
    public TemplateFormat Load()
    {
        Validate();
        return Prepare();
    }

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
        Template is null || Loaded is not null ? this : this with { Template = Template.Within(run) };

    internal override TemplateFormat Prepare() => Loaded is null
        ? this with { Read = (Template, new Template(Template.ReadAll(Limits.TemplateSize), Template.Name)) }
        : this;

    internal override Func<WriterContext, DocumentWriter> Compile(DocumentBrief brief)
    {
        (CompiledTemplate compiled, SideTable[] others) = (Compile(brief, isVolume: false), OthersOf(brief));
        return context => compiled.CreateWriter(context, others);
    }

    internal override IVolume OpenVolume(DocumentBrief brief, Stream output) =>
        new FilledVolume(Compile(brief, isVolume: true), OthersOf(brief), output, Loaded!.File);

    private static SideTable[] OthersOf(DocumentBrief brief) =>
        [.. brief.Others.Select(other => new SideTable(other.Data, other.Rows))];

    private CompiledTemplate Compile(DocumentBrief brief, bool isVolume)
    {
        var placeholders = Placeholders.For(Comment, Now ?? DateTimeOffset.Now, Loaded!.File, brief.Data.Log);
        return new TemplatePlanner(Loaded, brief, placeholders)
            .Compile(Table, new RowChoice(Append, Replace, PatternRow - 1), isVolume);
    }
}
