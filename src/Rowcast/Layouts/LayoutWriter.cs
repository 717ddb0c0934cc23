using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast.Layouts;

/// <summary>Writes <see cref="LayoutFormat"/>: on all workers if no group is held, and otherwise one batch at a time.</summary>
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
        _holdsRows ? new InTurn(_main, _groups) : new SideBySide(new LayoutWorker(layout, context), _groups);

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

    private sealed class SideBySide(LayoutWorker worker, GroupTracker groups) : BatchHandler
    {
        public override void Prepare(RowBatch batch)
        {
            ((StreamedSectionWriter)worker.Root).Resume(groups);
            groups.Follow(batch);
            worker.Take(batch);
        }

        public override void Process(RowBatch batch) => worker.WriteAhead();

        public override void Commit(RowBatch batch) => worker.Commit();
    }

    private sealed class InTurn(LayoutWorker worker, GroupTracker groups) : BatchHandler
    {
        public override void Prepare(RowBatch batch) => groups.Follow(batch);

        public override void Commit(RowBatch batch)
        {
            worker.Take(batch);
            worker.Commit();
        }
    }
}
