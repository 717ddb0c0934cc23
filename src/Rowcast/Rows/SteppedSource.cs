namespace Rowcast.Rows;

/// <summary>
/// Another source's rows after a step, which gives them the columns of <paramref name="table"/>. The workers do the
/// step.
/// </summary>
internal sealed class SteppedSource(IRowSource source, Table table, IBatchStep step) : IRowSource
{
    public Table Table => table;

    public bool Read(RowBatch batch)
    {
        bool hasRows = source.Read(batch);
        batch.Defer(step);
        return hasRows;
    }

    public void Dispose() => source.Dispose();
}
