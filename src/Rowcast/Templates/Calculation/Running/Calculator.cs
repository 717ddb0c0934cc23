using System.Runtime.CompilerServices;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Calculation;

/// <summary>Works out the formulas of one document. One thread uses it at a time.</summary>
internal sealed class Calculator : ICalculation
{
    /// <summary>How many cells may wait for one another on the stack. Each may be a deep formula itself.</summary>
    private const int DeepestChain = 24;

    /// <summary>Keeps a formula that makes long texts from filling memory with one batch's.</summary>
    private const int MostCharactersInBatch = 4_000_000;

    private readonly Book _book;
    private readonly ValueStore _store;
    private readonly BandRows[] _bands;
    private readonly BandColumn[] _bandColumns;
    private readonly ReportColumn?[]?[] _columns;
    private readonly Value?[] _results;
    private readonly RowCount[] _rows;
    private (BookFormula Formula, Value Result)? _firstFailure;
    private RowBatch? _values;
    private int _depth;

    public Calculator(Book book)
    {
        (_book, Rules, _store) = (book, book.Rules, new ValueStore(book.Repeated.Count));
        _bands = [.. book.Bands.Select(band => new BandRows(band))];
        _bandColumns = [.. book.Repeated.Select(cell => new BandColumn(cell, _bands[cell.Band.Source], _store, this))];
        _columns = new ReportColumn?[book.Sheets.Count][];
        (_results, _rows) = (new Value?[book.Formulas.Count], [.. book.SomeRows]);
        Scans = new ScanMemory(book.Formulas.Count);
        LayOut();
    }

    public static Value Circular => Value.Unknown("depends on itself");

    public BookRules Rules { get; }

    /// <summary>For each source, how many rows stand where its pattern stood, as far as that is known.</summary>
    public ReadOnlySpan<RowCount> Rows => _rows;

    /// <summary>Goes up whenever <see cref="Rows"/> changes.</summary>
    public int Layout { get; private set; }

    public ScanMemory Scans { get; }

    public void Add(int source, RowBatch batch)
    {
        foreach (RepeatedCell input in _book.Inputs.Where(input => input.Band.Source == source))
        {
            _bandColumns[input.Number].AddData(batch);
        }

        _bands[source].Records += batch.Count;
        int rows = _bands[source].Count + _book.Bands[source].FirstCopy;
        _rows[source] = new RowCount(Math.Max(_book.SomeRows[source].All, rows));
        LayOut();
    }

    public void Complete(int source, RowCount rows)
    {
        (_bands[source].IsComplete, _rows[source]) = (true, rows);
        LayOut();
    }

    public void SetValues(RowBatch values) => _values = values;

    public void Prepare(RowBatch batch)
    {
        if (batch.Companion is not BatchResults results || results.Owner != this)
        {
            batch.Companion = results = new BatchResults(this, _bandColumns.Length);
        }

        long characters = 0;
        foreach (BandColumn column in _bandColumns.Where(own => own.Cell is { Formula: not null, Band.Source: 0 }))
        {
            Span<Value> values = results.Reserve(column.Cell.Number, batch.Count);
            for (int index = 0; index < values.Length; index++)
            {
                Value value = Demand(column, (int)batch.FirstRowNumber + index);
                characters += value.Kind == ValueKind.Text ? value.Text!.Length : 0;
                values[index] = characters <= MostCharactersInBatch || value.Kind != ValueKind.Text
                    ? value
                    : Noted(column.Cell.Formula!, Value.Unknown("makes very long texts"));
            }
        }
    }

    /// <summary>
    /// What a copy of a pattern's cell stores. Workers may ask at once for the rows of their batches.
    /// </summary>
    public Value ResultIn(RepeatedCell cell, in RowCopy copy) => copy.Record.Companion is BatchResults results
        ? results[cell.Number, copy.Record.Index]
        : Demand(_bandColumns[cell.Number], (int)copy.Number - cell.Band.FirstCopy);

    /// <summary>What a cell of the report holds, for a caller that is not itself a formula.</summary>
    public Value Demand(int sheet, int row, int column) =>
        Demand((Column: Column(sheet, column), Row: row), static cell => cell.Column[cell.Row]);

    public Value Demand(BookFormula formula) => Demand(formula, ResultOf);

    public ReportColumn Column(int sheet, int column) =>
        _columns[sheet] is { } known && column < known.Length && known[column] is { } found
            ? found
            : Open(sheet, column);

    /// <summary>The last column of a block that may hold anything.</summary>
    public int LastColumnOf(Block block) => Math.Min(block.Right, _book.Sheets[block.Sheet].LastColumn);

    /// <summary>For a formula outside the patterns.</summary>
    public Value ResultOf(BookFormula formula)
    {
        if (formula.Content.Field is { } field)
        {
            return _values is null ? Value.Unknown("reads a value that comes after it is written") : ValueOf(field);
        }

        if (formula.KeepsSaved || _results[formula.Number] is not null)
        {
            return _results[formula.Number] ?? formula.Content.Saved;
        }

        if (_depth >= DeepestChain)
        {
            throw new ChainTooLongException(formula);
        }

        Value? result = null;
        _results[formula.Number] = Circular;
        try
        {
            result = Evaluate(formula, (int)formula.Row.In(_rows, 0), copy: 0);
            return result.Value;
        }
        finally
        {
            _results[formula.Number] = result;
        }
    }

    public Value Evaluate(BookFormula formula, int row, int copy)
    {
        if (Rules.Obstacle is not null || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            return Noted(formula, Value.Unknown(Rules.Obstacle ?? "ends too long a chain of formulas"));
        }

        _depth++;
        Value result = formula.Parsed.Root.Evaluate(new Position(this, formula, row, copy));
        _depth--;
        return result.IsNumber ? result : result.Kind == ValueKind.Empty ? Value.EmptyResult : Noted(formula, result);
    }

    public void Report(WarningLog log)
    {
        if (_firstFailure is ({ } formula, Value result))
        {
            log.Note(
                "uncalculated-formula",
                $"the formula in {formula.Cell} of sheet {VisibleText.Quote(formula.Place.Sheet ?? "")} "
                + $"{result.Text ?? Value.Disputed.Text}; it and what depends on it "
                + "show their results once a spreadsheet program has calculated the report",
                _book.File);
        }
    }

    public void Dispose() => _store.Dispose();

    private Value ValueOf(SheetValues field)
    {
        Cell cell = field.CellOf(_values![0]);
        return field.KindOf(cell, out double number) switch
        {
            StoredKind.Text => Value.Of(field.AsStored(cell.ToString()).ToString()),
            StoredKind.Number => Value.Of(number),
            StoredKind.Boolean => Value.Of(number != 0),
            _ => Value.Empty,
        };
    }

    private Value Demand(BandColumn column, int index) =>
        Demand((Column: column, Index: index), static cell => cell.Column[cell.Index]);

    /// <summary>Works a long chain of cells out from its far end, a stretch at a time.</summary>
    private Value Demand<TCell>(TCell cell, Func<TCell, Value> read)
    {
        Stack<BookFormula>? waiting = null;
        while (true)
        {
            try
            {
                if (waiting is null || !waiting.TryPeek(out BookFormula? farthest))
                {
                    return read(cell);
                }

                _results[farthest.Number] = null;
                ResultOf(farthest);
                waiting.Pop();
            }
            catch (ChainTooLongException cut)
            {
                // What waits is still being worked out, so a chain that comes back to it is a circle.
                if ((waiting ??= []).TryPeek(out BookFormula? interrupted))
                {
                    _results[interrupted.Number] = Circular;
                }

                waiting.Push(cut.Formula);
                _depth = 0;
            }
        }
    }

    /// <summary>The first formula to fail is a cause, since those that read it end after it.</summary>
    private Value Noted(BookFormula formula, Value result)
    {
        _firstFailure ??= result.IsStorable ? null : (formula, result);
        return result;
    }

    private void LayOut()
    {
        Array.ForEach(_bands, band => band.Place(_rows));
        Layout++;
    }

    private ReportColumn Open(int sheet, int column)
    {
        if (column >= (_columns[sheet]?.Length ?? 0))
        {
            Array.Resize(ref _columns[sheet], (column * 2) + 1);
        }

        BookColumn? cells = _book.Sheets[sheet].Columns.GetValueOrDefault(column);
        BandColumn[] bands = [.. cells?.Repeated.Select(cell => _bandColumns[cell.Number]) ?? []];
        return _columns[sheet]![column] = new ReportColumn(cells, bands, this);
    }

    /// <summary>The results for the rows of one batch, which its worker writes while the next is worked out.</summary>
    private sealed class BatchResults(Calculator owner, int columns)
    {
        private readonly Value[]?[] _columns = new Value[columns][];

        public Calculator Owner => owner;

        public Value this[int column, int row] => _columns[column]![row];

        public Span<Value> Reserve(int column, int rows) =>
            (_columns[column]?.Length >= rows ? _columns[column] : _columns[column] = new Value[rows + (rows / 4)])
            .AsSpan(0, rows);
    }

    private sealed class ChainTooLongException(BookFormula formula) : Exception
    {
        public BookFormula Formula => formula;
    }
}
