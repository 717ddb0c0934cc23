using Rowcast.Reporting;

namespace Rowcast;

/// <summary>
/// Changes to the rows, made in the order of these properties. Columns go by name or by number from 1, and outside
/// expressions also by the name that <see cref="Rename"/> gives them.
/// </summary>
public sealed record ShapeOptions
{
    /// <summary>Tables whose columns are added to each row, by a key.</summary>
    public IReadOnlyList<JoinedTable> Join { get; init; } = [];

    /// <summary>Columns to compute. Each may use those before it, and replaces a column of its name.</summary>
    public IReadOnlyList<ComputedColumn> Add { get; init; } = [];

    /// <summary>An expression, such as <c>$qty &gt; 10</c>, that is true of the rows to keep.</summary>
    public string? Where { get; init; }

    /// <summary>The columns to sort by. Rows that tie keep their order.</summary>
    public IReadOnlyList<SortKey> Sort { get; init; } = [];

    /// <summary>Of the rows that have the same text in these columns, only the first is kept.</summary>
    public IReadOnlyList<string> UniqueBy { get; init; } = [];

    /// <summary>The columns to write, in this order. With none, all are written.</summary>
    public IReadOnlyList<SelectedColumn> Select { get; init; } = [];

    /// <summary>The columns not to write. A long row's extra cells go with them, with a warning.</summary>
    public IReadOnlyList<string> Drop { get; init; } = [];

    /// <summary>Columns to write under other names, in their own places.</summary>
    public IReadOnlyList<RenamedColumn> Rename { get; init; } = [];

    /// <summary>Whether a row is left out when an earlier one has the same text in every written column.</summary>
    public bool Unique { get; init; }

    /// <summary>The most rows to write. Without a sort, reading stops there.</summary>
    public long? Limit { get; init; }

    /// <summary>The bytes of keys that the search for repeats holds before it spills them.</summary>
    internal int KeyMemory { get; init; } = 64 * 1024 * 1024;

    internal int MostKeys { get; init; } = Limits.DistinctKeys;

    /// <summary>The bytes of rows that a sort holds before it spills them to a temporary file.</summary>
    internal long SortMemory { get; init; } = 256_000_000;

    /// <summary>Whether the columns' types change the result.</summary>
    internal bool UsesTypes => Add.Count > 0 || Where is not null || Sort.Count > 0;

    internal void CheckArguments()
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Limit ?? 0, nameof(Limit));
        Arguments.ThrowIfAnyNull(Join);
        Arguments.ThrowIfAnyNull(Add);
        Arguments.ThrowIfAnyNull(Sort);
        Arguments.ThrowIfAnyNull(UniqueBy);
        Arguments.ThrowIfAnyNull(Select);
        Arguments.ThrowIfAnyNull(Drop);
        Arguments.ThrowIfAnyNull(Rename);
        foreach (JoinedTable table in Join)
        {
            ArgumentNullException.ThrowIfNull(table.Input, nameof(Join));
            Arguments.ThrowIfAnyNull(table.On, nameof(Join));
            ArgumentOutOfRangeException.ThrowIfZero(table.On.Count, nameof(Join));
            Arguments.ThrowIfAnyNull([.. table.On.Select(key => key.Column)], nameof(Join));
        }

        foreach (ComputedColumn column in Add)
        {
            ArgumentNullException.ThrowIfNull(column.Name, nameof(Add));
            ArgumentNullException.ThrowIfNull(column.Expression, nameof(Add));
        }

        foreach (SortKey key in Sort)
        {
            ArgumentNullException.ThrowIfNull(key.Column, nameof(Sort));
        }

        foreach (SelectedColumn column in Select)
        {
            ArgumentNullException.ThrowIfNull(column.Column, nameof(Select));
        }

        foreach (RenamedColumn column in Rename)
        {
            ArgumentNullException.ThrowIfNull(column.Column, nameof(Rename));
            ArgumentException.ThrowIfNullOrEmpty(column.NewName, nameof(Rename));
        }
    }
}

/// <summary>
/// A table in which each row looks up the one with its key. A row without a match is kept, with a warning, and a key
/// that the table has twice is an error.
/// </summary>
/// <param name="Input">It is read as it was saved.</param>
/// <param name="On">The columns whose texts must be the same. The table's other columns are added.</param>
public sealed record JoinedTable(Input Input, IReadOnlyList<JoinKey> On);

/// <summary>A column of a join's key.</summary>
/// <param name="Column">Its name.</param>
/// <param name="OtherColumn">Its name in the joined table, if that differs.</param>
public sealed record JoinKey(string Column, string? OtherColumn = null);

/// <summary>A column whose values come from an expression.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Expression">Such as <c>$qty * $price</c>.</param>
public sealed record ComputedColumn(string Name, string Expression);

/// <summary>
/// A column to sort by. Numbers and dates are ordered as such and text by code point; empty cells come last.
/// </summary>
/// <param name="Column">The column's name.</param>
/// <param name="Descending">Whether the greatest value comes first.</param>
public sealed record SortKey(string Column, bool Descending = false);

/// <summary>A column to write.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="NewName">Its name in the output, if that differs.</param>
public sealed record SelectedColumn(string Column, string? NewName = null);

/// <summary>A column to write under another name.</summary>
/// <param name="Column">The column's name in the input.</param>
/// <param name="NewName">Its name in the output.</param>
public sealed record RenamedColumn(string Column, string NewName);
