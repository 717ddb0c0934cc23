using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Writing;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Engine;

/// <summary>Fills a template that is a zip package.</summary>
internal sealed class FilledPackageWriter : PackagedDocumentWriter
{
    private readonly CompiledTemplate _template;
    private readonly Filling _filling;
    private readonly OutputBuffer _text = new();

    public FilledPackageWriter(CompiledTemplate template, WriterContext context, IReadOnlyList<SideTable> others)
        : base(context) => (_template, _filling) = (template, new Filling(template, context, others, Send));

    public override bool NeedsRowCount => _template.NeedsRowCount;

    public override void Preview(RowBatch batch) => _filling.Preview(batch);

    public override void Review(CountedSource rows) => _filling.Review(rows);

    public override BatchHandler CreateHandler() => _filling.Around(base.CreateHandler());

    public override void Begin()
    {
        WriteAll(_template.EarlierParts);
        Package.BeginPart(_template.MainPart.Name);
        _filling.Write(_template.Head, _text);
        Send(_text);
    }

    public override void End(long rows)
    {
        _filling.WriteTail(rows, _text);
        Send(_text);
        Package.EndPart();
        WriteAll(_template.LaterParts);
        _filling.Finish();
        Package.Finish();
    }

    public override void Dispose()
    {
        _filling.Dispose();
        base.Dispose();
    }

    protected override void WriteRow(in Row row, OutputBuffer output) => _filling.WriteRecord(row, output);

    private void WriteAll(IEnumerable<CompiledPart> parts)
    {
        foreach (CompiledPart part in parts)
        {
            part.AddTo(Package, part.Name, _filling, _text);
        }
    }

    private void Send(OutputBuffer text)
    {
        Package.Append(text.Written);
        text.Clear();
    }
}
