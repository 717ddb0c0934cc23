using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Shaping;

/// <summary>
/// Keeps the rows of which an expression is true, or with <paramref name="keepsWhen"/> false, the others.
/// </summary>
internal sealed class FilterStep(Expression condition, bool keepsWhen = true) : IBatchStep
{
    private readonly Pool<Evaluator> _evaluators = new(condition.CreateEvaluator);

    public void Apply(RowBatch batch)
    {
        Evaluator evaluator = _evaluators.Take();
        int kept = 0;
        try
        {
            for (int index = 0; index < batch.Count; index++)
            {
                if (evaluator.Test(batch[index]) == keepsWhen)
                {
                    batch.Entries[kept++] = batch.Entries[index];
                }
            }
        }
        finally
        {
            batch.Count = kept;
            _evaluators.Return(evaluator);
        }
    }
}
