using Rowcast.Rows;

namespace Rowcast.Shaping;

/// <summary>
/// Warns of the extra cells that are left out when columns are dropped. A stray delimiter moves each later value to
/// the right, so such a cell may be the very value that was to go.
/// </summary>
/// <param name="unnamed">The columns that only the sample's long rows have.</param>
/// <param name="columns">The number of columns, past which any cell is an extra one.</param>
internal sealed class ExtraCellCheck(int[] unnamed, int columns) : IBatchStep
{
    public void Apply(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            Row row = batch[index];
            if (HasExtraValue(row))
            {
                // The message shows no cell, since it may be kept in a log.
                row.Warn(
                    "extra-cells-dropped",
                    null,
                    $"--drop leaves out this row's extra cells too, and a dropped value may have moved "
                        + $"into another column; correct the row");
            }
        }
    }

    private bool HasExtraValue(in Row row)
    {
        foreach (int column in unnamed)
        {
            if (!row[column].IsEmpty)
            {
                return true;
            }
        }

        for (int column = columns; column < row.StoredCount; column++)
        {
            if (!row[column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
