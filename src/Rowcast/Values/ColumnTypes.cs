using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>
/// The readers of a table's columns, each worked out from the sample when it is first asked for. Threads may share it.
/// </summary>
internal sealed class ColumnTypes
{
    /// <summary>The origin of a column that a step has made.</summary>
    public const int NoOrigin = -1;

    private readonly Table _table;
    private readonly ValueReader?[] _readers;
    private readonly Dictionary<int, ColumnType> _declared = [];

    /// <summary>Columns of numbers that an expression or a data reader made, which always have a point.</summary>
    private readonly HashSet<int> _computed = [];

    /// <summary>Columns that the file itself marks as text, with <c>="…"</c>.</summary>
    private readonly HashSet<int> _wrapped;
    private readonly TypeSettings _settings;

    public ColumnTypes(Table table, TypeOptions options)
    {
        _table = table;
        _readers = new ValueReader?[table.Names.Count];
        _settings = new TypeSettings(options);
        _wrapped = [.. table.WrappedColumns];
        foreach ((string name, ColumnType type) in options.Columns)
        {
            int column = table.Require(name, "--type");
            if (!_declared.TryAdd(column, type) && _declared[column] != type)
            {
                throw RowcastException.Usage(
                    $"--type: column {VisibleText.Quote(table.Names[column])} is given two types; keep one");
            }
        }

        for (int column = 0; column < table.SourceTypes.Count; column++)
        {
            if (table.SourceTypes[column] is ColumnType known)
            {
                _declared.TryAdd(column, known);
                if (known == ColumnType.Number)
                {
                    _computed.Add(column);
                }
            }
        }
    }

    /// <summary>The number of columns that have a type.</summary>
    public int Count => _readers.Length;

    /// <inheritdoc cref="TypeOptions.SeesWrappers"/>
    public bool SeesWrappers => _settings.SeesWrappers;

    public Century Century => _settings.Text.Century;

    public ValueReader this[int column] =>
        (uint)column < (uint)_readers.Length ? _readers[column] ?? Settle(column) : ValueReader.Text;

    public ColumnSample SampleOf(int column) => new(_table, column, _settings);

    /// <summary>
    /// A reader for a type that comes from outside, such as from a template's cell. The column's own reader stays as it
    /// is.
    /// </summary>
    public ValueReader Declare(int column, ColumnType type)
    {
        ValueReader basis = _settings.Typed with { Type = type, IsDeclared = true };
        switch (type)
        {
            case ColumnType.Number:
                byte? mark = _computed.Contains(column) ? (byte)'.' : _settings.Mark;

                // Whoever asks for numbers from a file of commas and 2.675 means the point. Inference does not go so
                // far.
                return new NumberSurvey(SampleOf(column), basis with { Mark = mark, Pattern = null })
                {
                    PresumesPoint = _settings.PresumesPoint || _table.IsCommaDelimited,
                    MayMixUnits = _declared.GetValueOrDefault(column) == ColumnType.Number,
                }.Run()!;
            case ColumnType.Date or ColumnType.DateTime or ColumnType.Time:
                return new DateSurvey(SampleOf(column), basis).Run() ?? basis;
            case ColumnType.Boolean:
                return basis;
            default:
                return _settings.Text with { IsDeclared = true };
        }
    }

    /// <summary>
    /// For a column of text that holds months such as Mar-24, the reader that orders them. Otherwise null.
    /// </summary>
    public ValueReader? AsMonths(int column) => this[column] is { Type: ColumnType.Text, IsOrderedAsText: false }
        ? MonthSurvey.Of(SampleOf(column), _settings.Typed with { Order = DateOrder.Refused })
        : null;

    /// <summary>How to read a column that a formula calculates with: as what most of its cells are.</summary>
    public ValueReader AsOperand(int column) =>
        this[column].Type == ColumnType.Text && MostlyOf(column) is var mostly and not ColumnType.Text
            ? Declare(column, mostly)
            : this[column];

    /// <summary>The type that most of a column's cells have in one reading or another, or else text.</summary>
    public ColumnType MostlyOf(int column) => Resemblance.Of(SampleOf(column), _settings.Typed);

    /// <summary>The reader that these cells alone would give their column.</summary>
    public ValueReader Infer(ColumnSample sample)
    {
        if (sample.Count == 0)
        {
            return _settings.Text;
        }

        // Dates come first because a pattern such as %Y%m%d claims cells that are also numbers.
        return new DateSurvey(sample, _settings.Typed).Run()
            ?? AsNumbers(sample) ?? AsBooleans(sample) ?? _settings.Text;
    }

    /// <summary>
    /// The types after a step: what was said of a column follows it, unless the options say otherwise.
    /// </summary>
    public ColumnTypes Follow(Table next, Func<int, int> originOf, TypeOptions options, int? computedNumber)
    {
        var followed = new ColumnTypes(next, options);
        for (int column = 0; column < next.Names.Count; column++)
        {
            int origin = originOf(column);
            if (column == computedNumber || _computed.Contains(origin))
            {
                followed._computed.Add(column);
            }

            if (_wrapped.Contains(origin))
            {
                followed._wrapped.Add(column);
            }

            if (column == computedNumber || _declared.ContainsKey(origin))
            {
                followed._declared.TryAdd(column, _declared.GetValueOrDefault(origin, ColumnType.Number));
            }
        }

        return followed;
    }

    /// <summary>Warns of each column that could be read in two ways, among those for which that matters.</summary>
    public void ReportDoubts(WarningLog log, Func<ValueReader, bool>? matters = null)
    {
        for (int column = 0; column < _readers.Length; column++)
        {
            if (this[column].Doubt is Diagnostic doubt && matters?.Invoke(this[column]) != false)
            {
                log.Warn(doubt);
            }
        }
    }

    private ValueReader? AsNumbers(ColumnSample sample) =>
        new NumberSurvey(sample, _settings.Typed with { Mark = _settings.Mark, Pattern = null })
        {
            PresumesPoint = _settings.PresumesPoint,
        }.Run();

    private ValueReader? AsBooleans(ColumnSample sample) =>
        Enumerable.Range(0, sample.Count).All(index => ValueReader.Text.TryReadBoolean(sample[index], out _))
            ? _settings.Typed with { Type = ColumnType.Boolean }
            : null;

    private ValueReader Find(int column) => _wrapped.Contains(column)
        ? _settings.Text with { IsDeclared = true, IsMarkedAsText = true }
        : Infer(SampleOf(column));

    private ValueReader Settle(int column)
    {
        ValueReader reader = _declared.TryGetValue(column, out ColumnType type) ? Declare(column, type) : Find(column);
        return Interlocked.CompareExchange(ref _readers[column], reader, null) ?? reader;
    }
}
