using Rowcast.Expressions;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>csvfix's <c>exclude</c>.</summary>
/// <param name="fields">Those to leave out.</param>
/// <param name="countsBack">Whether 0 is each row's last field.</param>
/// <param name="condition">True of the rows that lose them, or null for all rows.</param>
internal sealed class ExcludeChange(FieldSet fields, bool countsBack, Evaluator? condition) : IRowChange
{
    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        ReadOnlySpan<CellRange> given = batch.CellsOf(index);
        bool applies = condition?.Test(batch[index]) != false;
        for (int field = 0; field < given.Length; field++)
        {
            if (!applies || !fields.Contains(countsBack ? given.Length - 1 - field : field))
            {
                cells.Add(given[field]);
            }
        }
    }
}
