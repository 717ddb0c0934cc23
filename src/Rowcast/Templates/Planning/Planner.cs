using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;
using Rowcast.Writing;

namespace Rowcast.Templates.Planning;

/// <summary>What the user has said about the rows that a table has.</summary>
/// <param name="Append">They are kept, and the records follow them.</param>
/// <param name="Replace">They are removed.</param>
/// <param name="PatternRow">The row to repeat, counted from 0.</param>
internal readonly record struct RowChoice(bool Append = false, bool Replace = false, int? PatternRow = null);

/// <summary>Chooses the table, the header and the pattern row of a template, and where each column goes.</summary>
internal sealed class Planner(IReadOnlyList<TemplateTable> tables, string file, TableContext context)
{
    private Table Data => context.Table;

    /// <summary>The data's columns in their own order.</summary>
    private int?[] AllColumns => [.. Enumerable.Range(0, Data.Names.Count).Cast<int?>()];

    /// <summary>
    /// Fills the rows under a header. <paramref name="placeholders"/> are the cells of the pattern that have such, each
    /// with the column that it takes as a whole, if any.
    /// </summary>
    public TablePlan Plan(TableRows rows, RowChoice choice, IReadOnlyDictionary<int, int?> placeholders)
    {
        TablePlan plan = Decide(rows, choice, placeholders);
        new PlanDoubts(tables, file, plan, rows).Report(choice);
        return plan;
    }

    /// <summary>For data whose names are in none of some tables: the columns go into the first by position.</summary>
    public Header WithoutNames(int[] candidates, RowChoice choice)
    {
        RequireTables(tables, file);
        return WithoutNames(candidates[0], choice);
    }

    /// <summary>
    /// Fills a row that the caller chooses, all of which is repeated. <paramref name="order"/> has the data's column
    /// for each cell in turn, or null to leave the cell.
    /// </summary>
    public TablePlan ByPosition(int table, int headerRow, int pattern, bool keepsPattern, int?[] order)
    {
        RequireRow(tables[table], headerRow, pattern);
        Dictionary<int, int> places = Spread(tables[table], pattern, order);
        var header = new Header(table, headerRow, headerRow, places);
        EmptyWhatWouldPassForData(TableRows.Whole(tables[table], header), pattern, pattern, places);
        return new TablePlan(context, table, pattern, places)
        {
            HeaderRow = headerRow,
            KeepsPattern = keepsPattern,
            Operands = new Operands(tables, table).Among(places.Keys, headerRow, pattern),
        };
    }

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

    private static int RequireTables(IReadOnlyList<TemplateTable> tables, string file) =>
        tables.Count > 0
            ? tables.Count
            : throw RowcastException.InFile(
                "template", "the template has no table to fill; add one with a header row and a sample row", file);

    /// <summary>In a document's table, a name goes to the cell of the pattern that lies under most of it.</summary>
    private static Dictionary<int, int> PlacesUnder(TemplateTable table, Header header, int pattern)
    {
        if (table.IsSheet || header.IsByPosition)
        {
            return new Dictionary<int, int>(header.Columns);
        }

        var overlaps =
            from place in header.Columns
            let above = ExtentOf(header.CellAt(table, place.Key), place.Key)
            from cell in table.RowAt(pattern)!.Cells
            let below = ExtentOf(cell, cell.Column)
            let overlap = Math.Min(above.Right, below.Right) - Math.Max(above.Left, below.Left)
            where overlap > 0
            orderby overlap descending
            select (Heading: place.Key, Cell: cell.Column, Data: place.Value);
        Dictionary<int, int> places = [];
        foreach ((_, int cell, int data) in overlaps.DistinctBy(overlap => overlap.Heading))
        {
            places.TryAdd(cell, data);
        }

        return places;

        static (double Left, double Right) ExtentOf(TemplateCell? cell, int column) =>
            cell?.Extent ?? (column, column + 1);
    }

    private Header WithoutNames(int index, RowChoice choice)
    {
        TemplateTable table = tables[index];
        int row = choice.PatternRow - 1 ?? (Data.Names.Count == 0 ? LikeliestHeader(table) : 0);
        RequireRow(table, row, row + 1);
        if (Data.Names.Count > 0)
        {
            string taken = choice.PatternRow is null ? "row 1 is taken as the header and " : "";
            string message = $"no row has the names of the data's columns, so {taken}the columns go by position";
            context.Log.Warn(
                new Diagnostic("template-header", message, file) { IsNote = choice.PatternRow is not null });
        }

        return new Header(index, row, row, Spread(table, row + 1, AllColumns)) { IsByPosition = true };
    }

    private void RequireRow(TemplateTable table, int header, int pattern)
    {
        if (!table.IsSheet && table.RowAt(pattern) is null)
        {
            string missing =
                pattern == header + 1 ? $"no row below its header (row {header + 1})" : $"no row {pattern + 1}";
            throw RowcastException.InFile("template", $"the table has {missing}; add a sample row there", file);
        }
    }

    private TablePlan Decide(TableRows rows, RowChoice choice, IReadOnlyDictionary<int, int?> placeholders)
    {
        (TemplateTable table, Header header) = (rows.Table, rows.Header);
        RequireRow(table, header.Bottom, rows.First);
        int? lastRecord = choice.PatternRow is null ? rows.LastRecord : rows.IsEmpty(rows.First) ? null : rows.First;
        bool keepsPattern = choice.Append && lastRecord is not null;
        int pattern = keepsPattern ? lastRecord!.Value : rows.First;
        int? lastOld = choice.Append ? null : rows.LastInRange ?? (choice.Replace ? rows.LastRecord : null);
        int lastTaken = Math.Max(lastOld ?? pattern, pattern);
        Sides? sides = rows.Columns.SidesOf(pattern, lastTaken);
        Dictionary<int, int> places = PlacesUnder(table, header, pattern);
        foreach ((int place, int? column) in placeholders)
        {
            places.Remove(place);
            if (column is int own)
            {
                places[place] = own;
            }
        }

        int? lastOldRow = lastOld > pattern ? rows.LastRecord : null;
        var chain = new RowChain(rows, pattern);
        Dictionary<int, string> later = keepsPattern ? [] : chain.LaterFormulas();
        EmptyWhatWouldPassForData(rows, pattern, lastOldRow ?? pattern, places, later.Keys.Concat(placeholders.Keys));
        return new TablePlan(context, header.Table, pattern, places)
        {
            HeaderRow = Math.Max(header.Bottom, 0),
            KeepsPattern = keepsPattern,
            Removed = new RowRange(pattern + 1, Math.Max(lastTaken - pattern, (sides?.Rows ?? 1) - 1)),
            LastOldRow = lastOldRow,
            Sides = sides,
            LaterFormulas = later,
            IsContinued = lastTaken == pattern && chain.GoesOn,
            ClosingColumns = chain.ClosingColumns(),
            Operands = new Operands(tables, header.Table).Among(places.Keys, header.Bottom, pattern),
        };
    }

    /// <summary>
    /// Gives a cell past the data's last, which is always empty, to the pattern's values that must not be repeated: all
    /// of a sample when the input has no columns, and those that differ among the old records up to a row.
    /// </summary>
    private void EmptyWhatWouldPassForData(
        TableRows rows, int pattern, int last, Dictionary<int, int> places, params IEnumerable<int> calculated)
    {
        TemplateRow[] old =
            [.. rows.Table.RowsFrom(rows.First).Where(row => row.Index <= last && !rows.IsEmpty(row.Index))];
        foreach (TemplateCell cell in rows.CellsOf(pattern).Where(cell => cell.IsConstant))
        {
            bool differs = old.Any(row =>
                row.At(cell.Column)?.Text != cell.Text && !rows.Table.IsCoveredFromAbove(row.Index, cell.Column));
            if (Data.Names.Count == 0 || (differs && !calculated.Contains(cell.Column)))
            {
                places.TryAdd(cell.Column, Data.Names.Count);
            }
        }
    }
}
