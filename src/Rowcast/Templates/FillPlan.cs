using Rowcast.Reporting;
using Rowcast.Templates.Fields;
using Rowcast.Templates.Formulas;
using Rowcast.Writing;

namespace Rowcast.Templates;

/// <summary>What to do to a template.</summary>
/// <param name="tables">The main table first.</param>
/// <param name="placeholders">They apply to all of the template's own text.</param>
internal sealed class FillPlan(IEnumerable<TablePlan> tables, Placeholders placeholders)
{
    public IReadOnlyList<TablePlan> Tables { get; } =
        [.. tables.Select((table, source) => table with { Source = source })];

    /// <summary>Those that have rows in the template.</summary>
    public IEnumerable<TablePlan> Placed => Tables.Where(table => table.IsPlaced);

    public Placeholders Placeholders => placeholders;

    /// <summary>Null if the template has no named values.</summary>
    public FieldSet? Fields { get; init; }

    /// <summary>Whether the body is to be repeated for each part, in one file.</summary>
    public bool IsVolume { get; init; }

    public WarningLog Log => Tables[0].Data.Log;

    /// <summary>Those that go into one of the template's sheets or tables. Only a sheet may take several.</summary>
    public TablePlan[] In(int table) => [.. Tables.Where(plan => plan.Table == table)];
}

/// <summary>Where one table of data goes. Rows and columns count from 0, as the template has them.</summary>
/// <param name="Data">Its columns and their types.</param>
/// <param name="Table">The index of the sheet or table to fill, or -1.</param>
/// <param name="PatternRow">The row that is repeated for each record. In a sheet it need not exist yet.</param>
/// <param name="Columns">For each of the template's columns that takes data, the data's column. The rest stay.</param>
internal sealed record TablePlan(TableContext Data, int Table, int PatternRow, IReadOnlyDictionary<int, int> Columns)
{
    /// <summary>Its place in its <see cref="FillPlan"/>, by which slots know it.</summary>
    public int Source { get; init; }

    /// <summary>
    /// For appending: the pattern row is real data, so it stays as it is and the copies follow it. Otherwise the copies
    /// take its place, and with no data there is one copy, whose cells for data are empty.
    /// </summary>
    public bool KeepsPattern { get; init; }

    public int HeaderRow { get; init; }

    /// <summary>Text to put in the header's cells, by column, in place of what they hold.</summary>
    public IReadOnlyDictionary<int, string> NewHeader { get; init; } = new Dictionary<int, string>();

    /// <summary>Rows to delete, other than the header and the pattern. All below them moves up.</summary>
    public RowRange Removed { get; init; }

    /// <inheritdoc cref="RowChange.LastOldRow"/>
    public int? LastOldRow { get; init; }

    /// <inheritdoc cref="RowChange.IsContinued"/>
    public bool IsContinued { get; init; }

    /// <inheritdoc cref="RowChange.ClosingColumns"/>
    public IReadOnlySet<int> ClosingColumns { get; init; } = new HashSet<int>();

    /// <summary>In a sheet, what stands beside the table. Its rows under the pattern are among the removed.</summary>
    public Sides? Sides { get; init; }

    /// <summary>
    /// By column, the formula for every record but the first, where it differs, as a ledger's balance does. It is
    /// written as if it stood in the pattern row, whose own cell may hold a plain number.
    /// </summary>
    public IReadOnlyDictionary<int, string> LaterFormulas { get; init; } = new Dictionary<int, string>();

    /// <summary>The columns with which a formula calculates, so that a word as their sample says nothing.</summary>
    public IReadOnlySet<int> Operands { get; init; } = new HashSet<int>();

    public bool IsPlaced => Table >= 0;

    /// <summary>For data that gives the template only named values.</summary>
    public static TablePlan Nowhere(TableContext data) => new(data, Table: -1, 0, new Dictionary<int, int>());

    /// <summary>Whether a row is the pattern, or an old record that is appended to or removed.</summary>
    public bool HoldsRecords(int row) =>
        row == PatternRow || Removed.Contains(row) || (KeepsPattern && row > HeaderRow && row < PatternRow);

    /// <summary>Of a document's rows, the pattern with its source, or the earlier data with none.</summary>
    public IEnumerable<(T Row, int? Source)> RecordsAmong<T>(IEnumerable<T> rows) =>
        from row in rows.Index()
        where HoldsRecords(row.Index)
        select (row.Item, KeepsPattern ? null : (int?)Source);

    /// <summary>Whether a column of the sheet is beside the table and no part of it.</summary>
    public bool IsBeside(int column) => Sides?.Hold(column) == true;

    /// <summary>What happens to the rows, for formulas that know the sheet by this name.</summary>
    public RowChange ChangeTo(string sheet = "") => new(sheet, Source, PatternRow, Removed)
    {
        LastOldRow = LastOldRow,
        IsContinued = IsContinued,
        ClosingColumns = ClosingColumns,
        Sides = Sides,
    };
}
