using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping.Sorting;

/// <summary>
/// Another source's rows in a stable order. The first read takes them all. Each time they fill
/// <paramref name="memory"/> they are sorted and spilled as a run, and the runs are then merged with what is still in
/// memory.
/// </summary>
internal sealed class SortedSource(IRowSource source, IReadOnlyList<KeyColumn> keys, long memory, RunContext run)
    : IRowSource
{
    private const int BatchSize = 128 * 1024;

    private readonly SortBuffer _buffer = new();
    private readonly Spool _spool = new(memoryLimit: 1024 * 1024);
    private readonly List<Run> _runs = [];
    private PriorityQueue<Run, Run>? _waiting;

    /// <summary>The run with the next row, kept out of the queue because it often has the one after too.</summary>
    private Run? _leader;

    public Table Table => source.Table;

    public bool Read(RowBatch batch)
    {
        _waiting ??= TakeAllRows();
        batch.Clear();
        (batch.SourceNames, batch.Width) = (Table.Sample.SourceNames, Table.Sample.Width);
        while (_leader is not null && batch.DataLength < BatchSize
            && (long)batch.Count * Math.Max(1, Table.Names.Count) < BatchSize)
        {
            RowCodec.Read(SortBuffer.RowOf(_leader.Current), batch);
            _leader = _leader.MoveNext() ? _waiting.EnqueueDequeue(_leader, _leader) : Next(_waiting);
        }

        return batch.Count > 0;
    }

    public void Dispose()
    {
        _spool.Dispose();
        source.Dispose();
    }

    private static Run? Next(PriorityQueue<Run, Run> waiting) => waiting.TryDequeue(out Run? next, out _) ? next : null;

    private PriorityQueue<Run, Run> TakeAllRows()
    {
        new Pipeline(source, () => new Collector(this, keys), run).Run();
        _buffer.Sort();
        _runs.Add(new Run(_runs.Count, _buffer, null));
        var waiting = new PriorityQueue<Run, Run>(
            _runs.Where(sorted => sorted.MoveNext()).Select(sorted => (sorted, sorted)),
            Comparer<Run>.Create(Run.Compare));
        _leader = Next(waiting);
        return waiting;
    }

    private void Take(ReadOnlySpan<byte> records, int count)
    {
        _buffer.Add(records, count);
        if (_buffer.Size < memory)
        {
            return;
        }

        _buffer.Sort();
        long start = _spool.Length;
        for (int place = 0; place < _buffer.Count; place++)
        {
            _spool.Write(_buffer[place]);
        }

        _runs.Add(new Run(_runs.Count, _buffer, new FrameReader(_spool).Over(start, _spool.Length)));
        _buffer.Clear();
    }

    /// <summary>Sorted records: those that were spilled, or else those in memory.</summary>
    private sealed class Run(int number, SortBuffer buffer, FrameReader? spilled)
    {
        private readonly int _number = number;
        private int _place = -1;

        public ReadOnlySpan<byte> Current => spilled is null ? buffer[_place][Frames.HeadSize..] : spilled.Current;

        public static int Compare(Run left, Run right) =>
            SortBuffer.KeyOf(left.Current).SequenceCompareTo(SortBuffer.KeyOf(right.Current)) is not 0 and int order
                ? order
                : left._number - right._number;

        public bool MoveNext() => spilled?.MoveNext() ?? ++_place < buffer.Count;
    }

    private sealed class Collector(SortedSource sorted, IReadOnlyList<KeyColumn> keys) : BatchHandler
    {
        private readonly KeyColumn[] _keys = [.. keys];
        private readonly OutputBuffer _records = new();

        /// <summary>
        /// The records that are complete, since a row that is too large stops <see cref="Process"/> in the middle of
        /// one.
        /// </summary>
        private (int Length, int Count) _done;

        public override void Process(RowBatch batch)
        {
            _records.Clear();
            _done = (0, 0);
            for (int index = 0; index < batch.Count; index++)
            {
                int record = Frames.Begin(_records), key = Frames.Begin(_records);
                foreach (KeyColumn column in _keys)
                {
                    column.Write(batch[index], _records);
                }

                Frames.End(_records, key);
                RowCodec.Write(batch, index, _records);
                Frames.End(_records, record);
                _done = (_records.Length, index + 1);
            }
        }

        public override void Commit(RowBatch batch) => sorted.Take(_records.Written[.._done.Length], _done.Count);
    }
}
