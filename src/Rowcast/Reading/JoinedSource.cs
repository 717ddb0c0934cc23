using System.Globalization;
using Rowcast.Reading.Database;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>Several inputs as one table, their columns joined by name.</summary>
internal sealed class JoinedSource : IRowSource
{
    /// <summary>Past this many cells, only an input that brings a new column adds to the sample.</summary>
    private const int SampleCells = 256 * 1024;

    private readonly List<Part> _parts = [];
    private readonly List<string> _names = [];
    private readonly Dictionary<int, ColumnType?> _types = [];
    private readonly HashSet<int> _headed = [];
    private int _current;

    /// <summary>
    /// Looks at every input first, since the columns must be known before a row is written. Each opener gives a source,
    /// and a way to open it again if it has one; such a source is closed until its turn, so that thousands of files can
    /// be joined.
    /// </summary>
    public JoinedSource(
        IEnumerable<(IRowSource Source, Func<IRowSource>? Reopen)> inputs,
        IReadOnlyList<string> sourceNames,
        WarningLog log)
    {
        var sample = new RowBatch { SourceNames = sourceNames };
        Table? first = null;
        bool isCommaDelimited = true;
        try
        {
            foreach ((IRowSource source, Func<IRowSource>? reopen) in inputs)
            {
                var part = new Part(this) { Source = source, Reopen = reopen };
                _parts.Add(part);
                first ??= source.Table;
                isCommaDelimited &= source.Table.IsCommaDelimited;
                Join(part, source.Table, sample);
                if (reopen is not null)
                {
                    part.Close();
                }
            }

            WarnOfMissingColumns(sourceNames, log);
        }
        catch
        {
            Dispose();
            throw;
        }

        sample.Width = _names.Count;
        Table = new Table(_names, sample)
        {
            HasHeader = first!.HasHeader,
            ExtraColumns = Enumerable.Range(0, _names.Count).Except(_headed),
            HeaderLine = first.HeaderLine,
            IsCommaDelimited = isCommaDelimited,
            SourceTypes = _types.Count == 0
                ? []
                : [.. Enumerable.Range(0, _names.Count).Select(place => TypeAt(place, sample))],
        };
    }

    public Table Table { get; }

    public bool Read(RowBatch batch)
    {
        for (; _current < _parts.Count; _parts[_current++].Close())
        {
            Part part = _parts[_current];
            part.Source ??= part.Reopen!();
            if (part.Source.Read(batch))
            {
                batch.Defer(part);
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _parts.ForEach(part => part.Close());

    private void Join(Part part, Table table, RowBatch sample)
    {
        int known = _names.Count;
        var joined = new Table([.. _names], sample);
        var exact = joined.Names.ToHashSet();
        var taken = table.Names.Where(exact.Contains).Select(joined.Find).ToHashSet();
        part.Places = [.. table.Names.Select(
            name => joined.Find(name) is >= 0 and int place && (exact.Contains(name) || taken.Add(place))
                ? place
                : Add(name))];
        _headed.UnionWith(part.Places.Take(table.Sample.Width));
        part.HeaderLine = table.HeaderLine;
        if (_names.Count > Limits.Columns)
        {
            string message = string.Create(
                CultureInfo.InvariantCulture,
                $"the inputs have more than {Limits.Columns:N0} columns between them, which is the limit");
            throw RowcastException.InFile("too-many-columns", message, table.File);
        }

        foreach ((int place, ColumnType? type) in part.Places.Zip(table.SourceTypes))
        {
            _types[place] = FieldValues.Common(_types.GetValueOrDefault(place), type);
        }

        part.Arrange(table.Sample, _names.Count);
        for (int index = 0;
            index < table.Sample.Count && (_names.Count > known || sample.CellCount < SampleCells);
            index++)
        {
            sample.AddCopy(table.Sample, index);
        }
    }

    /// <summary>
    /// A reader's numbers have points, so a file's 1,234 among them could only be guessed at, and the column is text.
    /// </summary>
    private ColumnType? TypeAt(int place, RowBatch sample)
    {
        ColumnType? type = _types.GetValueOrDefault(place);
        bool isMixed = type == ColumnType.Number
            && Enumerable.Range(0, sample.Count).Any(row => sample[row][place].Span.Contains((byte)','));
        return isMixed ? ColumnType.Text : type;
    }

    private int Add(string name)
    {
        _names.Add(name);
        return _names.Count - 1;
    }

    private void WarnOfMissingColumns(IReadOnlyList<string> sourceNames, WarningLog log)
    {
        foreach ((int index, Part part) in _parts.Index()
            .Where(input => input.Item.Places.Length is > 0 and int count && count < _names.Count))
        {
            string[] missing =
            [
                .. Enumerable.Range(0, _names.Count).Except(part.Places)
                    .Select(place => VisibleText.Quote(_names[place])),
            ];
            string list =
                string.Join(", ", missing.Take(3)) + (missing.Length > 3 ? $" and {missing.Length - 3} more" : "");
            log.Warn(
                "missing-column",
                $"it lacks {(missing.Length == 1 ? "column" : "columns")} {list} of the other inputs, "
                + $"so its rows are empty there",
                sourceNames[index],
                part.HeaderLine);
        }
    }

    /// <summary>One input, and the step that moves its cells to the joined table's columns.</summary>
    private sealed class Part(JoinedSource joined) : IBatchStep
    {
        public IRowSource? Source { get; set; }

        public Func<IRowSource>? Reopen { get; init; }

        /// <summary>The joined column of each of this input's columns.</summary>
        public int[] Places { get; set; } = [];

        public long HeaderLine { get; set; }

        public void Close()
        {
            Source?.Dispose();
            Source = null;
        }

        public void Apply(RowBatch batch) => Arrange(batch, joined._names.Count);

        public void Arrange(RowBatch batch, int width)
        {
            batch.Width = width;
            if (Places.Length == width && Places.Index().All(place => place.Item == place.Index))
            {
                return;
            }

            for (int index = 0; index < batch.Count; index++)
            {
                int count = width + Math.Max(0, batch.Entries[index].CellCount - Places.Length);
                Span<CellRange> arranged = batch.ReserveCells(count);
                arranged.Clear();
                Span<CellRange> cells = batch.CellsOf(index);
                for (int column = 0; column < cells.Length; column++)
                {
                    arranged[column < Places.Length ? Places[column] : width + column - Places.Length] = cells[column];
                }

                batch.Entries[index] = batch.Entries[index] with { FirstCell = batch.CellCount, CellCount = count };
                batch.CellCount += count;
            }
        }
    }
}
