using Rowcast.Rows;

namespace Rowcast.Layouts;

/// <summary>
/// Writes the start of a group at its first row, passes each row on, and writes the end when the key changes.
/// </summary>
internal sealed class StreamedSectionWriter(Section section, LayoutWorker worker) : SectionWriter(section, worker)
{
    private readonly StepRunner _runner = worker.Runner;
    private readonly Step[] _steps = section.Steps;
    private readonly bool _isEach = section.IsEach;

    /// <summary>The step at which the open group waits.</summary>
    private int _at;

    /// <summary>Null if nothing repeats in the open group, or a condition has left it out.</summary>
    private SectionWriter? _receiver;

    public override void Add(RowBatch batch, int index, in Row row)
    {
        if (_isEach)
        {
            _runner.Run(_steps, 0, row);
            return;
        }

        Enter(batch, index, row);
        _receiver?.Add(batch, index, row);
    }

    public override void Open(RowBatch batch, int index)
    {
        First.Set(batch, index);
        WaitAt(_runner.Run(_steps, 0, batch[index]));
    }

    public override void Close()
    {
        if (_receiver is not null)
        {
            _receiver.Close();
            _receiver = null;
            _runner.Run(_steps, _at + 1, First.Row);
        }

        First.Clear();
    }

    /// <summary>
    /// Takes over the groups that other workers have opened. Every section must be streamed; null means that none is
    /// open.
    /// </summary>
    public void Resume(GroupTracker? groups)
    {
        _receiver = null;
        First.Clear();
        if (groups is { First.IsSet: true })
        {
            First.Adopt(groups.First);
            WaitAt(_runner.Seek(_steps, First.Row));

            // The worker that opened the group has given these.
            First.Copy.Warnings.Clear();
        }

        if (Inner is [StreamedSectionWriter inner])
        {
            inner.Resume(_receiver is null ? null : groups!.Inner.FirstOrDefault());
        }
    }

    private void WaitAt(int step) => (_at, _receiver) = (step, _steps[step].Kind == StepKind.Repeat ? Inner[0] : null);
}
