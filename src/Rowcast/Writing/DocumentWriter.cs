using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Values;
using Rowcast.Xml;

namespace Rowcast.Writing;

/// <summary>What a writer is given: the table, and where the document and the warnings go.</summary>
internal sealed record WriterContext(Table Table, ColumnTypes Types, Stream Output, RunContext Run)
    : TableContext(Table, Types, Run)
{
    /// <summary>Set when XML is validated as it is written. Call it only where the output may be touched.</summary>
    public Action<TraceMark>? Trace { get; init; }
}

/// <summary>
/// Writes one document. <see cref="End"/> is not called after a fault, so a cut document never looks complete.
/// </summary>
internal abstract class DocumentWriter : IDisposable
{
    /// <summary>
    /// Whether <see cref="Review"/> must come before <see cref="Begin"/>. The rows are then put aside and counted
    /// first, which costs time.
    /// </summary>
    public virtual bool NeedsRowCount => false;

    /// <summary>Sees the rows in order while they are counted.</summary>
    public virtual void Preview(RowBatch batch)
    {
    }

    /// <summary>Is given the rows when all have been counted. It may read them, through another reader.</summary>
    public virtual void Review(CountedSource rows)
    {
    }

    public abstract void Begin();

    /// <summary>Called once for each worker.</summary>
    public abstract BatchHandler CreateHandler();

    public abstract void End(long rows);

    /// <summary>Writes all but the end, and returns the number of rows.</summary>
    public long WriteRows(IRowSource source, RunContext run, long limit = long.MaxValue)
    {
        using CountedSource? counted = NeedsRowCount ? new CountedSource(source, limit, run, Preview) : null;
        if (counted is not null)
        {
            Review(counted);
        }

        Begin();
        return new Pipeline(counted ?? source, CreateHandler, run) { Limit = limit }.Run();
    }

    public virtual void Dispose()
    {
    }
}
