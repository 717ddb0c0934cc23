using Rowcast.Expressions;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Shaping;

/// <summary>A test that may hold working state, so that one thread uses it at a time.</summary>
internal delegate bool RowTest(in Row row);

/// <summary>Keeps the rows that pass a test, or with <paramref name="keepsWhen"/> false, the others.</summary>
internal sealed class FilterStep(Func<RowTest> createTest, bool keepsWhen = true) : IBatchStep
{
    private readonly Pool<RowTest> _tests = new(createTest);

    public FilterStep(Expression condition, bool keepsWhen = true)
        : this(() => condition.CreateEvaluator().Test, keepsWhen)
    {
    }

    public void Apply(RowBatch batch)
    {
        RowTest test = _tests.Take();
        int kept = 0;
        try
        {
            for (int index = 0; index < batch.Count; index++)
            {
                if (test(batch[index]) == keepsWhen)
                {
                    batch.Entries[kept++] = batch.Entries[index];
                }
            }
        }
        finally
        {
            batch.Count = kept;
            _tests.Return(test);
        }
    }
}
