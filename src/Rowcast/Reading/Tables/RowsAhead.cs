using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>The rows from one place in a batch on, through those that are still to be read.</summary>
internal readonly struct RowsAhead(RowBatch batch, int start, RowQueue queue)
{
    /// <summary>Whether a row that cannot be had does not exist, as against not having come yet.</summary>
    public bool HasEnded => queue.HasEnded;

    public RowsAhead From(int offset) => new(batch, start + offset, queue);

    public bool TryGet(int offset, out Row row)
    {
        int index = start + offset;
        if (index < batch.Count)
        {
            row = batch[index];
            return true;
        }

        return queue.TryPeek(index - batch.Count, waits: false, out row);
    }
}
