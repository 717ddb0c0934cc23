using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>Makes a table of an input's rows: finds it, takes its header, and marks and tidies the rest.</summary>
internal sealed class TableReader
{
    /// <summary>
    /// Short rows are padded to the header's width, so a batch's size in bytes does not bound its output.
    /// </summary>
    private const int CellsPerBatch = 128 * 1024;

    private readonly IRecords _records;
    private readonly ReadOptions _options;
    private readonly WarningLog _log;
    private readonly RowQueue _queue;
    private readonly RowMarker _marker;
    private readonly RowTidier _tidier;
    private readonly LastRowsDropper? _dropper;

    /// <summary>Null when the marks decide where the rows end, so that they cannot wait.</summary>
    private readonly MarkingTurns? _turns;

    /// <summary>One while the header is read, so that the sample can start right after it.</summary>
    private int _rowsPerBatch = 1;

    /// <summary>Reads the header, and the sample unless the layout is <paramref name="known"/>.</summary>
    public TableReader(
        IRecords records, Heading heading, ReadOptions options, WarningLog log, TableLayout? known = null)
    {
        (_records, _options, _log) = (records, options, log);
        _queue = new RowQueue(batch => records.Read(batch, _rowsPerBatch), records.IsReady);
        int number = heading.Tables + 1;
        for (; number < options.TableNumber; number++)
        {
            SkipTable(heading, number);
        }

        var sample = new RowBatch { SourceNames = records.SourceNames };
        RowBatch header = TakeHeader(sample);
        (Table, Layout) = known is null
            ? Examine(header, sample, heading, number)
            : (new Table(known.Names, new RowBatch { SourceNames = records.SourceNames }), known);
        _rowsPerBatch = RowsPerBatch(Table.Names.Count);
        records.NameOf = Table.NameOf;
        _marker = new RowMarker(_queue, Layout, options);
        _tidier = new RowTidier(Layout.Widths, records, options);
        _dropper = options.SkipLast > 0 ? new LastRowsDropper(ReadPastPadding, options.SkipLast) : null;
        _turns = _dropper is null && options.FromTable is null
            ? new MarkingTurns(_marker, Layout.Profile, _tidier)
            : null;
    }

    public Table Table { get; }

    public TableLayout Layout { get; }

    /// <summary>Like <see cref="IRowSource.Read"/>.</summary>
    public bool Read(RowBatch batch)
    {
        bool hasRows = _turns is not null ? _queue.Read(batch) : _dropper?.Read(batch) ?? ReadMarked(batch);
        batch.SourceNames = _records.SourceNames;
        batch.Width = Layout.Widths.Named;
        if (_turns is null)
        {
            batch.Defer(_tidier);
        }
        else if (hasRows)
        {
            _turns.Take(batch);
        }

        return hasRows;
    }

    private static int RowsPerBatch(int columns) => Math.Max(1, CellsPerBatch / Math.Max(1, columns));

    private bool ReadMarked(RowBatch batch)
    {
        if (_marker.HasStopped)
        {
            batch.Clear();
            return false;
        }

        bool hasRows = _queue.Read(batch);
        batch.CutAt(_marker.Mark(batch));
        return hasRows;
    }

    /// <summary>A spreadsheet may save a million empty rows at the end, which are not worth holding.</summary>
    private bool ReadPastPadding(RowBatch batch)
    {
        while (ReadMarked(batch))
        {
            bool isWorthHolding = _options.KeepEmpty || !batch.Warnings.IsEmpty;
            for (int index = 0; index < batch.Count && !isWorthHolding; index++)
            {
                isWorthHolding = !_records.IsEmpty(batch, index);
            }

            if (isWorthHolding)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads on to the next table's header.</summary>
    private void SkipTable(Heading heading, int number)
    {
        RowBatch header = new(), batch = new() { SourceNames = _records.SourceNames };
        TakeRows(_options.HasHeader ? 1 : 0, header, isWanted: false);
        _rowsPerBatch = CellsPerBatch;
        for (int index = 0; index < TableProfile.RowsLearnt && _queue.TryPeek(index, waits: true, out Row row); index++)
        {
            batch.AddCopy(row);
        }

        var profile = new TableProfile(header, batch, 0, heading.TitleLabels.Count);
        var layout = new TableLayout(heading, number, profile, SumCheck.None);
        var marker = new RowMarker(_queue, layout, _options with { SkipFirst = null });
        while (_queue.Read(batch))
        {
            int end = marker.Mark(batch);
            if (marker.HasStopped)
            {
                SkippedRows.KeepWarningsFrom(batch.Warnings, batch[end].Line);
                _queue.PutBack(batch, end);
                TakeRows(marker.RowsToNextHeader, new RowBatch(), isWanted: false, countsEmpty: true);
                return;
            }

            SkippedRows.KeepWarningsFrom(batch.Warnings, long.MaxValue);
            _log.Drain(batch.Warnings);
        }

        string found = number == 1 ? "only one" : string.Create(CultureInfo.InvariantCulture, $"only {number}");
        throw RowcastException.InFile(
            "no-such-table",
            $"--from-table asks for table {_options.FromTable}, and {found} can be found",
            _records.Name);
    }

    /// <summary>
    /// Returns the header's rows and those skipped under it, and puts the names in the sample's first row.
    /// </summary>
    private RowBatch TakeHeader(RowBatch sample)
    {
        var header = new RowBatch();
        bool mayBeUnnamed = _options.Skip is not null && _options.KeepEmpty;
        TakeRows(_options.HasHeader ? _options.HeaderRows ?? 1 : 0, header, isWanted: true, countsEmpty: mayBeUnnamed);
        if (header.Count > 0)
        {
            HeaderRows.Join(header, sample);
        }

        TakeRows(_options.SkipFirst ?? 0, header, isWanted: false);
        header.Count = sample.Count > 0 ? header.Count : 0;
        return header;
    }

    /// <summary>Takes so many rows, or all that are left, and copies the first of them.</summary>
    private void TakeRows(int count, RowBatch copies, bool isWanted, bool countsEmpty = false)
    {
        var batch = new RowBatch();
        while (count > 0 && _queue.Read(batch))
        {
            int index = 0;
            for (; count > 0 && index < batch.Count; index++)
            {
                if (countsEmpty || !_records.IsEmpty(batch, index))
                {
                    count--;
                    if (copies.Count < HeaderRows.Most)
                    {
                        copies.AddCopy(batch, index);
                    }
                }
            }

            if (!isWanted)
            {
                SkippedRows.KeepWarningsFrom(batch.Warnings, index < batch.Count ? batch[index].Line : long.MaxValue);
            }

            if (index < batch.Count)
            {
                _queue.PutBack(batch, index);
            }
            else
            {
                _log.Drain(batch.Warnings);
            }
        }
    }

    private (Table, TableLayout) Examine(RowBatch header, RowBatch sample, Heading heading, int number)
    {
        int start = sample.Count;
        bool mustRead = _options.TableNumber > 1 || _options.SkipLast > 0;
        if (mustRead || !_records.TrySample(sample, out bool isWhole))
        {
            isWhole = SampleByReading(sample);
        }

        var profile = new TableProfile(header, sample, start, heading.TitleLabels.Count);
        var layout = new TableLayout(heading, number, profile, SumCheck.Of(sample, start, isWhole, profile));
        sample.CutAt(new RowMarker(RowQueue.After(isWhole), layout, _options).Mark(sample, start));
        LastRowsDropper.Drop(sample, _options.SkipLast, start);
        if (sample.Count == 0 && isWhole)
        {
            _records.ReportEmpty(_log);
        }

        var builder = new TableBuilder(sample, _records, _options, _log);
        Table table = builder.Build();
        return (table, layout with { Names = table.Names, Widths = builder.Widths });
    }

    /// <summary>
    /// Copies a sample's worth of rows, and as many more as will be dropped. True if that is all of them.
    /// </summary>
    private bool SampleByReading(RowBatch sample)
    {
        bool hasHeader = sample.Count > 0;
        _rowsPerBatch = RowsPerBatch(sample.CellCount);
        _records.NameOf = column => hasHeader && column < sample[0].StoredCount ? sample[0][column].ToString() : null;
        long filled = 0, spare = _options.SkipLast;
        for (int index = 0; _queue.TryPeek(index, waits: filled <= _options.SkipLast, out Row row); index++)
        {
            bool isFull = sample.DataLength + sample.CellCount >= _options.SampleSize;
            if (isFull && spare == 0)
            {
                return false;
            }

            sample.AddCopy(row);
            filled += row.IsBlank() ? 0 : 1;
            spare -= isFull && !row.IsBlank() ? 1 : 0;
        }

        return _queue.HasEnded;
    }
}
