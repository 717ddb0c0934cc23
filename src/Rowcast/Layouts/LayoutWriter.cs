using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast.Layouts;

/// <summary>
/// Writes <see cref="LayoutFormat"/>: on all workers if no group is held, and otherwise one batch at a time.
/// </summary>
internal sealed class LayoutWriter(CompiledLayout layout, WriterContext context) : DocumentWriter
{
    private readonly GroupTracker _groups = new(layout, context.Table);
    private readonly LayoutWorker _main = new(layout, context);
    private readonly bool _holdsRows = layout.Sections.Any(section => section.IsHeld);

    /// <summary>Even the outermost tag may take values from the first row, so it waits for that.</summary>
    public override void Begin()
    {
    }

    public override BatchHandler CreateHandler() =>
        new Handler(_holdsRows ? _main : new LayoutWorker(layout, context), _groups, _holdsRows, context.Log);

    public override void End(long rows)
    {
        if (!_holdsRows)
        {
            ((StreamedSectionWriter)_main.Root).Resume(_groups);
        }

        _main.Finish(layout.Ending, rows);
    }

    public override void Dispose()
    {
        _main.Dispose();
        base.Dispose();
    }

    private sealed class Handler(LayoutWorker worker, GroupTracker groups, bool isShared, WarningLog log)
        : RenderingHandler(log)
    {
        public override void Prepare(RowBatch batch)
        {
            if (!isShared)
            {
                ((StreamedSectionWriter)worker.Root).Resume(groups);
            }

            groups.Follow(batch);
        }

        protected override bool NeedsTurn(RowBatch batch) => isShared;

        protected override int Render(RowBatch batch, int first, int room, bool hasTurn) =>
            worker.Render(batch, first, room, hasTurn);

        protected override void Send(RowBatch batch) => worker.Send(batch);
    }
}
