using System.Text;
using Rowcast.Reading;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Classic.Common;

/// <summary>A table that keeps its header's cells byte for byte, for a command that copies them.</summary>
internal sealed class VerbatimTable(IReadOnlyList<string> names, RowBatch sample) : Table(names, sample)
{
    public required IReadOnlyList<byte[]> TypedHeader { get; init; }
}

/// <summary>
/// The rows of one input, read as <see cref="VerbatimReading"/> says. The sample is one batch, so no pipe is held up.
/// </summary>
internal sealed class VerbatimSource : IRowSource, IBatchStep
{
    private readonly TextInput _input;
    private readonly VerbatimReading _reading;
    private readonly Dialect _dialect;
    private readonly RecordReader _records;
    private readonly byte[][] _deleted;
    private readonly RowBatch _first;
    private bool _gaveFirst;

    public VerbatimSource(VerbatimReading reading, ReaderContext context)
    {
        (InputBytes bytes, ReadOptions options, WarningLog log, IReadOnlyList<string> sourceNames, int source) =
            context;
        TextInput input = _input =
            ClassicText.Open(bytes, options.FindEncoding(), reading.Unmarked, reading.DropsReturns);
        _reading = reading;
        Dialect chosen = _reading.ChooseDialect?.Invoke(input.Peek(options.SampleSize, out bool isWhole), isWhole)
            ?? _reading.Dialect;
        _dialect = chosen with { HasOptions = false, JoinsWrappers = false };
        _records = new RecordReader(input, _dialect, options, firstLine: 1, source);
        _deleted =
            [.. _reading.Deleted.EnumerateRunes().Select(character => Encoding.UTF8.GetBytes(character.ToString()))];
        _first = new RowBatch { SourceNames = sourceNames };

        string[] header = [];
        byte[][] typedHeader = [];
        long headerLine = 0;
        if (options.HasHeader && ReadHeader(log))
        {
            header = [.. Enumerable.Range(0, _first[0].Count).Select(column => _first[0][column].ToString())];
            typedHeader = [.. Enumerable.Range(0, header.Length).Select(column => _first[0][column].Span.ToArray())];
            headerLine = _first[0].Line;
        }

        ReadRows(int.MaxValue, log);
        int longest = Enumerable.Range(0, _first.Count).Select(index => _first[index].Count).DefaultIfEmpty().Max();
        Table = new VerbatimTable(
            options.HasHeader ? header : [.. Enumerable.Range(0, longest).Select(ColumnNames.ForPosition)],
            _first.Copy())
        {
            HasHeader = options.HasHeader,
            HeaderLine = headerLine,
            IsCommaDelimited = _dialect.Delimiter == ",",
            TypedHeader = typedHeader,
        };
    }

    public Table Table { get; }

    public bool Read(RowBatch batch)
    {
        batch.SourceNames = _first.SourceNames;
        batch.Width = 0;
        if (!_gaveFirst)
        {
            _gaveFirst = true;
            batch.Clear();
            batch.AddCopies(_first);
            return batch.Count > 0;
        }

        bool hasRows = _records.Read(batch, int.MaxValue);
        batch.Defer(this);
        return hasRows;
    }

    public void Apply(RowBatch batch)
    {
        if (!_reading.KeepsBlankLines)
        {
            DropBlankLines(batch);
        }

        if (_dialect.Spacing == Spacing.Ignored && _reading.Padding == Padding.Trimmed)
        {
            TrimUnquoted(batch);
        }
        else if (_reading.Padding == Padding.Kept)
        {
            KeepSpacesBeforeQuotes(batch);
        }

        foreach (byte[] character in _deleted)
        {
            Delete(batch, character);
        }
    }

    public void Dispose() => _input.Dispose();

    private static void Delete(RowBatch batch, ReadOnlySpan<byte> character)
    {
        foreach (ref CellRange cell in batch.Cells.AsSpan(0, batch.CellCount))
        {
            Span<byte> value = batch.Data.AsSpan(cell.Start, cell.Length);
            if (value.IndexOf(character) < 0)
            {
                continue;
            }

            cell.Length = 0;
            foreach (Range kept in ((ReadOnlySpan<byte>)value).Split(character))
            {
                value[kept].CopyTo(value[cell.Length..]);
                cell.Length += value[kept].Length;
            }
        }
    }

    private bool ReadHeader(WarningLog log)
    {
        if (!_reading.HeaderMayBeBlank)
        {
            return ReadRows(maxRows: 1, log);
        }

        bool isRead = _records.Read(_first, maxRows: 1);
        log.Drain(_first.Warnings);
        return isRead && _first.Count > 0;
    }

    private bool ReadRows(int maxRows, WarningLog log)
    {
        while (_records.Read(_first, maxRows))
        {
            Apply(_first);
            log.Drain(_first.Warnings);
            if (_first.Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void DropBlankLines(RowBatch batch)
    {
        int kept = 0;
        foreach (RowEntry entry in batch.Entries)
        {
            CellRange first = batch.Cells[entry.FirstCell];
            if (entry.CellCount > 1
                || batch.Data.AsSpan(first.Start, first.Length)
                    .ContainsAnyExcept(_reading.SpacesAreBlank ? " \t"u8 : [])
                || CsvScanner.WasQuoted(batch, first, _dialect))
            {
                batch.Entries[kept++] = entry;
            }
        }

        batch.Count = kept;
    }

    private void KeepSpacesBeforeQuotes(RowBatch batch)
    {
        Span<byte> data = batch.Data.AsSpan(0, batch.DataLength);
        if (_dialect.Delimiter == " " || data.IndexOf([(byte)' ', (byte)_dialect.Quote]) < 0)
        {
            return;
        }

        foreach (ref CellRange cell in batch.Cells.AsSpan(0, batch.CellCount))
        {
            if (CsvScanner.WasQuoted(batch, cell, _dialect))
            {
                // The run of spaces moves up by one, over the quote.
                int spaces = cell.Start - 1 - data[..(cell.Start - 1)].TrimEnd((byte)' ').Length;
                cell = new CellRange(cell.Start - spaces, cell.Length + spaces);
                data.Slice(cell.Start, spaces).Fill((byte)' ');
            }
        }
    }

    private void TrimUnquoted(RowBatch batch)
    {
        byte[] data = batch.Data;
        foreach (ref CellRange cell in batch.Cells.AsSpan(0, batch.CellCount))
        {
            if (cell.Length > 0 && (data[cell.Start] <= ' ' || data[cell.Start + cell.Length - 1] <= ' ')
                && !CsvScanner.WasQuoted(batch, cell, _dialect))
            {
                Range trimmed = Ascii.Trim(data.AsSpan(cell.Start, cell.Length));
                (int offset, int length) = trimmed.GetOffsetAndLength(cell.Length);
                cell = new CellRange(cell.Start + offset, length);
            }
        }
    }
}
