using Rowcast.Buffering;
using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Running.Spooling;

namespace Rowcast.Layouts;

/// <summary>
/// Adds up a group's totals and puts its rows aside. At its end, it plays them to each repeating tag in turn.
/// </summary>
internal sealed class HeldSectionWriter : SectionWriter
{
    private const int ReplaySize = 64 * 1024;

    private readonly Spool _spool;
    private readonly FrameReader _frames;
    private readonly OutputBuffer _encoded = new();
    private readonly RowBatch _replayed = new();
    private readonly decimal[] _totals;

    /// <summary>What each total adds up; null for a count.</summary>
    private readonly Evaluator?[] _terms;

    public HeldSectionWriter(Section section, LayoutWorker worker, Spool spool)
        : base(section, worker)
    {
        (_spool, _frames) = (spool, new FrameReader(spool));
        _totals = worker.Runner.TotalsOf(section);
        _terms = [.. section.Totals.Select(total => total.Argument?.CreateEvaluator())];
        worker.Watch(_replayed);
    }

    public override void Add(RowBatch batch, int index, in Row row)
    {
        Enter(batch, index, row);
        for (int slot = 0; slot < _terms.Length; slot++)
        {
            _totals[slot] = _terms[slot]?.AddTo(_totals[slot], row) ?? TotalRows.Count(_totals[slot], row);
        }

        if (Inner.Length > 0)
        {
            _encoded.Clear();
            int frame = Frames.Begin(_encoded);
            RowCodec.Write(batch, index, _encoded);
            Frames.End(_encoded, frame);
            _spool.Write(_encoded.Written);
        }
    }

    public override void Open(RowBatch batch, int index)
    {
        First.Set(batch, index);
        Array.Clear(_totals);
        _spool.Clear();
    }

    public override void Close()
    {
        if (!First.IsSet)
        {
            return;
        }

        Step[] steps = Section.Steps;
        for (int at = 0; steps[at = Worker.Runner.Run(steps, at, First.Row)].Kind == StepKind.Repeat; at++)
        {
            Replay(Inner[steps[at].Operand]);
        }

        First.Clear();
    }

    private void Replay(SectionWriter receiver)
    {
        _frames.Over(0, _spool.Length);
        bool hasMore = _frames.MoveNext();
        for (long played = 0; hasMore; played += _replayed.Count)
        {
            Worker.Cancellation.ThrowIfCancellationRequested();
            First.StartLater(_replayed, played);
            for (int size = 0; hasMore && size < ReplaySize; hasMore = _frames.MoveNext())
            {
                size += _frames.Current.Length;
                RowCodec.Read(_frames.Current, _replayed);
            }

            receiver.AddFrom(_replayed, 0);
        }

        receiver.Close();
    }
}
