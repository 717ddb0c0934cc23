using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Shaping;

/// <summary>
/// Puts an expression's value in a column: one of the <paramref name="columns"/> that there are, or a new one after
/// them.
/// </summary>
internal sealed class ComputeStep(Expression expression, int place, int columns) : IBatchStep
{
    /// <summary>Once this much has been computed for a sample, the rows so far must do.</summary>
    private const int MostSampleBytes = 16 * 1024 * 1024;

    private readonly Pool<Evaluator> _evaluators = new(expression.CreateEvaluator);

    public void Apply(RowBatch batch) => Compute(batch, isSample: false);

    /// <summary>
    /// For a sample. A row at fault gets an empty cell, and its error when it is really read, if it ever is.
    /// </summary>
    public RowBatch ApplyToCopy(RowBatch sample)
    {
        RowBatch copy = sample.Copy();
        Compute(copy, isSample: true);
        return copy;
    }

    private void Compute(RowBatch batch, bool isSample)
    {
        Evaluator evaluator = _evaluators.Take();
        int index = 0;
        try
        {
            // What a failed row made counts too, or a limit would be run into once for each row of the sample.
            for (long made = 0; index < batch.Count && !(isSample && made > MostSampleBytes); index++)
            {
                CellRange value =
                    batch.AppendData(isSample ? TextOrNothing(evaluator, batch[index]) : evaluator.Text(batch[index]));
                made += value.Length > 0 ? value.Length : evaluator.Scratch.Length;
                Store(batch, index, value);
            }
        }
        finally
        {
            batch.Count = index;
            batch.Width = Math.Max(batch.Width, place + 1);
            _evaluators.Return(evaluator);
        }
    }

    private static ReadOnlySpan<byte> TextOrNothing(Evaluator evaluator, Row row)
    {
        try
        {
            return evaluator.Text(row);
        }
        catch (RowcastException)
        {
            return [];
        }
    }

    private void Store(RowBatch batch, int index, CellRange value)
    {
        ref RowEntry entry = ref batch.Entries[index];
        if (place < columns && place < entry.CellCount)
        {
            batch.Cells[entry.FirstCell + place] = value;
            return;
        }

        batch.InsertCells(index, place, count: 1)[0] = value;
    }
}
