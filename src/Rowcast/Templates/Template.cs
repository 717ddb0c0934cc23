using Rowcast.Templates.Engine;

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
    }

    /// <summary>Its name in messages.</summary>
    public string File { get; }

    /// <inheritdoc cref="TemplateDraft.Extensions"/>
    public IReadOnlyList<string> Extensions { get; }

    /// <inheritdoc cref="TemplateDraft.Tables"/>
    public IReadOnlyList<TemplateTable> Tables { get; }

    public bool IsPackage { get; }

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
        if (plan.Tables.CountBy(table => (table.Table, Tables[table.Table].IsSheet ? table.PatternRow : 0))
            .Any(uses => uses.Value > 1))
        {
            throw Overlap();
        }

        TemplateDraft draft = Interlocked.Exchange(ref _unused, null) ?? _open();
        Marks marks = draft.CreateMarks();
        foreach (TablePlan table in plan.Tables)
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

        return parts.SelectMany(CompiledTemplate.PatternsIn).Count() == plan.Tables.Count
            ? new CompiledTemplate(parts, IsPackage, marks.Tallies, marks.Cautions, marks.Calculation)
            : throw Overlap();
    }

    private RowcastException Overlap() => RowcastException.InFile(
        "template", "two tables of data would go into the same rows; give each a table of its own", File);
}
