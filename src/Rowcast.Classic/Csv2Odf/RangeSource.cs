using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>
/// The rows of a headerless source from one number to another, as csv2odf counts them: from 1, blank lines included.
/// Blank lines are then dropped, and the first row left may be taken as the header.
/// </summary>
internal sealed class RangeSource : IRowSource, IBatchStep
{
    private readonly IRowSource _source;
    private readonly long _first;
    private readonly long _last;
    private RowBatch? _held = new();
    private long _counted;

    /// <summary>The table has at least <paramref name="wanted"/> columns.</summary>
    public RangeSource(IRowSource source, long first, long last, bool hasHeader, int wanted, WarningLog log)
    {
        (_source, _first, _last) = (source, first, last);
        ReadAhead(log);
        string[] header = hasHeader && _held!.Count > 0
            ? [.. Enumerable.Range(0, _held[0].Count).Select(column => _held[0][column].ToString())]
            : [];
        if (header.Length > 0)
        {
            _held!.Entries[1..].CopyTo(_held.Entries);
            if (--_held.Count == 0)
            {
                ReadAhead(log);
            }
        }

        int longest = Enumerable.Range(0, _held!.Count).Select(index => _held[index].Count).Append(header.Length).Max();
        int width = Math.Max(wanted, longest);
        Func<int, string> unnamed = hasHeader ? _ => "" : ColumnNames.ForPosition;
        string[] names =
            [.. Enumerable.Range(0, width).Select(column => header.ElementAtOrDefault(column) ?? unnamed(column))];
        Table = source.Table.With(names, _held!.Copy(), hasHeader);
    }

    public Table Table { get; }

    public bool Read(RowBatch batch)
    {
        bool hasRows = _held is null ? ReadInRange(batch) : _held.Count > 0;
        if (_held is not null)
        {
            batch.Clear();
            batch.SourceNames = _held.SourceNames;
            batch.AddCopies(_held);
            _held = null;
        }

        batch.Defer(this);
        return hasRows;
    }

    public void Apply(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            RowEntry entry = batch.Entries[index];
            if (entry.CellCount > Table.Names.Count)
            {
                batch[index].Warn(
                    "long-row",
                    null,
                    $"the row has {entry.CellCount} cells and the first ones have {Table.Names.Count}, "
                    + $"so the extra ones are joined into the last");
            }
        }
    }

    public void Dispose() => _source.Dispose();

    private void ReadAhead(WarningLog log)
    {
        while (ReadInRange(_held!))
        {
            _held!.Finish();
            log.Drain(_held.Warnings);
            if (_held.Count > 0)
            {
                return;
            }
        }
    }

    private bool ReadInRange(RowBatch batch)
    {
        batch.Clear();
        if (_counted >= _last || !_source.Read(batch))
        {
            return false;
        }

        int kept = 0;
        foreach (RowEntry entry in batch.Entries)
        {
            if (++_counted >= _first && _counted <= _last
                && (entry.CellCount > 1 || batch.Cells[entry.FirstCell].Length > 0))
            {
                batch.Entries[kept++] = entry;
            }
        }

        batch.Count = kept;
        return true;
    }
}
