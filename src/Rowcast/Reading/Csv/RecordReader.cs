using System.Globalization;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv;

/// <summary>
/// Fills batches with the records of a text, just as they stand, and turns what stops the scanner into errors.
/// </summary>
internal sealed class RecordReader(TextInput input, Dialect dialect, ReadOptions options, long firstLine, int source)
{
    /// <summary>
    /// What is read and not used must be put back, so a search for the header takes little at a time.
    /// </summary>
    private const int SizeForOneRow = 512;

    private const string OnUnclosedQuote =
        ", or pass --lenient to read on, or --quote none if quotes are ordinary characters";

    /// <summary>How long to wait for the rest of a long record before looking again whether it is complete.</summary>
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(20);

    private readonly CsvScanner _scanner = new(dialect, options.Vectorised);
    private ScanState _state = new() { Line = firstLine, Source = source };
    private RowcastException? _fault;

    /// <summary>Where the next record starts.</summary>
    public ScanState State => _state;

    /// <summary>Names a column in a message.</summary>
    public Func<int, string?> NameOf { get; set; } = _ => null;

    /// <summary>Like <see cref="IRowSource.Read"/>, with at most this many rows.</summary>
    public bool Read(RowBatch batch, int maxRows)
    {
        batch.Clear();
        if (_fault is null)
        {
            long offset = input.Text.Position;
            _state.Position = 0;
            Fill(batch, maxRows);
            input.Text.Unread(batch.Data.AsSpan(_state.Position..batch.DataLength));
            batch.DataLength = _state.Position;
            _fault = DecodingReport.Take(input, batch, offset, NameOf, options.Lenient) ?? _fault;
        }

        return batch.Count > 0 || (_fault is null ? false : throw _fault);
    }

    private void Fill(RowBatch batch, int maxRows)
    {
        while (batch.Count == 0 && _fault is null)
        {
            bool isFinal =
                !ReadMore(batch, maxRows == 1 ? Math.Min(options.BatchSize, SizeForOneRow) : options.BatchSize);
            ScanStop stop = Scan(batch, isFinal, maxRows);
            bool isIncomplete = stop is ScanStop.OutOfData or ScanStop.InsideQuotes;
            if (isIncomplete && batch.DataLength - _state.Position > options.MaxRecordSize)
            {
                _fault = TooLarge(stop == ScanStop.InsideQuotes);
            }

            _fault ??= stop switch
            {
                ScanStop.UnclosedQuote => RowcastException.InFile(
                    "unclosed-quote",
                    $"a quote opens here and never closes; close it{Advice(OnUnclosedQuote)}",
                    input.Name,
                    _state.QuoteLine),
                ScanStop.StrayQuote => RowcastException.InFile(
                    "stray-quote",
                    "text follows a closing quote; a quote inside a quoted cell must be doubled",
                    input.Name,
                    _state.QuoteLine),
                ScanStop.TooManyColumns => RowcastException.InFile(
                    "too-many-columns",
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"the row has more than {Limits.Columns:N0} columns, which is the limit"),
                    input.Name,
                    _state.Line),
                _ => null,
            };
            if (isFinal)
            {
                return;
            }
        }
    }

    /// <summary>
    /// Adds text to the batch, and returns false at the end. A record that outgrows the batch is scanned again only
    /// once the text has doubled, which keeps the time linear.
    /// </summary>
    private bool ReadMore(RowBatch batch, int size)
    {
        int had = batch.DataLength;
        bool isLong = had >= size;
        long wanted = isLong ? Math.Min(2L * had, options.MaxRecordSize + (long)size) : size;
        do
        {
            int count =
                input.Text.Read(batch.ReserveData((int)Math.Max(wanted - batch.DataLength, TextDecoder.SmallestRead)));
            if (count == 0)
            {
                return false;
            }

            batch.DataLength += count;
        }
        while (batch.DataLength < wanted && (options.FillsBatches || (isLong && input.Text.Wait(Lull))));

        // The decoder needs some room, so the last read may have gone past the mark.
        int end = (int)Math.Min(Math.Max(wanted, had + 1), batch.DataLength);
        input.Text.Unread(batch.Data.AsSpan(end..batch.DataLength));
        batch.DataLength = end;
        return true;
    }

    private ScanStop Scan(RowBatch batch, bool isFinal, int maxRows)
    {
        if (batch.DataLength <= options.MaxRecordSize)
        {
            return _scanner.Scan(batch, ref _state, isFinal, maxRows);
        }

        // A complete record could be over the limit, so each is measured.
        while (true)
        {
            (ScanState before, int count) = (_state, batch.Count);
            ScanStop stop = _scanner.Scan(batch, ref _state, isFinal, count + 1);
            if (batch.Data.AsSpan(before.Position.._state.Position).Trim("\r\n"u8).Length > options.MaxRecordSize)
            {
                (_state, batch.Count) = (before, count);
                _fault = TooLarge(insideQuotes: false);
                return ScanStop.RowLimit;
            }

            if (stop != ScanStop.RowLimit || batch.Count >= maxRows)
            {
                return stop;
            }
        }
    }

    private string Advice(string namingAnOption) => dialect.HasOptions ? namingAnOption : "";

    private RowcastException TooLarge(bool insideQuotes)
    {
        string limit = ByteSize.Format(options.MaxRecordSize);
        bool canRise = options.MaxRecordSize < Limits.LargestRecordSize;
        string orElse = canRise ? ", pass --lenient to read on, or raise --max-record-size" : ", or pass --lenient";
        return insideQuotes
            ? RowcastException.InFile(
                "record-too-large",
                $"a quote opens here and has not closed after {limit}; close it{Advice(orElse)}",
                input.Name,
                _state.QuoteLine)
            : RowcastException.InFile(
                "record-too-large",
                $"the record is longer than "
                + $"{limit}{(canRise ? Advice("; raise --max-record-size if it really is") : ", which is the limit")}",
                input.Name,
                _state.Line);
    }
}
