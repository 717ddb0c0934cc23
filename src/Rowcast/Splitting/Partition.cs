using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;

namespace Rowcast.Splitting;

/// <summary>Some rows of one part, which lie together in a spool.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
internal readonly record struct Chunk(long Start, int Size);

/// <summary>
/// All the rows, put aside by part. They go to one spool in chunks, each of which starts with the place of its part's
/// chunk before. So memory grows with the parts and not with the rows, and one file is open however many there are.
/// </summary>
internal sealed class Partition(int[] keyColumns, long every) : IDisposable
{
    /// <summary>Little, so that the bytes are still in the cache when they go to the file.</summary>
    private const int RowMemory = 1024 * 1024;

    /// <summary>
    /// The parts are kept in pages, since a list that doubles would leave as much again as garbage. A page is a large
    /// object, as small ones that last would make the collector put up with twenty times their size in garbage.
    /// </summary>
    private const int PageSize = 4096;

    private static readonly int LinkSize = Unsafe.SizeOf<Chunk>();

    private readonly Spool _rows = new(RowMemory);
    private readonly KeySet _keys = new(Spool.UsualMemory);
    private readonly List<Part[]> _pages = [];

    /// <summary>For each key, the part that takes its next row.</summary>
    private readonly List<int> _openParts = [];

    public int Count { get; private set; }

    public bool MayHoldWrappers { get; private set; }

    public long RowsOf(int part) => At(part).Rows;

    public long SizeOf(int part) => At(part).Size;

    public Chunk FirstRowOf(int part) => At(part).FirstRow;

    /// <summary>Returns the number of rows.</summary>
    public long Load(IRowSource source, long limit, RunContext run) =>
        new Pipeline(source, () => new Collector(this, keyColumns), run) { Limit = limit }.Run();

    /// <summary>A part's chunks, to be taken in their order. Many threads may ask.</summary>
    public Stack<Chunk> ChunksOf(int part)
    {
        var chunks = new Stack<Chunk>([At(part).Last]);
        while (chunks.Peek().Start != At(part).FirstRow.Start)
        {
            Chunk earlier = default;
            _rows.Read(chunks.Peek().Start - LinkSize, MemoryMarshal.AsBytes(new Span<Chunk>(ref earlier)));
            chunks.Push(earlier);
        }

        return chunks;
    }

    /// <summary>Adds a chunk to a batch's bytes, in which <see cref="RowCodec.Unpack"/> then finds the rows.</summary>
    public void Fetch(Chunk chunk, RowBatch batch) =>
        batch.DataLength += _rows.Read(chunk.Start, batch.ReserveData(chunk.Size));

    public void Dispose()
    {
        _rows.Dispose();
        _keys.Dispose();
    }

    private ref Part At(int part) => ref _pages[part / PageSize][part % PageSize];

    private void Add(KeyGroups groups, int group, RowBatch batch)
    {
        int key = _keys.Add(groups.KeyOf(group), groups.HashOf(group));
        if (key == _openParts.Count)
        {
            _openParts.Add(-1);
        }

        for (int done = 0, count = groups.CountOf(group); done < count;)
        {
            if (_openParts[key] < 0 || RowsOf(_openParts[key]) == every)
            {
                _openParts[key] = Open(groups.RowsOf(group, done, 1).Length, batch);
            }

            ref Part part = ref At(_openParts[key]);
            int taken = (int)Math.Min(count - done, every - part.Rows);
            ReadOnlySpan<byte> rows = groups.RowsOf(group, done, taken);
            _rows.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Chunk>(in part.Last)));
            part.Last = new Chunk(_rows.Length, rows.Length);
            (part.Rows, part.Size, done) = (part.Rows + taken, part.Size + rows.Length, done + taken);
            _rows.Write(rows);
        }
    }

    private int Open(int firstRowSize, RowBatch batch)
    {
        if (Count == Limits.Parts)
        {
            throw RowcastException.InFile(
                "too-many-parts", "there would be over 10,000,000 documents, which is the limit", batch[0].File);
        }

        if (Count % PageSize == 0)
        {
            _pages.Add(new Part[PageSize]);
        }

        At(Count).FirstRow = new Chunk(_rows.Length + LinkSize, firstRowSize);
        return Count++;
    }

    private struct Part
    {
        public Chunk FirstRow, Last;
        public long Rows, Size;
    }

    private sealed class Collector(Partition partition, int[] keyColumns) : BatchHandler
    {
        private readonly KeyGroups _groups = new(new RowKey(keyColumns));

        public override void Process(RowBatch batch)
        {
            _groups.Gather(batch);
            for (int index = 0; index < batch.Count; index++)
            {
                if (batch.Entries[index].Kind != RowKind.Data)
                {
                    TotalRows.WarnOfIncluding(batch[index], column: null, "one of the parts");
                }
            }
        }

        public override void Commit(RowBatch batch)
        {
            partition.MayHoldWrappers |= batch.MayHoldWrappers;
            for (int group = 0; group < _groups.Count; group++)
            {
                partition.Add(_groups, group, batch);
            }
        }
    }
}
