using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
using Rowcast.Templates.Fields;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

/// <summary>
/// The records for one of a template's other tables. They are counted, since text before them may need that.
/// </summary>
internal sealed record SideTable(TableContext Data, CountedSource Records);

/// <summary>All that belongs to one document while a <see cref="CompiledTemplate"/> is filled.</summary>
internal sealed class Filling : IDisposable
{
    private readonly CompiledTemplate _template;
    private readonly PatternSlot _main;
    private readonly TableContext _context;
    private readonly IReadOnlyList<SideTable> _others;
    private readonly Action<OutputBuffer> _send;
    private readonly RowCount[] _rows;
    private readonly ITally[] _tallies;

    /// <summary>For each source, or null if the template asks for none of its fields.</summary>
    private readonly FieldValues?[] _fields;

    /// <summary>One row without cells.</summary>
    private readonly RowBatch _blank;

    private bool _isCounted;

    /// <summary><paramref name="send"/> writes a buffer out and empties it.</summary>
    public Filling(
        CompiledTemplate template,
        TableContext context,
        IReadOnlyList<SideTable> others,
        Action<OutputBuffer> send,
        PartPlace? part = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(others.Count, template.Patterns.Count - 1);
        (_template, _main, _context, _others, _send) = (template, template.Patterns[0], context, others, send);
        _rows =
            [new(1), .. others.Select((other, index) => template.Patterns[index + 1].RowsFor(other.Records.Count))];
        _tallies = [.. template.Tallies.Select(tally => tally.Start())];
        _blank = new RowBatch { SourceNames = context.Table.Sample.SourceNames };
        _blank.EndRow(0, line: 0);
        _fields = new FieldValues?[_rows.Length];
        for (int source = 0; source < template.Fields.Count; source++)
        {
            _fields[source] = template.Fields[source].IsUsed ? new FieldValues(template.Fields[source]) : null;
        }

        (Part, Values) = (part ?? new PartPlace(count: 1), _fields[0]?.OfDocument(isComplete: false) ?? _blank);
        Calculation = template.Calculation?.Start();
        for (int source = 1; source < _rows.Length; source++)
        {
            ReadAhead(source);
        }
    }

    public ICalculation? Calculation { get; }

    /// <summary>One row, with the values that stand for the whole document.</summary>
    public RowBatch Values { get; private set; }

    /// <summary>Its place in a file of many documents.</summary>
    public PartPlace Part { get; }

    /// <summary>Gives the <see cref="Values"/> of one of those documents again.</summary>
    public Func<int, RowBatch>? Recall { get; init; }

    /// <summary>For each source, how many rows stand where its pattern stood.</summary>
    public ReadOnlySpan<RowCount> Rows => _rows;

    public long RowsOf(int source) => _rows[source].All;

    public ITally Tally(int number) => _tallies[number];

    /// <summary>Sees the main table's records while they are counted, before any is written.</summary>
    public void Preview(RowBatch batch)
    {
        if (_fields[0] is not null)
        {
            Survey(source: 0, batch);
        }
        else if (Calculation is not null)
        {
            Calculation.Add(source: 0, Completed(source: 0, batch));
        }
    }

    /// <summary>Is given them when they have been counted. Fields may need totals, so formulas had to wait.</summary>
    public void Review(CountedSource records)
    {
        if (_fields[0] is not null)
        {
            CalculateWith(source: 0, records);
        }

        SetRecordCount(records.Count);
    }

    /// <summary>Stands for another of the file's documents from here on.</summary>
    public void TurnTo(int number) => (Part.Number, Values) = (number, Recall?.Invoke(number) ?? Values);

    /// <summary>Keeps a long run of output from being held. Only for what is written outside the main table.</summary>
    public void Spill(OutputBuffer output)
    {
        if (output.Length > PackageWriter.PieceSize)
        {
            _send(output);
        }
    }

    /// <summary>Writes what stands outside the main table's records.</summary>
    public void Write(Stencil stencil, OutputBuffer output) => stencil.Write(new RowCopy(this, 0, _blank[0]), output);

    /// <summary>Writes a record of the main table. Several threads may do so at once.</summary>
    public void WriteRecord(in Row record, OutputBuffer output) => _main.WriteRecord(this, record, output);

    /// <summary>Does to the main table's batches what must be done around the writing of their rows.</summary>
    public BatchHandler Around(BatchHandler writer) => _fields[0] is null
        ? ExtraCells.JoinBefore(new InOrder(this, writer), _context.Table.Names.Count)
        : new InOrder(this, writer);

    /// <summary>Writes what follows the main table's last record in its part.</summary>
    public void WriteTail(long records, OutputBuffer output)
    {
        SetRecordCount(records);
        foreach (Caution caution in _template.Cautions.Where(caution => RowsOf(caution.Source) > caution.MostRows))
        {
            _context.Log.WarnOnce(caution.Warning);
        }

        WriteBlankIfNeeded(_main, records, output);
        Write(_template.Tail, output);
    }

    /// <summary>Writes all the records of one of the other tables.</summary>
    public void WriteRecords(PatternSlot pattern, OutputBuffer output)
    {
        using CountedSource records = _others[pattern.Source - 1].Records.Again();
        var batch = new RowBatch();
        for (long written = 0; records.Read(batch); written += batch.Count)
        {
            batch.FirstRowNumber = written;
            Completed(pattern.Source, batch);
            for (int index = 0; index < batch.Count; index++)
            {
                pattern.WriteRecord(this, batch[index], output);
                Spill(output);
            }

            AddToTallies(pattern.Source, batch);
            _context.Log.Drain(batch.Warnings);
            _context.Run.Cancellation.ThrowIfCancellationRequested();
        }

        WriteBlankIfNeeded(pattern, records.Count, output);
    }

    /// <summary>Gives the warnings that had to wait for the last record of every table.</summary>
    public void Finish()
    {
        foreach ((ITally tally, TallyPlan plan) in _tallies.Zip(_template.Tallies))
        {
            tally.Report(DataOf(plan.Source));
        }

        _context.Log.Drain(Values.Warnings);
        Calculation?.Report(_context.Log);
    }

    public void Dispose() => Calculation?.Dispose();

    private TableContext DataOf(int source) =>
        source == 0 ? _context : _others[source - 1].Data with { Run = _context.Run };

    private void SetRecordCount(long records)
    {
        _rows[0] = _main.RowsFor(records);
        if (!_isCounted)
        {
            (_isCounted, Values) = (true, _fields[0]?.OfDocument(isComplete: true) ?? _blank);
            Calculation?.SetValues(Values);
            Complete(source: 0, records);
        }
    }

    private void Survey(int source, RowBatch batch)
    {
        if (_fields[source] is { } fields)
        {
            ExtraCells.Join(batch, DataOf(source).Table.Names.Count);
            fields.Survey(batch);
        }
    }

    /// <summary>Gives records exactly the cells that their pattern expects.</summary>
    private RowBatch Completed(int source, RowBatch batch)
    {
        ExtraCells.Join(batch, DataOf(source).Table.Names.Count);
        _fields[source]?.Extend(batch);
        return batch;
    }

    /// <summary>Gives a further table's totals and formulas all its records.</summary>
    private void ReadAhead(int source)
    {
        using CountedSource records = _others[source - 1].Records.Again();
        for (var batch = new RowBatch(); _fields[source] is not null && records.Read(batch);)
        {
            Survey(source, batch);
            _context.Log.Drain(batch.Warnings);
        }

        CalculateWith(source, records);
        Complete(source, records.Count);
    }

    /// <summary>Any warning comes again when the records are written.</summary>
    private void CalculateWith(int source, CountedSource kept)
    {
        using CountedSource records = kept.Again();
        for (var batch = new RowBatch(); Calculation is not null && records.Read(batch);)
        {
            Calculation.Add(source, Completed(source, batch));
        }
    }

    private void Complete(int source, long records)
    {
        if (_template.Patterns[source].NeedsBlank(records))
        {
            Calculation?.Add(source, _blank);
        }

        Calculation?.Complete(source, _rows[source]);
    }

    private void WriteBlankIfNeeded(PatternSlot pattern, long records, OutputBuffer output)
    {
        if (pattern.NeedsBlank(records))
        {
            pattern.WriteRecord(this, _blank[0], output);
        }

        pattern.WritePadding(this, records, _blank[0], output);
    }

    private void AddToTallies(int source, RowBatch batch)
    {
        for (int number = 0; number < _tallies.Length; number++)
        {
            if (_template.Tallies[number].Source == source)
            {
                _tallies[number].Add(batch);
            }
        }
    }

    /// <summary>Does what needs the batches in their order: results before the writing, and tallies after it.</summary>
    private sealed class InOrder(Filling filling, BatchHandler next) : BatchHandler
    {
        public override void Prepare(RowBatch batch)
        {
            bool isFirstSight = !filling._isCounted;
            if (isFirstSight)
            {
                filling.Survey(source: 0, batch);
            }

            if (filling._fields[0] is not null || (isFirstSight && filling.Calculation is not null))
            {
                filling.Completed(source: 0, batch);
            }

            if (isFirstSight)
            {
                filling.Calculation?.Add(source: 0, batch);
            }

            filling.Calculation?.Prepare(batch);
            next.Prepare(batch);
        }

        public override void Process(RowBatch batch) => next.Process(batch);

        public override void Commit(RowBatch batch)
        {
            filling.AddToTallies(source: 0, batch);
            next.Commit(batch);
        }
    }
}
