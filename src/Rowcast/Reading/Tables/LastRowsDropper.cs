using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Drops a table's last rows, by handing out a row only once so many that are not blank have come after it.
/// </summary>
internal sealed class LastRowsDropper(Func<RowBatch, bool> read, int count)
{
    private readonly RowQueue _queue = new(read, () => true);

    /// <summary>How many of the waiting rows have been looked at, and how many of those are not blank.</summary>
    private int _seen, _filled;

    /// <summary>Drops the last rows of a batch from <paramref name="start"/> on, with their warnings.</summary>
    public static void Drop(RowBatch batch, int count, int start = 0)
    {
        int index = batch.Count;
        while (count > 0 && index > start)
        {
            count -= batch[--index].IsBlank() ? 0 : 1;
        }

        batch.CutAt(index);
    }

    /// <summary>Like <see cref="IRowSource.Read"/>.</summary>
    public bool Read(RowBatch batch)
    {
        if (!_queue.Read(batch))
        {
            return false;
        }

        for (int index = 0; index < batch.Count && _seen > 0; index++, _seen--)
        {
            _filled -= batch[index].IsBlank() ? 0 : 1;
        }

        for (; _filled < count && _queue.TryPeek(_seen, waits: true, out Row row); _seen++)
        {
            _filled += row.IsBlank() ? 0 : 1;
        }

        if (_filled < count && _queue.HasEnded)
        {
            Drop(batch, count - _filled);
            _queue.Clear();
        }

        return true;
    }
}
