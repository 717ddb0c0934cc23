using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;

namespace Rowcast.Templates;

/// <summary>A user's template, read into memory. It never changes, and can be compiled any number of times.</summary>
internal sealed class Template
{
    private readonly Func<TemplateDraft> _open;

    /// <summary>The draft that was opened to describe it, which saves the first compiling a second reading.</summary>
    private TemplateDraft? _unused;

    public Template(byte[] bytes, string file)
        : this(() => TemplateKinds.Open(bytes, file), file)
    {
    }

    private Template(Func<TemplateDraft> open, string file)
    {
        (_open, File) = (open, file);
        _unused = open();
        (Extensions, Tables, IsPackage) = (_unused.Extensions, _unused.Tables, _unused.IsPackage);
        (HoldsManyParts, FieldNames) = (_unused.HoldsManyParts, [.. _unused.FieldNames]);
        FieldTexts = [.. _unused.Texts.SelectMany(Braces.In, (_, found) => found.Inside).Distinct()];
    }

    /// <summary>Its name in messages.</summary>
    public string File { get; }

    /// <inheritdoc cref="TemplateDraft.Extensions"/>
    public IReadOnlyList<string> Extensions { get; }

    /// <inheritdoc cref="TemplateDraft.Tables"/>
    public IReadOnlyList<TemplateTable> Tables { get; }

    public bool IsPackage { get; }

    /// <inheritdoc cref="TemplateDraft.HoldsManyParts"/>
    public bool HoldsManyParts { get; }

    /// <summary>What stands between double braces.</summary>
    public IReadOnlyList<string> FieldTexts { get; }

    /// <inheritdoc cref="TemplateDraft.FieldNames"/>
    public IReadOnlyList<string> FieldNames { get; }

    /// <summary>The same template, with plain cells added to a table where it lacks this room.</summary>
    public Template With(Room room)
    {
        return new Template(OpenEnlarged, File);

        TemplateDraft OpenEnlarged()
        {
            TemplateDraft draft = _open();
            draft.Enlarge(room);
            return draft;
        }
    }

    public CompiledTemplate Compile(FillPlan plan)
    {
        // A sheet has room for several patterns, but any other table has one.
        if (plan.Placed.Any(table => plan.In(table.Table).Any(other => other.Source != table.Source
            && (!Tables[table.Table].IsSheet || other.HoldsRecords(table.PatternRow)))))
        {
            throw Overlap();
        }

        TemplateDraft draft = Interlocked.Exchange(ref _unused, null) ?? _open();
        Marks marks = draft.CreateMarks();
        foreach (TablePlan table in plan.Placed)
        {
            if (new FormulaWatch([.. draft.Formulas(table)], table, File) is { IsNeeded: true } watch)
            {
                marks.CheckEach(table, watch);
            }
        }

        CompiledPart[] parts = draft.Mark(plan, marks);
        if (plan.Placeholders.LeavesCommentOut)
        {
            var unused = new Diagnostic(
                "unused-comment", "the template has no [comment], so the comment is left out", File);
            marks.Cautions.Insert(0, new Caution(Source: 0, MostRows: 0, unused));
        }

        return parts.SelectMany(CompiledTemplate.PatternsIn).Count() == plan.Placed.Count()
            ? new CompiledTemplate(
                parts, IsPackage, marks.Tallies, marks.Cautions, marks.Calculation, plan.Fields?.Tables)
            : throw Overlap();
    }

    private RowcastException Overlap() => RowcastException.InFile(
        "template", "two tables of data would go into the same rows; give each a table of its own", File);
}
