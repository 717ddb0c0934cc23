using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Keys;

/// <summary>
/// A join's right side: rows found by key, in the order in which they came. Once full, any thread may look.
/// </summary>
internal sealed class KeyedRows(ShapeOptions options) : IDisposable
{
    /// <summary>What <see cref="First"/> and <see cref="Next"/> give when there is no row.</summary>
    public const int None = -1;

    /// <summary>A guess at the room that a match takes in a batch for the left row's cells.</summary>
    private const int RoomForMatch = 256;

    private readonly KeySet _keys = new(options.KeyMemory);
    private readonly RowStore _rows = new((int)options.SortMemory);
    private readonly List<Chain> _chains = [];
    private readonly List<int> _next = [];

    /// <summary>About the most bytes that one row's matches add to a batch.</summary>
    public long LargestMatch { get; private set; }

    /// <summary>Takes all of a source's rows, each after <paramref name="change"/> if there is one.</summary>
    public void Load(IRowSource source, RowKey key, IBatchStep? change, RunContext run) =>
        new Pipeline(source, () => new Loader(this, key, change), run).Run();

    public int First(ReadOnlySpan<byte> key, OutputBuffer scratch) =>
        _keys.Find(key, scratch) is int number ? _chains[number].First : None;

    public int Next(int row) => _next[row];

    /// <inheritdoc cref="RowStore.Fetch"/>
    public void Fetch(int row, RowBatch batch, OutputBuffer scratch) => _rows.Fetch(row, batch, scratch);

    public void Dispose()
    {
        _keys.Dispose();
        _rows.Dispose();
    }

    private void Add(ReadOnlySpan<byte> key, RowBatch batch, int index)
    {
        int row = _rows.Count < options.MostKeys ? _rows.Count : throw TooMany(batch[index]);
        _rows.Add(batch, index);
        _next.Add(None);
        int number = _keys.Add(key, KeySet.Hash(key));
        long size = _rows.SizeOf(row) + (2L * sizeof(int) * batch[index].StoredCount) + RoomForMatch;
        if (number == _chains.Count)
        {
            _chains.Add(new Chain(row, row, size));
        }
        else
        {
            _next[_chains[number].Last] = row;
            _chains[number] = _chains[number] with { Last = row, Size = _chains[number].Size + size };
        }

        LargestMatch = Math.Max(LargestMatch, _chains[number].Size);
    }

    private RowcastException TooMany(in Row row) => row.Error(
        "too-many-keys",
        null,
        string.Create(
            CultureInfo.InvariantCulture,
            $"a join's last input has over {options.MostKeys:N0} rows, which is the limit; put the smaller one last"));

    /// <summary>The rows of one key.</summary>
    private readonly record struct Chain(int First, int Last, long Size);

    private sealed class Loader(KeyedRows rows, RowKey key, IBatchStep? change) : BatchHandler
    {
        private readonly OutputBuffer _keys = new();

        public override void Process(RowBatch batch)
        {
            _keys.Clear();
            for (int index = 0; index < batch.Count; index++)
            {
                key.Write(batch[index], _keys);
            }

            change?.Apply(batch);
        }

        public override void Commit(RowBatch batch)
        {
            ReadOnlySpan<byte> rest = _keys.Written;
            for (int index = 0; index < batch.Count; index++)
            {
                int size = Frames.HeadSize + Frames.First(rest).Length;
                rows.Add(rest[..size], batch, index);
                rest = rest[size..];
            }
        }
    }
}
