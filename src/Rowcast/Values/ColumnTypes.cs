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
    private readonly TypeOptions _options;
    private readonly Dictionary<int, ShownColumn> _shown = [];

    /// <summary>The decimal marks of the columns that have been rewritten for display.</summary>
    private readonly Dictionary<int, byte> _marks = [];

    public ColumnTypes(Table table, TypeOptions options)
    {
        (_table, _options) = (table, options);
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

    public Constants Constants => _options.Constants;

    /// <summary>The decimal mark of the numbers that we write.</summary>
    public byte ShownMark { get; private set; } = (byte)'.';

    public bool ShowsAny => _shown.Count > 0;

    private TypeOptions Undeclared => _options with { Columns = new Dictionary<string, ColumnType>() };

    public ValueReader this[int column] =>
        (uint)column < (uint)_readers.Length ? _readers[column] ?? Settle(column) : ValueReader.Text;

    public ColumnSample SampleOf(int column) => new(_table, column, _settings);

    /// <summary>Null for a column that is shown as it was read.</summary>
    public ShownColumn? ShownAs(int column) => _shown.GetValueOrDefault(column);

    /// <summary>
    /// Says how the columns are shown, before threads share this. A pattern settles its column's type.
    /// </summary>
    public void Show(DisplayOptions display, WarningLog log)
    {
        ShownMark = (byte)(display.DecimalMark ?? '.');
        foreach ((string name, string code) in _table.IsEmpty ? [] : display.Formats.AsEnumerable())
        {
            int column = _table.Require(name, "--format");
            Show(column, DisplayOptions.Compile(name, code));
            if (this[column].Doubt is { } doubt)
            {
                log.Warn(doubt);
            }
        }

        for (int column = 0; display.DecimalMark is not null && column < Count; column++)
        {
            if (this[column] is { Type: ColumnType.Number, Mark: byte mark } numbers && mark != ShownMark)
            {
                _shown.TryAdd(column, new ShownColumn(column, _table.Names[column], numbers, null, ShownMark));
            }
            else if (this[column].Doubt is { Code: NumberSurvey.DoubtCode } doubt && !_shown.ContainsKey(column))
            {
                log.Warn(doubt);
            }
        }
    }

    /// <summary>How a column would be shown through a pattern.</summary>
    public ShownColumn Through(int column, DisplayPattern pattern)
    {
        ColumnType own = this[column].Type;
        bool keepsOwn = pattern.Type != ColumnType.Number && (own is ColumnType.DateTime or ColumnType.Date);
        ValueReader reader = Declare(column, keepsOwn ? own : pattern.Type);
        return new ShownColumn(column, _table.NameOf(column), reader, pattern, ShownMark);
    }

    /// <summary>The types of a table in which each cell is as it is shown.</summary>
    public ColumnTypes AfterShowing(Table next)
    {
        ColumnTypes after = Follow(next, column => column, Undeclared);
        after.ShownMark = ShownMark;
        foreach ((int column, ShownColumn shown) in _shown)
        {
            after._marks[column] = ShownMark;
            after._readers[column] = shown.Pattern is { } pattern
                ? ValueReader.Text with { ShownType = pattern.Type, Missing = shown.Reader.Missing }
                : shown.Reader with { Mark = ShownMark };
        }

        return after;
    }

    /// <summary>The types of the same table with one more column, which may have a type or be like another.</summary>
    public ColumnTypes Widened(Table next, ColumnType? last, int? like)
    {
        int added = next.Names.Count - 1;
        int? computed = last == ColumnType.Number ? added : null;
        ColumnTypes wider = Follow(next, column => column < added ? column : like ?? NoOrigin, Undeclared, computed);
        _readers.CopyTo(wider._readers, 0);
        wider.ShownMark = ShownMark;
        foreach ((int column, ShownColumn shown) in _shown)
        {
            wider._shown[column] = shown;
        }

        if (like is int model)
        {
            wider._readers[added] = this[model];
            if (ShownAs(model) is { } shown)
            {
                wider._shown[added] = shown with { Column = added };
            }
        }
        else if (last == ColumnType.Text)
        {
            wider._declared[added] = ColumnType.Text;
        }
        else if (ShownMark != '.' && last == ColumnType.Number)
        {
            wider._shown[added] = new ShownColumn(added, next.Names[added], wider[added], null, ShownMark);
        }

        return wider;
    }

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
                byte? mark = _marks.TryGetValue(column, out byte shown) ? shown
                    : _computed.Contains(column) ? (byte)'.'
                    : _settings.Mark;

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
    public ColumnTypes Follow(Table next, Func<int, int> originOf, TypeOptions options, int? computedNumber = null)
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

    private void Show(int column, DisplayPattern pattern)
    {
        _shown[column] = Through(column, pattern);
        _readers[column] = _shown[column].Reader;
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
