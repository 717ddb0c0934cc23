using Rowcast.Office;
using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast.Templates;

/// <summary>What filling does around any kind of template's own writer.</summary>
internal sealed class FillingWriter : DocumentWriter
{
    private readonly Template _template;
    private readonly FillPlan _plan;
    private readonly TemplateFormat _format;
    private readonly WriterContext _context;
    private readonly DocumentWriter _writer;
    private readonly FormulaWatch _formulas;

    /// <summary>The whole package, when only one part of it is wanted.</summary>
    private readonly MemoryStream? _package;

    public FillingWriter(Template template, FillPlan plan, TemplateFormat format, WriterContext context)
    {
        (_template, _plan, _format, _context) = (template, plan, format, context);
        _formulas = new FormulaWatch(template, plan, context);
        _package = format.OnlyXml && template.PartOf(plan.Table) is not null ? new MemoryStream() : null;
        _writer = template.CreateWriter(plan, context with { Output = _package ?? context.Output });
    }

    public override bool NeedsRowCount => _writer.NeedsRowCount;

    public override void SetRowCount(long rows) => _writer.SetRowCount(rows);

    public override void Begin() => _writer.Begin();

    public override BatchHandler CreateHandler() =>
        _formulas.Before(ExtraCells.JoinBefore(_writer.CreateHandler(), _context.Table.Names.Count));

    public override void End(long rows)
    {
        if (_format.Comment is not null && !_plan.Placeholders.FoundComment)
        {
            _context.Log.Warn("unused-comment", "the template has no [comment], so the comment is left out", _template.File);
        }

        _writer.End(rows);
        if (_package is not null)
        {
            TemplatePackage.CopyPart(_package, _template.PartOf(_plan.Table)!, _context.Output);
        }
    }

    public override void Dispose()
    {
        _writer.Dispose();
        _package?.Dispose();
        base.Dispose();
    }
}
