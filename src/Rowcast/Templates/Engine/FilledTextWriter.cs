using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

/// <summary>Fills a template that is one text, such as a web page.</summary>
internal sealed class FilledTextWriter : TextDocumentWriter
{
    private readonly CompiledTemplate _template;
    private readonly Filling _filling;

    public FilledTextWriter(
        CompiledTemplate template, WriterContext context, IReadOnlyList<SideTable> others, PartPlace? part = null)
        : base(context) => (_template, _filling) = (template, new Filling(template, context, others, Send, part));

    /// <summary>Is called when all the text has been written.</summary>
    public Action<Filling>? After { get; init; }

    public override bool NeedsRowCount => _template.NeedsRowCount;

    public override void Preview(RowBatch batch) => _filling.Preview(batch);

    public override void Review(CountedSource rows) => _filling.Review(rows);

    public override BatchHandler CreateHandler() => _filling.Around(base.CreateHandler());

    public override void Dispose()
    {
        _filling.Dispose();
        base.Dispose();
    }

    protected override void WriteHead(OutputBuffer output) => _filling.Write(_template.Head, output);

    protected override void WriteRow(in Row row, OutputBuffer output) => _filling.WriteRecord(row, output);

    protected override void WriteTail(long rows, OutputBuffer output)
    {
        _filling.WriteTail(rows, output);
        _filling.Finish();
    }

    protected override void Ended() => After?.Invoke(_filling);
}
