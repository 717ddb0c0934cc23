using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Shaping;

namespace Rowcast.Classic.CsvFix.Keys;

/// <summary>
/// Puts in each row's place one row for each match, with the match's cells after its own. A row without a match stays
/// as it is, or goes.
/// </summary>
internal sealed class JoinStep(KeyedRows right, RowKey key, bool writesMatches, bool keepsUnmatched) : IBatchStep
{
    private readonly Pool<(OutputBuffer Key, OutputBuffer Scratch)> _buffers = new(() => (new(), new()));

    public void Apply(RowBatch batch)
    {
        (OutputBuffer wanted, OutputBuffer scratch) = _buffers.Take();
        int count = batch.Count;
        try
        {
            for (int index = 0; index < count; index++)
            {
                wanted.Clear();
                key.Write(batch[index], wanted);
                int match = right.First(wanted.Written, scratch);
                if (match == KeyedRows.None && keepsUnmatched)
                {
                    batch.AddRow(batch.Entries[index]);
                }

                for (; writesMatches && match != KeyedRows.None; match = right.Next(match))
                {
                    AddJoined(batch, index, match, scratch);
                }
            }
        }
        finally
        {
            batch.RemoveFirst(count);
            _buffers.Return((wanted, scratch));
        }
    }

    private void AddJoined(RowBatch batch, int index, int match, OutputBuffer scratch)
    {
        RowEntry left = batch.Entries[index];
        int firstCell = batch.CellCount;
        Span<CellRange> copies = batch.ReserveCells(left.CellCount);
        batch.CellsOf(index).CopyTo(copies);
        batch.CellCount += left.CellCount;
        right.Fetch(match, batch, scratch);
        batch.Entries[^1] = left with { FirstCell = firstCell, CellCount = batch.CellCount - firstCell };
    }
}
