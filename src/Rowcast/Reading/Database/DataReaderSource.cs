using System.Data;
using System.Globalization;
using System.Runtime.ExceptionServices;
using Rowcast.Reading.Tables;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Reading.Database;

/// <summary>The rows of a data reader's current result. A row's number stands for its line.</summary>
internal sealed class DataReaderSource : IRowSource
{
    private readonly Input _input;
    private readonly IDataReader _reader;
    private readonly ReadOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly int _source;
    private readonly string[] _names;
    private readonly ColumnType?[] _types;
    private readonly List<(long Row, int Column)> _repaired = [];

    /// <summary>
    /// Held while the reader is in use. No reader is safe on two threads, so the caller must not get it back meanwhile.
    /// </summary>
    private readonly Lock _using = new();

    /// <summary>While the sample is read, the columns whose values have to show their type.</summary>
    private readonly bool[]? _untyped;
    private RowBatch? _first;
    private ExceptionDispatchInfo? _fault;
    private volatile bool _hasEnded;
    private long _row;

    /// <summary>
    /// Reads the sample. <paramref name="source"/> is the input's place in <paramref name="sourceNames"/>.
    /// </summary>
    public DataReaderSource(
        Input input, ReadOptions options, RunContext run, IReadOnlyList<string> sourceNames, int source)
    {
        (_input, _reader, _options, _cancellation, _source) = (input, input.Reader!, options, run.Cancellation, source);
        if (_reader.FieldCount > Limits.Columns)
        {
            string message = string.Create(
                CultureInfo.InvariantCulture,
                $"the reader has more than {Limits.Columns:N0} columns, which is the limit");
            throw RowcastException.InFile("too-many-columns", message, input.Name);
        }

        IEnumerable<int> fields = Enumerable.Range(0, _reader.FieldCount);
        _names = TableBuilder.NameColumns(
            [.. fields.Select(field => _reader.GetName(field) ?? "")], _reader.FieldCount, run.Log, input.Name, 0);
        _types = [.. fields.Select(field => FieldValues.TypeOf(_reader.GetFieldType(field)))];
        _untyped = [.. _types.Select(type => type is null)];
        _first = new RowBatch { SourceNames = sourceNames, Width = _names.Length };
        Fill(_first, options.SampleSize);
        _untyped = null;
        if (_first.Count == 0)
        {
            _fault?.Throw();
        }

        Table = new Table(_names, _first.Copy())
        {
            IsCommaDelimited = true,
            SourceTypes = [.. _types.Select(type => type ?? ColumnType.Text)],
        };
    }

    public Table Table { get; }

    public bool Read(RowBatch batch)
    {
        batch.Clear();
        (batch.SourceNames, batch.Width) = (Table.Sample.SourceNames, _names.Length);
        if (_first is null)
        {
            Fill(batch, _options.BatchSize);
        }
        else
        {
            batch.AddCopies(_first);
            _first = null;
        }

        WarnOfRepairs(batch.Warnings);
        if (batch.Count == 0)
        {
            _fault?.Throw();
        }

        return batch.Count > 0;
    }

    public void Dispose()
    {
        _hasEnded = true;
        _using.Enter();
        _using.Exit();
    }

    /// <summary>A fault, the reader's own included, is kept until the rows before it have been given.</summary>
    private void Fill(RowBatch batch, int size)
    {
        using Lock.Scope held = _using.EnterScope();
        try
        {
            // Cells count too, or rows of nothing but nulls would never fill a batch.
            while (!_hasEnded && batch.DataLength + batch.CellCount < size)
            {
                _cancellation.ThrowIfCancellationRequested();
                if (_names.Length == 0 || !_input.ReadRow())
                {
                    _hasEnded = true;
                    return;
                }

                AddRow(batch);
            }
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            (_fault, _hasEnded) = (ExceptionDispatchInfo.Capture(fault), true);
        }
    }

    private void AddRow(RowBatch batch)
    {
        _row++;
        (int firstCell, int rowStart) = (batch.CellCount, batch.DataLength);
        for (int column = 0; column < _names.Length; column++)
        {
            // A typed getter would save a box, but SQLite's turns a value of another type into 0 without a word.
            object? value = _reader.GetValue(column);
            if (_untyped?[column] == true)
            {
                _types[column] = FieldValues.Common(_types[column], FieldValues.TypeOf(value?.GetType()));
            }

            int start = batch.DataLength;
            RequireRoom(
                start - rowStart
                    + (value switch { string text => text.Length, Array items => items.LongLength, _ => 0 }),
                column);
            if (!FieldValues.TryAppend(value, batch))
            {
                AppendText(value!, column, batch);
            }

            RequireRoom(batch.DataLength - rowStart, column);
            batch.AddCell(new CellRange(start, batch.DataLength - start));
        }

        batch.EndRow(firstCell, _row, _source);
    }

    private void AppendText(object value, int column, RowBatch batch)
    {
        string text = FieldValues.TextOf(value)
            ?? throw Fault(
                "unsupported-value",
                $"a value of type {value.GetType().Name} has no text of its own; turn it into text in the query",
                column);
        if (!FieldValues.AppendText(_options.Trim ? text.AsSpan().Trim(" \t") : text, batch))
        {
            _repaired.Add((_row, column));
        }
    }

    private void WarnOfRepairs(WarningList warnings)
    {
        foreach ((long row, int column) in _repaired)
        {
            if (warnings.Count(WarningLog.UnwritableCode, row))
            {
                warnings.Add(
                    new Diagnostic(
                        WarningLog.UnwritableCode,
                        "half of a surrogate pair became U+FFFD",
                        _input.Name,
                        row,
                        _names[column]));
            }
        }

        _repaired.Clear();
    }

    private void RequireRoom(long size, int column)
    {
        if (size > _options.MaxRecordSize)
        {
            throw Fault(
                "record-too-large",
                $"the row is over {ByteSize.Format(_options.MaxRecordSize)}; "
                + $"{nameof(ReadOptions.MaxRecordSize)} raises the limit",
                column);
        }
    }

    private RowcastException Fault(string code, string message, int column) =>
        RowcastException.InFile(code, message, _input.Name, _row, _names[column]);
}
