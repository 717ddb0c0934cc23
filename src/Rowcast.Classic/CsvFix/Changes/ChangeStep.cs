using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>Makes a row's new cells. It holds working state, so one thread uses it at a time.</summary>
internal interface IRowChange
{
    /// <summary>
    /// Adds the new row's cells to an empty list, and any new bytes to the batch. The old row stays as it is.
    /// </summary>
    void Change(RowBatch batch, int index, List<CellRange> cells);
}

/// <summary>
/// Changes each row but those of which <paramref name="passes"/> is true. Rows need not have the same length, before or
/// after.
/// </summary>
internal sealed class ChangeStep(Func<IRowChange> create, Expression? passes) : IBatchStep
{
    private readonly Pool<(IRowChange, Evaluator?, List<CellRange>)> _workers =
        new(() => (create(), passes?.CreateEvaluator(), []));

    public void Apply(RowBatch batch)
    {
        (IRowChange change, Evaluator? pass, List<CellRange> cells) = _workers.Take();
        int index = 0;
        try
        {
            for (; index < batch.Count; index++)
            {
                if (pass?.Test(batch[index]) != true)
                {
                    cells.Clear();
                    change.Change(batch, index, cells);
                    Store(batch, ref batch.Entries[index], cells);
                }
            }
        }
        finally
        {
            batch.Count = index;
            _workers.Return((change, pass, cells));
        }
    }

    private static void Store(RowBatch batch, ref RowEntry entry, List<CellRange> cells)
    {
        if (cells.Count > entry.CellCount)
        {
            batch.ReserveCells(cells.Count);
            entry.FirstCell = batch.CellCount;
            batch.CellCount += cells.Count;
        }

        entry.CellCount = cells.Count;
        cells.CopyTo(batch.Cells, entry.FirstCell);
    }
}
