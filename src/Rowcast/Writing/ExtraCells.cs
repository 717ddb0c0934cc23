using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing;

/// <summary>
/// For formats whose columns are fixed once the head is written: gives every row exactly that many cells, by joining
/// those past the last column into the last cell and padding a shorter row. The reader has already warned of such rows.
/// A writer uses it so:
/// <code>public override BatchHandler CreateHandler() => ExtraCells.JoinBefore(base.CreateHandler(), Table.Names.Count);</code>
/// </summary>
internal static class ExtraCells
{
    private static ReadOnlySpan<byte> Separator => ", "u8;

    public static BatchHandler JoinBefore(BatchHandler handler, int columns) => new Joiner(handler, columns);

    /// <summary>With no columns at all, a row's cells are joined into one, so that none is lost.</summary>
    public static void Join(RowBatch batch, int columns)
    {
        batch.Width = columns;
        int last = Math.Max(0, columns - 1);
        foreach (ref RowEntry entry in batch.Entries)
        {
            if (entry.CellCount > last + 1)
            {
                batch.Cells[entry.FirstCell + last] =
                    Append(batch, batch.Cells.AsSpan(entry.FirstCell + last, entry.CellCount - last));
                entry.CellCount = last + 1;
            }
        }
    }

    private static CellRange Append(RowBatch batch, ReadOnlySpan<CellRange> cells)
    {
        int start = batch.DataLength;
        for (int index = 0; index < cells.Length; index++)
        {
            batch.AppendData(index == 0 ? [] : Separator);
            batch.AppendData(batch.Data.AsSpan(cells[index].Start, cells[index].Length));
        }

        return new CellRange(start, batch.DataLength - start);
    }

    private sealed class Joiner(BatchHandler next, int columns) : BatchHandler
    {
        public override void Prepare(RowBatch batch) => next.Prepare(batch);

        public override void Process(RowBatch batch)
        {
            Join(batch, columns);
            next.Process(batch);
        }

        public override void Commit(RowBatch batch) => next.Commit(batch);
    }
}
