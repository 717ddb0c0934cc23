using Rowcast.Reporting;

namespace Rowcast.Rows;

/// <summary>What is known before the first row is written: the columns, and a sample of the rows.</summary>
internal class Table
{
    private Dictionary<string, int>? _exact;
    private ILookup<string, int>? _loose;

    public Table(IReadOnlyList<string> names, RowBatch sample)
    {
        Names = names;
        Sample = sample;
    }

    /// <summary>
    /// The columns' names. Those past the sample's <see cref="RowBatch.Width"/> exist only in rows longer than the
    /// header.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>A copy of the first rows, for working out types and widths. The source still gives them.</summary>
    public RowBatch Sample { get; }

    /// <summary>The columns that only rows longer than their header have. This does not follow a step.</summary>
    public IEnumerable<int> ExtraColumns
    {
        get => field ?? Enumerable.Range(0, Names.Count).Skip(Sample.Width);
        init;
    }

    /// <summary>False when the names are made up because the input has no header.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>
    /// Programs that write decimal commas put something else between cells, so this speaks for decimal points.
    /// </summary>
    public bool IsCommaDelimited { get; init; }

    /// <summary>
    /// The types that the source itself gives its columns, as a data reader does. Past a step, <c>ColumnTypes</c>
    /// follows them.
    /// </summary>
    public IReadOnlyList<ColumnType?> SourceTypes { get; init; } = [];

    /// <summary>The columns with a <see cref="TextWrapper"/> in the sample, which marks them as text.</summary>
    public IReadOnlySet<int> WrappedColumns { get; init; } = new HashSet<int>();

    /// <summary>The physical line of the header, or 0.</summary>
    public long HeaderLine { get; init; }

    /// <summary>True for an input with neither a header nor a row, in which no name can be wrong.</summary>
    public bool IsEmpty => Names.Count == 0 && Sample.Count == 0;

    /// <summary>The first input's name, for messages about the table as a whole.</summary>
    public string File => Sample.SourceNames[0];

    /// <summary>The same input's table after a step has changed its columns.</summary>
    public Table With(IReadOnlyList<string> names, RowBatch sample, bool? hasHeader = null) =>
        new(names, sample)
        {
            HasHeader = hasHeader ?? HasHeader,
            HeaderLine = HeaderLine,
            IsCommaDelimited = IsCommaDelimited,
        };

    /// <summary>The column's name, or for a cell past the last column the name of its position.</summary>
    public string NameOf(int column) => column < Names.Count ? Names[column] : ColumnNames.ForPosition(column);

    /// <summary>
    /// The index of the column with exactly this name, or else of the only one that matches loosely, or else -1.
    /// </summary>
    public int Find(string name)
    {
        _exact ??=
            Names.Index().DistinctBy(column => column.Item).ToDictionary(column => column.Item, column => column.Index);
        return _exact.TryGetValue(name, out int index) ? index : LooseMatches(name) is [int only] ? only : -1;
    }

    /// <summary>
    /// Like <see cref="Find"/>, but an unknown name is a usage error that starts with <paramref name="context"/>.
    /// </summary>
    public int Require(string name, string context) =>
        Find(name) is >= 0 and int index ? index : throw RowcastException.Usage($"{context}: {WhyNotFound(name)}");

    /// <summary>Whether several columns match the name loosely.</summary>
    public bool IsAmbiguous(string name) => LooseMatches(name).Length > 1;

    public string WhyNotFound(string name) => LooseMatches(name) is [int first, int second, ..]
        ? $"{VisibleText.Quote(name)} could be column {VisibleText.Quote(Names[first])} or "
            + $"{VisibleText.Quote(Names[second])}; spell it exactly"
        : $"no column is named {VisibleText.Quote(name)}{Spelling.Suggest(name, Names)}";

    private int[] LooseMatches(string name)
    {
        _loose ??= Enumerable.Range(0, Names.Count).ToLookup(index => Spelling.LooseKey(Names[index]));
        return [.. _loose[Spelling.LooseKey(name)]];
    }
}
