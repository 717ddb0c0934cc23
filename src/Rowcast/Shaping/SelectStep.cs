using Rowcast.Rows;

namespace Rowcast.Shaping;

/// <summary>Gives each row the cells of these columns, in this order. No bytes move.</summary>
internal sealed class SelectStep(int[] origins) : IBatchStep
{
    public void Apply(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            Span<CellRange> chosen = batch.ReserveCells(origins.Length);
            Span<CellRange> cells = batch.CellsOf(index);
            for (int column = 0; column < chosen.Length; column++)
            {
                chosen[column] = origins[column] < cells.Length ? cells[origins[column]] : default;
            }

            batch.Entries[index] = batch.Entries[index] with { FirstCell = batch.CellCount, CellCount = chosen.Length };
            batch.CellCount += chosen.Length;
        }

        batch.Width = origins.Length;
    }
}
