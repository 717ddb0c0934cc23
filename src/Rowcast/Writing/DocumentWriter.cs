using Rowcast.Rows;
using Rowcast.Rows.Flow;
using Rowcast.Rows.Values;

namespace Rowcast.Writing;

/// <summary>What a writer is given: the table, and where the document and the warnings go.</summary>
internal sealed record WriterContext(Table Table, ColumnTypes Types, Stream Output, RunContext Run)
{
    public WarningLog Log => Run.Log;

    /// <summary>Warns about the header, or about the name of one column.</summary>
    public void WarnOfHeader(string code, string message, int column = -1) =>
        Log.Warn(code, message, Table.File, Table.HeaderLine, column < 0 ? null : Table.NameOf(column));
}

/// <summary>Writes one document. <see cref="End"/> is not called after a fault, so a cut document never looks complete.</summary>
internal abstract class DocumentWriter : IDisposable
{
    public abstract void Begin();

    /// <summary>Called once for each worker.</summary>
    public abstract BatchHandler CreateHandler();

    public abstract void End(long rows);

    public virtual void Dispose()
    {
    }
}
