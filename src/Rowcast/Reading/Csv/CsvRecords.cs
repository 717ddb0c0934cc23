using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Tables;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv;

/// <summary>The records of a CSV input after its skipped lines, for a <see cref="TableReader"/>.</summary>
internal sealed class CsvRecords(TextInput input, Dialect dialect, ReadOptions options, int skippedLines, int source)
    : IRecords
{
    /// <summary>Ctrl-Z, with which DOS programs and <c>copy a+b</c> end a file.</summary>
    private const byte EndOfFileMark = 0x1A;

    /// <summary>
    /// How long a row that may be a footnote waits to see what follows it, on a pipe that has paused before.
    /// </summary>
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(20);

    private readonly RecordReader _reader = new(input, dialect, options, skippedLines + 1, source);

    public string Name => input.Name;

    public required IReadOnlyList<string> SourceNames { get; init; }

    public bool IsCommaDelimited => dialect.Delimiter == ",";

    public Func<int, string?> NameOf
    {
        set => _reader.NameOf = value;
    }

    public bool IsReady()
    {
        Lookahead text = input.Text;
        for (int searched = 0; !text.HasEnded;)
        {
            // The first byte may be the rest of the last record's CRLF.
            ReadOnlySpan<byte> coming = text.Buffered[Math.Min(text.Buffered.Length, Math.Max(searched, 1))..];
            if (coming.ContainsAny((byte)'\n', (byte)'\r') || searched > options.BatchSize)
            {
                return true;
            }

            searched = text.Buffered.Length;
            if (!text.FillUnlessSilent(input.IsLive ? Glance : InputBytes.Pause))
            {
                break;
            }
        }

        return text.HasEnded;
    }

    public bool Read(RowBatch batch, int maxRows)
    {
        batch.SourceNames = SourceNames;
        bool hasRows = _reader.Read(batch, maxRows);
        DropEndOfFileMark(batch);
        return hasRows;
    }

    /// <summary>
    /// Scans a copy of the text to come, and more of it while it holds no row. A fault in it is met when it is really
    /// read.
    /// </summary>
    public bool TrySample(RowBatch sample, out bool isWhole)
    {
        var scanner = new CsvScanner(dialect, options.Vectorised);
        (int dataLength, int cellCount, int count) = (sample.DataLength, sample.CellCount, sample.Count);

        // With a header the columns are known, so a very long first row is not worth holding twice.
        long most = count > 0
            ? 16L * options.SampleSize
            : Math.Max(options.SampleSize, options.MaxRecordSize + "\r\n".Length);
        for (long size = options.SampleSize; ; size *= 2)
        {
            (sample.DataLength, sample.CellCount, sample.Count) = (dataLength, cellCount, count);
            ReadOnlySpan<byte> text = input.Peek((int)Math.Min(size, most), out isWhole);
            ScanState state = _reader.State with { Position = sample.AppendData(text).Start, Source = source };
            ScanStop stop = scanner.Scan(sample, ref state, isWhole, int.MaxValue);
            DropEndOfFileMark(sample);
            bool hasRow = Enumerable.Range(count, sample.Count - count).Any(index => !IsEmpty(sample, index));
            bool wantsMore = !hasRow && (count == 0 || sample.Count == count)
                && stop is ScanStop.OutOfData or ScanStop.InsideQuotes;
            if (!wantsMore || isWhole || size >= most)
            {
                isWhole &= stop == ScanStop.OutOfData;
                return true;
            }

            if (text.Length < size)
            {
                if (count > 0)
                {
                    return true;
                }

                input.Text.Fill();
                size /= 2;
            }
        }
    }

    public bool IsEmpty(RowBatch batch, int index)
    {
        Span<CellRange> cells = batch.CellsOf(index);
        if (cells is not [{ Length: > 0 } only])
        {
            return RowTidier.FilledLength(cells) == 0;
        }

        ReadOnlySpan<byte> text = batch[index][0];
        bool isFiller = text is [EndOfFileMark] || !text.ContainsAnyExcept((byte)' ', (byte)'\t');
        return isFiller && !CsvScanner.WasQuoted(batch, only, dialect);
    }

    public void ReportEmpty(WarningLog log) => log.Warn(
        "empty-input", skippedLines > 0 ? "the input is empty after the skipped lines" : "the input is empty", Name);

    /// <summary>
    /// Only the input's last cell can reach the end of a batch's bytes, as any other has a line end after it.
    /// </summary>
    private static void DropEndOfFileMark(RowBatch batch)
    {
        if (batch is { Count: > 0, DataLength: > 0 } && batch.Data[batch.DataLength - 1] == EndOfFileMark)
        {
            ref CellRange last = ref batch.CellsOf(batch.Count - 1)[^1];
            last.Length -= last.Length > 0 && last.Start + last.Length == batch.DataLength ? 1 : 0;
        }
    }
}
