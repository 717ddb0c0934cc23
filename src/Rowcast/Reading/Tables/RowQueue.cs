using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Lets a reader look at rows before it takes them. Batches that were read early are handed over whole, with their
/// warnings, and a fault waits for its turn. While nobody looks ahead, rows pass straight through.
/// </summary>
/// <param name="read">Like <see cref="IRowSource.Read"/>.</param>
/// <param name="isReady">Whether a read would end soon. A live pipe's rows must not wait for later ones.</param>
internal sealed class RowQueue(Func<RowBatch, bool> read, Func<bool> isReady)
{
    /// <summary>Bounds the memory that a look past very long rows takes.</summary>
    private const int MostBytes = 16 * 1024 * 1024;

    private readonly List<RowBatch> _waiting = [];
    private readonly Stack<RowBatch> _spare = [];
    private RowcastException? _fault;
    private long _bytes;

    /// <summary>The batch that the last look fell in, and the number of rows before it.</summary>
    private (int Batch, int RowsBefore) _cursor;

    /// <summary>Whether the input is known to end after the waiting rows.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>
    /// What follows a sample: the end if it is the whole input, and otherwise rows that cannot be seen.
    /// </summary>
    public static RowQueue After(bool isWhole) => new(_ => false, () => isWhole);

    /// <summary>Like <see cref="IRowSource.Read"/>.</summary>
    public bool Read(RowBatch batch)
    {
        if (_waiting.Count > 0)
        {
            batch.SwapRows(TakeFirst());
            return true;
        }

        batch.Clear();
        return _fault is null ? !HasEnded && read(batch) : throw _fault;
    }

    /// <summary>Forgets the waiting rows.</summary>
    public void Clear()
    {
        _waiting.Clear();
        (_bytes, _cursor) = (0, default);
    }

    /// <summary>Makes a batch's rows from <paramref name="index"/> on the next to be read.</summary>
    public void PutBack(RowBatch batch, int index)
    {
        batch.RemoveFirst(index);
        RowBatch first = Spare();
        first.SwapRows(batch);
        _waiting.Insert(0, first);
        _bytes += first.DataLength;
        _cursor = default;
    }

    /// <summary>
    /// Finds a coming row. False past the end or a fault, and at a pause unless it <paramref name="waits"/>.
    /// </summary>
    public bool TryPeek(int index, bool waits, out Row row)
    {
        (int at, int before) = index < _cursor.RowsBefore ? default : _cursor;
        for (; at < _waiting.Count || ReadAhead(waits); before += _waiting[at++].Count)
        {
            if (index - before < _waiting[at].Count)
            {
                _cursor = (at, before);
                row = _waiting[at][index - before];
                return true;
            }
        }

        row = default;
        return false;
    }

    /// <summary>Reads one more batch early, and says whether there was one.</summary>
    private bool ReadAhead(bool waits)
    {
        if (HasEnded || _fault is not null || !(waits || (_bytes <= MostBytes && isReady())))
        {
            return false;
        }

        RowBatch batch = Spare();
        try
        {
            HasEnded = !read(batch);
        }
        catch (RowcastException fault)
        {
            _fault = fault;
            return false;
        }

        if (!HasEnded)
        {
            _waiting.Add(batch);
            _bytes += batch.DataLength;
        }

        return !HasEnded;
    }

    /// <summary>The batch is used again at the next early read.</summary>
    private RowBatch TakeFirst()
    {
        RowBatch first = _waiting[0];
        _waiting.RemoveAt(0);
        _spare.Push(first);
        _bytes -= first.DataLength;
        _cursor = _cursor.Batch == 0 ? default : (_cursor.Batch - 1, _cursor.RowsBefore - first.Count);
        return first;
    }

    private RowBatch Spare()
    {
        RowBatch batch = _spare.Count > 0 ? _spare.Pop() : new RowBatch();
        batch.Clear();
        return batch;
    }
}
