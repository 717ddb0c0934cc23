using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Values;
using Rowcast.Xml;

namespace Rowcast.Writing;

/// <summary>What a writer is given: the table, and where the document and the warnings go.</summary>
internal sealed record WriterContext(Table Table, ColumnTypes Types, Stream Output, RunContext Run)
{
    public WarningLog Log => Run.Log;

    /// <summary>Set when XML is validated as it is written. Call it only where the output may be touched.</summary>
    public Action<TraceMark>? Trace { get; init; }

    /// <summary>Warns about the header, or about the name of one column.</summary>
    public void WarnOfHeader(string code, string message, int column = -1) =>
        Log.Warn(code, message, Table.File, Table.HeaderLine, column < 0 ? null : Table.NameOf(column));

    /// <summary>
    /// The name at each position, in a format that restricts names. Columns whose valid names are the same are told apart, with a
    /// warning that calls such a name <paramref name="kind"/>.
    /// </summary>
    public Func<int, string?> NameColumns(string kind, Func<string, int, string> makeValid, string prefix = "")
    {
        string[] valid = [.. Table.Names.Select(makeValid)];
        string[] names = ColumnNames.MakeUnique(valid, hasPriority: column => valid[column] == prefix + Table.Names[column]);
        foreach (int column in Enumerable.Range(0, names.Length).Where(column => names[column] != valid[column]))
        {
            WarnOfHeader(
                "renamed-column",
                $"as {kind}, another column is named {VisibleText.Quote(valid[column])} too, so this one is {VisibleText.Quote(names[column])}",
                column);
        }

        var taken = names.ToHashSet();
        return column => column < names.Length ? names[column] : ColumnNames.ForExtraCell(column, taken, prefix);
    }
}

/// <summary>Writes one document. <see cref="End"/> is not called after a fault, so a cut document never looks complete.</summary>
internal abstract class DocumentWriter : IDisposable
{
    /// <summary>The text that a worker may hold while it waits for its turn. Long markup can make gigabytes of one batch of short rows.</summary>
    public const int MostWaiting = 8 * 1024 * 1024;

    /// <summary>A worker that has the turn sends the rest in pieces of this size.</summary>
    public const int PieceSize = 256 * 1024;

    /// <summary>
    /// Whether <see cref="SetRowCount"/> must come before <see cref="Begin"/>. The rows are then put aside and counted first, which costs
    /// time.
    /// </summary>
    public virtual bool NeedsRowCount => false;

    public virtual void SetRowCount(long rows)
    {
    }

    public abstract void Begin();

    /// <summary>Called once for each worker.</summary>
    public abstract BatchHandler CreateHandler();

    public abstract void End(long rows);

    public virtual void Dispose()
    {
    }
}
