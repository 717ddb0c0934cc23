namespace Rowcast.Rows.Values;

/// <summary>The readers of a table's columns, each worked out from the sample when it is first asked for. Threads may share it.</summary>
internal sealed class ColumnTypes
{
    /// <summary>The origin of a column that a step has made.</summary>
    public const int NoOrigin = -1;

    private readonly Table _table;
    private readonly ValueReader?[] _readers;
    private readonly Dictionary<int, ColumnType> _declared = [];

    /// <summary>Columns of numbers that an expression or a data reader made, which have a point whatever the input has.</summary>
    private readonly HashSet<int> _computed = [];
    private readonly byte? _mark;
    private readonly bool _presumesPoint;
    private readonly DatePattern? _pattern;
    private readonly ValueReader _text;

    public ColumnTypes(Table table, TypeOptions options)
    {
        _table = table;
        _presumesPoint = options.PresumesPoint;
        _readers = new ValueReader?[table.Names.Count];
        _mark = options.DecimalMark switch
        {
            null => null,
            '.' or ',' => (byte)options.DecimalMark,
            char other => throw RowcastException.Usage($"--decimal: {VisibleText.Quote(other.ToString())} is not a decimal mark; use . or ,"),
        };
        _pattern = options.DateFormat is null ? null : new DatePattern(options.DateFormat, "--date-format");
        if (_pattern is { CanParse: false })
        {
            throw RowcastException.Usage($"--date-format: {DatePattern.WhyNotForParsing(options.DateFormat!)}");
        }

        // What the user said about marks and dates also holds for the values in a column of mixed text.
        _text = _mark is null && _pattern is null
            ? ValueReader.Text
            : new ValueReader { Mark = _mark ?? (byte)'.', Pattern = _pattern, Order = _pattern is null ? DateOrder.Unsettled : DateOrder.Refused };
        foreach ((string name, ColumnType type) in options.Columns)
        {
            int column = table.Require(name, "--type");
            if (!_declared.TryAdd(column, type) && _declared[column] != type)
            {
                throw RowcastException.Usage($"--type: column {VisibleText.Quote(table.Names[column])} is given two types; keep one");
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

    public ValueReader this[int column] => (uint)column < (uint)_readers.Length ? _readers[column] ?? Settle(column) : ValueReader.Text;

    /// <summary>A reader for a type that comes from outside, such as from a template's cell. The column's own reader stays as it is.</summary>
    public ValueReader Declare(int column, ColumnType type) => type switch
    {
        // Whoever asks for numbers from a file of commas and 2.675 means the point. Inference alone does not go so far.
        ColumnType.Number => NumberSurvey.Of(
            new ColumnSample(_table, column),
            _computed.Contains(column) ? (byte)'.' : _mark,
            isDeclared: true,
            presumesPoint: _presumesPoint || _table.IsCommaDelimited)!,
        ColumnType.Date or ColumnType.DateTime or ColumnType.Time => DateSurvey.Of(new ColumnSample(_table, column), _pattern, type)!,
        _ => _text with { Type = type, IsDeclared = true },
    };

    /// <summary>The types after a step: what was said of a column follows it, unless <paramref name="options"/> says otherwise.</summary>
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

            if (column == computedNumber || _declared.ContainsKey(origin))
            {
                followed._declared.TryAdd(column, _declared.GetValueOrDefault(origin, ColumnType.Number));
            }
        }

        return followed;
    }

    /// <summary>Warns of each column that could be read in two ways.</summary>
    public void ReportDoubts(WarningLog log)
    {
        for (int column = 0; column < _readers.Length; column++)
        {
            if (this[column].Doubt is Diagnostic doubt)
            {
                log.Warn(doubt);
            }
        }
    }

    private static ValueReader? AsBooleans(ColumnSample sample) =>
        Enumerable.Range(0, sample.Count).All(index => ValueReader.Text.TryReadBoolean(sample[index], out _))
            ? new ValueReader { Type = ColumnType.Boolean }
            : null;

    private ValueReader Settle(int column)
    {
        ValueReader reader = _declared.TryGetValue(column, out ColumnType type) ? Declare(column, type) : Infer(new ColumnSample(_table, column));
        return Interlocked.CompareExchange(ref _readers[column], reader, null) ?? reader;
    }

    // Dates come first because a pattern such as %Y%m%d claims cells that are also numbers.
    private ValueReader Infer(ColumnSample sample) => sample.Count == 0
        ? _text
        : DateSurvey.Of(sample, _pattern, declared: null)
            ?? NumberSurvey.Of(sample, _mark, isDeclared: false, _presumesPoint) ?? AsBooleans(sample) ?? _text;
}
