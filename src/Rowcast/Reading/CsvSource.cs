using Rowcast.Reading.Bytes;
using Rowcast.Reading.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>The rows of one CSV input.</summary>
internal sealed class CsvSource : IRowSource
{
    /// <summary>Short rows are padded to the header's width, so a batch's size in bytes does not bound its output.</summary>
    private const int CellsPerBatch = 128 * 1024;

    private readonly TextInput _input;
    private readonly ReadOptions _options;
    private readonly IReadOnlyList<string> _sourceNames;
    private readonly Dialect _dialect;
    private readonly RecordReader _records;
    private readonly RowTidier _tidier;
    private readonly int _rowsPerBatch;

    /// <summary>
    /// Reads the sample, unless all is <paramref name="known"/>. <paramref name="source"/> is the input's place in <paramref name="sourceNames"/>.
    /// </summary>
    public CsvSource(TextInput input, ReadOptions options, WarningLog log, IReadOnlyList<string> sourceNames, int source, CsvFindings? known = null)
    {
        _input = input;
        _options = options;
        _sourceNames = sourceNames;
        var finder = new TableFinder(input, options);
        (_dialect, int skipped) = known is null ? finder.Find(log) : (known.Dialect, finder.SkipTo(known.SkippedLines));
        _records = new RecordReader(input, _dialect, options, skipped + 1, source);

        var sample = new RowBatch { SourceNames = sourceNames };
        if (options.HasHeader)
        {
            ReadHeader(sample, log);
        }

        Table = known is null ? BuildTable(sample, source, skipped, log) : new Table(known.Names, new RowBatch { SourceNames = sourceNames });
        Findings = known ?? new CsvFindings(_dialect, skipped, Table.Names, sample.Width);
        _records.NameOf = Table.NameOf;
        _tidier = new RowTidier(Findings.Width, _dialect, options);
        _rowsPerBatch = Math.Max(1, CellsPerBatch / Math.Max(1, Table.Names.Count));
    }

    public Table Table { get; }

    public CsvFindings Findings { get; }

    public bool Read(RowBatch batch)
    {
        batch.SourceNames = _sourceNames;
        bool hasRows = _records.Read(batch, _rowsPerBatch);
        batch.Defer(_tidier);
        return hasRows;
    }

    public void Dispose() => _input.Dispose();

    /// <summary>Leaves the header in the batch, or nothing if the input has only empty rows.</summary>
    private void ReadHeader(RowBatch batch, WarningLog log)
    {
        bool keepsUnnamed = _options.Skip is not null && _options.KeepEmpty;
        while (_records.Read(batch, maxRows: 1))
        {
            log.Drain(batch.Warnings);
            if (keepsUnnamed || !RowTidier.IsEmpty(batch, 0, _dialect))
            {
                return;
            }
        }
    }

    private Table BuildTable(RowBatch sample, int source, int skippedLines, WarningLog log)
    {
        AddSampleRows(sample, source);
        if (sample.Count == 0 && _input.Text.HasEnded && _input.Text.Buffered.IsEmpty)
        {
            log.Warn("empty-input", skippedLines > 0 ? "the input is empty after the skipped lines" : "the input is empty", _input.Name);
        }

        return new TableBuilder(sample, _dialect, _options, _input.Name, log).Build();
    }

    /// <summary>Scans a copy of the text to come, and more of it while it holds no row. A fault in it is met when it is really read.</summary>
    private void AddSampleRows(RowBatch sample, int source)
    {
        var scanner = new CsvScanner(_dialect, _options.Vectorised);
        (int dataLength, int cellCount, int count) = (sample.DataLength, sample.CellCount, sample.Count);

        // With a header the columns are known, so a very long first row is not worth holding twice.
        long most = count > 0 ? 16L * _options.SampleSize : Math.Max(_options.SampleSize, _options.MaxRecordSize + "\r\n".Length);
        for (long size = _options.SampleSize; ; size *= 2)
        {
            (sample.DataLength, sample.CellCount, sample.Count) = (dataLength, cellCount, count);
            ReadOnlySpan<byte> text = _input.Peek((int)Math.Min(size, most), out bool isWhole);
            ScanState state = _records.State with { Position = sample.AppendData(text).Start, Source = source };
            ScanStop stop = scanner.Scan(sample, ref state, isWhole, int.MaxValue);
            bool hasRow = Enumerable.Range(count, sample.Count - count).Any(index => !RowTidier.IsEmpty(sample, index, _dialect));
            bool wantsMore = !hasRow && (count == 0 || sample.Count == count) && stop is ScanStop.OutOfData or ScanStop.InsideQuotes;
            if (!wantsMore || isWhole || size >= most)
            {
                return;
            }

            if (text.Length < size)
            {
                if (count > 0)
                {
                    return;
                }

                _input.Text.Fill();
                size /= 2;
            }
        }
    }
}
