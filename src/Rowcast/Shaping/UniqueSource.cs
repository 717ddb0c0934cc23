using System.Globalization;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Shaping;

/// <summary>
/// Another source's rows, without those whose key has come before. Workers make their batches' keys side by side, and
/// look them up in the order of reading, so the same rows are kept on any number of threads.
/// </summary>
internal class UniqueSource : IRowSource
{
    private readonly IRowSource _source;
    private readonly RowKey _key;
    private readonly KeySet _seen;
    private readonly int _mostKeys;
    private readonly Pool<Sieve> _sieves;
    private readonly Turnstile _turns = new();
    private long _tickets;

    public UniqueSource(IRowSource source, RowKey key, ShapeOptions options)
    {
        (_source, _key, _seen, _mostKeys) = (source, key, new KeySet(options.KeyMemory), options.MostKeys);
        _sieves = new Pool<Sieve>(() => new Sieve(this));
    }

    public Table Table => _source.Table;

    public bool Read(RowBatch batch)
    {
        if (!_source.Read(batch))
        {
            return false;
        }

        Sieve sieve = _sieves.Take();
        sieve.Ticket = _tickets++;
        batch.Defer(sieve);
        return true;
    }

    public virtual void Dispose()
    {
        // Frees a worker that waits for the turn of a batch that has failed.
        _turns.Close();
        _seen.Dispose();
        _source.Dispose();
    }

    /// <summary>
    /// Leaves in a batch the rows to give, knowing the number of each row's key. The keys that this batch brought are
    /// numbered from <paramref name="nextNew"/>. Batches come one at a time, in order.
    /// </summary>
    protected virtual void Choose(RowBatch batch, ReadOnlySpan<int> keys, int nextNew)
    {
        int kept = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            if (keys[index] == nextNew)
            {
                nextNew++;
                batch.Entries[kept++] = batch.Entries[index];
            }
        }

        batch.Count = kept;
    }

    private RowcastException TooManyKeys(in Row row) => row.Error(
        "too-many-keys",
        null,
        string.Create(
            CultureInfo.InvariantCulture,
            $"over {_mostKeys:N0} rows differ, which is the limit when repeats are left out; split the input"));

    /// <summary>The work on one batch.</summary>
    private sealed class Sieve(UniqueSource owner) : IBatchStep
    {
        private readonly OutputBuffer _bytes = new();
        private readonly List<(CellRange Place, uint Hash)> _keys = [];
        private readonly List<int> _numbers = [];

        public long Ticket { get; set; }

        public void Apply(RowBatch batch)
        {
            try
            {
                MakeKeys(batch);
            }
            finally
            {
                // After a fault too: the rows before it are still written, and later batches wait for this turn.
                TakeTurn(batch);
            }
        }

        private void MakeKeys(RowBatch batch)
        {
            _bytes.Clear();
            _keys.Clear();
            for (int index = 0; index < batch.Count; index++)
            {
                int start = _bytes.Length;
                owner._key.Write(batch[index], _bytes);
                _keys.Add((new CellRange(start, _bytes.Length - start), KeySet.Hash(_bytes.Written[start..])));
            }
        }

        private void TakeTurn(RowBatch batch)
        {
            try
            {
                batch.Count = owner._turns.Enter(Ticket) ? _keys.Count : 0;
                int firstNew = owner._seen.Count;
                try
                {
                    NumberKeys(batch);
                }
                finally
                {
                    batch.Count = _numbers.Count;
                    owner.Choose(batch, CollectionsMarshal.AsSpan(_numbers), firstNew);
                }
            }
            finally
            {
                owner._turns.Leave();
                owner._sieves.Return(this);
            }
        }

        private void NumberKeys(RowBatch batch)
        {
            _numbers.Clear();
            for (int index = 0; index < batch.Count; index++)
            {
                (CellRange place, uint hash) = _keys[index];
                int number = owner._seen.Add(_bytes.Written.Slice(place.Start, place.Length), hash);
                _numbers.Add(number < owner._mostKeys ? number : throw owner.TooManyKeys(batch[index]));
            }
        }
    }
}
