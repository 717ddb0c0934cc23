using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>csvfix's <c>order</c>.</summary>
/// <param name="fields">Those to write, from 0.</param>
/// <param name="countsBack">Whether 0 is each row's last field.</param>
/// <param name="createsMissing">Whether a field that a row lacks is written empty, and not left out.</param>
internal sealed class OrderChange(int[] fields, bool countsBack, bool createsMissing) : IRowChange
{
    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        ReadOnlySpan<CellRange> given = batch.CellsOf(index);
        foreach (int field in fields)
        {
            if (field < given.Length)
            {
                cells.Add(countsBack ? given[^(field + 1)] : given[field]);
            }
            else if (createsMissing)
            {
                cells.Add(default);
            }
        }
    }
}
