using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Running.Spooling;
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

    /// <summary>One row without cells.</summary>
    private readonly RowBatch _blank;

    private bool _isCounted;

    /// <summary><paramref name="send"/> writes a buffer out and empties it.</summary>
    public Filling(
        CompiledTemplate template, TableContext context, IReadOnlyList<SideTable> others, Action<OutputBuffer> send)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(others.Count, template.Patterns.Count - 1);
        (_template, _main, _context, _others, _send) = (template, template.Patterns[0], context, others, send);
        _rows =
            [new(1), .. others.Select((other, index) => template.Patterns[index + 1].RowsFor(other.Records.Count))];
        _tallies = [.. template.Tallies.Select(tally => tally.Start())];
        _blank = new RowBatch { SourceNames = context.Table.Sample.SourceNames };
        _blank.EndRow(0, line: 0);
        Calculation = template.Calculation?.Start();
        for (int source = 1; Calculation is not null && source < _rows.Length; source++)
        {
            CalculateWithAll(source);
        }
    }

    public ICalculation? Calculation { get; }

    /// <summary>For each source, how many rows stand where its pattern stood.</summary>
    public ReadOnlySpan<RowCount> Rows => _rows;

    public long RowsOf(int source) => _rows[source].All;

    public ITally Tally(int number) => _tallies[number];

    /// <summary>Sees the main table's records while they are counted, before any is written.</summary>
    public void Preview(RowBatch batch) => CalculateWith(source: 0, batch);

    public void SetRecordCount(long records)
    {
        _rows[0] = _main.RowsFor(records);
        if (!_isCounted)
        {
            _isCounted = true;
            Complete(source: 0, records);
        }
    }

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
    public BatchHandler Around(BatchHandler writer) =>
        ExtraCells.JoinBefore(new InOrder(this, writer), _context.Table.Names.Count);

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
        (TableContext data, CountedSource records) = _others[pattern.Source - 1];
        var batch = new RowBatch();
        for (long written = 0; records.Read(batch); written += batch.Count)
        {
            batch.FirstRowNumber = written;
            ExtraCells.Join(batch, data.Table.Names.Count);
            for (int index = 0; index < batch.Count; index++)
            {
                pattern.WriteRecord(this, batch[index], output);
                Spill(output);
            }

            AddToTallies(pattern.Source, batch);
            data.Log.Drain(batch.Warnings);
            data.Run.Cancellation.ThrowIfCancellationRequested();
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

        Calculation?.Report(_context.Log);
    }

    public void Dispose() => Calculation?.Dispose();

    private TableContext DataOf(int source) => source == 0 ? _context : _others[source - 1].Data;

    private void CalculateWithAll(int source)
    {
        CountedSource records = _others[source - 1].Records;
        for (var batch = new RowBatch(); records.Read(batch);)
        {
            CalculateWith(source, batch);
        }

        records.Rewind();
        Complete(source, records.Count);
    }

    private void CalculateWith(int source, RowBatch batch)
    {
        if (Calculation is not null)
        {
            ExtraCells.Join(batch, DataOf(source).Table.Names.Count);
            Calculation.Add(source, batch);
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
            if (!filling._isCounted)
            {
                filling.CalculateWith(source: 0, batch);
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
