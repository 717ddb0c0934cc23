using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Templates;

/// <summary>Chooses the table, the header and the pattern row of a template, and where each column goes.</summary>
internal sealed class Planner(IReadOnlyList<TemplateTable> tables, string file, TableContext context)
{
    private readonly Dictionary<string, int> _columnsByText = new(ReferenceEqualityComparer.Instance);

    private Table Data => context.Table;

    /// <summary>The data's columns in their own order.</summary>
    public int?[] AllColumns => [.. Enumerable.Range(0, Data.Names.Count).Cast<int?>()];

    /// <summary>
    /// Finds the header by the data's names. <paramref name="tableName"/> is a number from 1 or a name, or null for any
    /// table.
    /// </summary>
    public TablePlan ByName(string? tableName, bool append)
    {
        int[] candidates = tableName is null
            ? [.. Enumerable.Range(0, RequireTables(tables, file))]
            : [ChooseTable(tables, file, tableName, "--table")];
        TablePlan plan = FindHeader(candidates) is var (table, header, columns)
            ? Plan(table, header, append, _ => columns)
            : WithoutHeader(candidates[0], append);
        foreach (int column in Enumerable.Range(0, Data.Names.Count).Except(plan.Columns.Values))
        {
            context.WarnOfHeader(
                "unplaced-column",
                $"{file} has no place for it, so it is left out; "
                + "add it to the header there, or leave it out with --select",
                column);
        }

        return plan;
    }

    /// <summary>
    /// Fills the row under a header. <paramref name="order"/> has the data's column for each cell in turn, or null to
    /// leave the cell.
    /// </summary>
    public TablePlan ByPosition(int table, int header, bool append, int?[] order) =>
        Plan(table, header, append, pattern => Spread(tables[table], pattern, order));

    /// <summary>As <see cref="ByPosition"/>, but appends after a row that the caller chooses.</summary>
    public TablePlan After(int table, int header, int lastRow, int?[] order) =>
        Plan(table, header, lastRow, keepsPattern: true, Spread(tables[table], lastRow, order));

    /// <summary>Hands the data's columns to the cells of a row, for as long as both last.</summary>
    public static Dictionary<int, int> Spread(TemplateTable table, int row, int?[] order) => PlacesIn(table, row)
        .Zip(order)
        .Where(pair => pair.Second is not null)
        .ToDictionary(pair => pair.First, pair => pair.Second!.Value);

    /// <summary>The index of the table with this number from 1, or else this name.</summary>
    public static int ChooseTable(IReadOnlyList<TemplateTable> tables, string file, string name, string option)
    {
        RequireTables(tables, file);
        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1
            && number <= tables.Count)
        {
            return number - 1;
        }

        (int Index, string Name)[] named =
            [.. tables.SelectMany((table, index) => table.Names.Select(own => (index, own)))];
        string count = $"{tables.Count} {(tables[0].IsSheet ? "sheet" : "table")}{(tables.Count == 1 ? "" : "s")}";
        return named.Where(table => table.Name == name)
            .Concat(named.Where(table => Spelling.LooseKey(table.Name) == Spelling.LooseKey(name)))
            .Select(table => (int?)table.Index).FirstOrDefault() ?? throw RowcastException.Usage(
                $"{option}: {file} has {count}, and none is "
                + $"{VisibleText.Quote(name)}{Spelling.Suggest(name, named.Select(table => table.Name))}");
    }

    /// <summary>The grid columns of a row's cells in turn. A sheet has as many as are wanted.</summary>
    private static IEnumerable<int> PlacesIn(TemplateTable table, int row) =>
        table.IsSheet
            ? Enumerable.Range(0, Limits.Columns)
            : table.RowAt(row)?.Cells.Select(cell => cell.Column) ?? [];

    /// <summary>For an input with no names to go by: the first of the rows with the most labels.</summary>
    private static int LikeliestHeader(TemplateTable table) =>
        table.Rows.Where(row => table.IsSheet || row != table.Rows[^1])
            .MaxBy(row => row.Cells.Count(cell => cell.Formula is null && cell.Text.Trim().Length > 0))?.Index ?? 0;

    private static bool IsEmpty(TemplateRow? row) =>
        row?.Cells.All(cell => cell.Formula is not null || string.IsNullOrWhiteSpace(cell.Text)) != false;

    /// <summary>Whether a row is one more of the data, and not a total or a note under it.</summary>
    private static bool Continues(TemplateTable table, TemplateRow first, TemplateRow row)
    {
        static string? Shape(TemplateCell? cell) =>
            cell?.Formula is { } formula
                ? string.Concat(formula.Where(character => !char.IsAsciiDigit(character)))
                : null;

        string label =
            row.Cells.Select(cell => cell.Text.Trim().TrimEnd(':')).FirstOrDefault(text => text.Length > 0) ?? "";
        return !IsEmpty(row) && !table.TotalRows.Contains(row.Index)
            && (table.IsSheet || row.Cells.Count == first.Cells.Count)
            && label.ToUpperInvariant() is not ("TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
            && row.Cells.Where(cell => cell.Formula is not null)
                .All(cell => Shape(cell) == Shape(first.At(cell.Column)));
    }

    private static int RequireTables(IReadOnlyList<TemplateTable> tables, string file) =>
        tables.Count > 0
            ? tables.Count
            : throw RowcastException.InFile(
                "template", "the template has no table to fill; add one with a header row and a sample row", file);

    /// <summary>
    /// A title or a summary may share names with the data, so the row that matches most is the header.
    /// </summary>
    private (int Table, int Row, Dictionary<int, int> Columns)? FindHeader(int[] candidates)
    {
        (int Table, int Row, Dictionary<int, int> Columns)? best = null;
        foreach (int table in Data.HasHeader ? candidates : [])
        {
            foreach (TemplateRow row in tables[table].Rows)
            {
                Dictionary<int, int> columns = Match(row);
                best = columns.Count > (best?.Columns.Count ?? 0) ? (table, row.Index, columns) : best;
            }
        }

        return best;
    }

    private TablePlan WithoutHeader(int table, bool append)
    {
        if (Data.Names.Count == 0)
        {
            return ByPosition(table, LikeliestHeader(tables[table]), append, order: []);
        }

        TablePlan plan = ByPosition(table, header: 0, append, AllColumns);
        context.Log.Warn(
            "template-header",
            "no row has the names of the data's columns, "
            + "so row 1 is taken as the header and the columns go by position",
            file);
        return plan;
    }

    private TablePlan Plan(int table, int header, bool append, Func<int, Dictionary<int, int>> placeIn)
    {
        int pattern = PatternRow(tables[table], header, append, out bool keepsPattern);
        return Plan(table, header, pattern, keepsPattern, placeIn(pattern));
    }

    private TablePlan Plan(int table, int header, int pattern, bool keepsPattern, Dictionary<int, int> places)
    {
        EmptyWhatWouldPassForData(tables[table], header, pattern, places);
        return new TablePlan(context, table, pattern, places) { HeaderRow = header, KeepsPattern = keepsPattern };
    }

    /// <summary>
    /// Gives a cell past the data's last, which is always empty, to the pattern's values that must not be repeated: all
    /// of a sample when the input has no columns, and when appending, those that differ among the rows that are there.
    /// </summary>
    private void EmptyWhatWouldPassForData(TemplateTable table, int header, int pattern, Dictionary<int, int> places)
    {
        TemplateRow[] earlier = [.. table.Rows.Where(row => row.Index > header && row.Index < pattern)];
        foreach (TemplateCell cell in table.RowAt(pattern)?.Cells.Where(
            cell => cell.Formula is null && cell.Text.Length > 0) ?? [])
        {
            if (Data.Names.Count == 0 || earlier.Any(row => row.At(cell.Column)?.Text != cell.Text))
            {
                places.TryAdd(cell.Column, Data.Names.Count);
            }
        }
    }

    private Dictionary<int, int> Match(TemplateRow row)
    {
        Dictionary<int, int> columns = [];
        Dictionary<int, int> uses = [];
        foreach (TemplateCell cell in row.Cells)
        {
            if (ColumnNamed(cell.Text) is >= 0 and int column)
            {
                // A name that the header repeats takes the data's repeat of it, if there is one.
                int use = uses[column] = uses.GetValueOrDefault(column) + 1;
                columns[cell.Column] = use > 1 && Data.Find($"{Data.Names[column]}_{use}") is >= 0 and int repeat
                    ? repeat
                    : column;
            }
        }

        return columns;
    }

    /// <summary>
    /// Equal cells of a sheet share one string, which is looked up once, however long it is and however often it is
    /// repeated.
    /// </summary>
    private int ColumnNamed(string text)
    {
        if (!_columnsByText.TryGetValue(text, out int column))
        {
            _columnsByText[text] = column = text.Trim() is { Length: > 0 } name ? Data.Find(name) : -1;
        }

        return column;
    }

    /// <summary>
    /// The row below the header; or for appending, the last row of the data that is there, unless that is only an empty
    /// one.
    /// </summary>
    private int PatternRow(TemplateTable table, int header, bool append, out bool keepsPattern)
    {
        int pattern = header + 1;
        TemplateRow? first = table.RowAt(pattern);
        if (first is null && !table.IsSheet)
        {
            throw RowcastException.InFile(
                "template", $"the table has no row below its header (row {header + 1}); add a sample row there", file);
        }

        keepsPattern = append && !IsEmpty(first);
        if (keepsPattern)
        {
            TemplateRow[] below = [.. table.Rows.SkipWhile(row => row.Index <= pattern)];
            pattern += below.Index()
                .TakeWhile(row => row.Item.Index == header + 2 + row.Index && Continues(table, first!, row.Item))
                .Count();
        }

        return pattern;
    }
}
