using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>Which of a sheet's columns are a table's. As in a spreadsheet program, an empty column ends it.</summary>
internal sealed record TableColumns(TemplateTable Table, int Left, int Right)
{
    public static TableColumns All(TemplateTable table) => new(table, 0, int.MaxValue);

    /// <summary>Those of the header, before the pattern is known.</summary>
    public static TableColumns Of(TemplateTable table, Header header, Area? range)
    {
        if (!table.IsSheet || (header.Columns.Count == 0 && range is null))
        {
            return All(table);
        }

        int[] known = [.. header.Columns.Keys, .. range is { } area ? [area.Left, area.Right] : (int[])[]];
        var named = new TableColumns(table, known.Min(), known.Max());
        return range is null ? named.WithNeighbours(header.Top, header.Bottom) : named;
    }

    /// <summary>The columns in which a row has a value, a formula or a merge.</summary>
    public static IEnumerable<int> Filled(TemplateTable table, int row) =>
        (table.RowAt(row)?.Cells ?? []).Select(cell => cell.Column).Concat(
            from merge in table.Merges
            where merge.HasRow(row)
            from column in Enumerable.Range(merge.Left, Math.Min(merge.Right, SheetLimits.Columns) - merge.Left + 1)
            select column);

    public bool Has(int column) => Left <= column && column <= Right;

    /// <summary>
    /// Takes in the pattern's cells that touch the table, unless a range gives it borders, and those that are tied to
    /// it by a formula of the row or that are a column like its own.
    /// </summary>
    public TableColumns WithPattern(Header header, int pattern, bool hasBorders)
    {
        TableColumns grown = hasBorders ? this : WithNeighbours(header.Top, pattern);
        foreach (TemplateCell cell in Table.RowAt(pattern)?.Cells ?? [])
        {
            Reference[] read = [.. Table.InOwnRow(cell, pattern).Where(reference => reference.First.Column >= 0)];
            int[] tied = [cell.Column, .. read.SelectMany(reference => (int[])[reference.Left, reference.Right])];
            if (tied.Any(grown.Has) || (read is [] && Table.ReadsOwnRow(cell, pattern))
                || (!hasBorders && !Has(cell.Column) && IsColumnPastSpacer(header, cell, pattern)))
            {
                grown =
                    grown with { Left = Math.Min(grown.Left, tied.Min()), Right = Math.Max(grown.Right, tied.Max()) };
            }
        }

        return grown == this ? this : grown.WithPattern(header, pattern, hasBorders);
    }

    /// <summary>
    /// What stands beside the rows from the pattern to <paramref name="last"/>, and goes on under them while the
    /// table's own columns are empty. The table reaches up to it, so that the formats in between are repeated.
    /// </summary>
    public Sides? SidesOf(int pattern, int last)
    {
        int end = pattern, left = 0, right = SheetLimits.Columns - 1;
        for (int row = pattern; row <= last || (Table.IsSheet && end == row && GoesOn(row)); row++)
        {
            foreach (int column in Filled(row).Where(column => !Has(column)))
            {
                (left, right) =
                    column < Left ? (Math.Max(left, column + 1), right) : (left, Math.Min(right, column - 1));
                end = row + 1;
            }
        }

        return end > pattern ? new Sides(left, right, end - pattern) : null;

        bool GoesOn(int row) => Filled(row).ToArray() is [_, ..] columns && !columns.Any(Has);
    }

    private static bool IsTotalLabel(TemplateCell cell) => RowLabels.AsTotal(cell.Text) >= TotalLabel.Word;

    /// <summary>
    /// Whether a cell has a heading, and shows that it is one of many: it numbers its row, it is summed up in the
    /// table's own row of totals, or it goes down as far as the table's records do.
    /// </summary>
    private bool IsColumnPastSpacer(Header header, TemplateCell cell, int pattern)
    {
        if (header.CellAt(Table, cell.Column) is not { IsText: true } || Table.IsTotal(cell, pattern + 1, pattern))
        {
            return false;
        }

        TemplateRow[] below = [.. Table.RowsFrom(pattern + 1)];
        TemplateRow[] run = [.. below.TakeWhile((row, index) => row.Index == pattern + 1 + index && IsOwn(row))];
        bool isSummed = below.Any(row => IsOwn(row) && row.At(cell.Column) is { } total
            && Table.IsTotal(total, row.Index, pattern) && SumsOwnColumn(row, total));
        bool goesAlong = run.Length > 1 && run.All(row => row.At(cell.Column)?.IsText == cell.IsText)
            && Table.RowAt(run[^1].Index + 1)?.At(cell.Column) is null
            && (!cell.IsText || Table.RowAt(pattern)!.At(cell.Column + 1) is null);
        return isSummed || goesAlong || cell.Formula?.Contains("ROW()", StringComparison.OrdinalIgnoreCase) == true;

        bool IsOwn(TemplateRow row) => row.Cells.Any(own => Has(own.Column));

        // A box's total may stand beside a record, but then the table has no total there.
        bool SumsOwnColumn(TemplateRow row, TemplateCell total) =>
            Table.References(total, Table).Any(range => range.Top == pattern && range.Left == cell.Column)
            && row.Cells.Any(own => Has(own.Column) && (Table.IsTotal(own, row.Index, pattern) || IsTotalLabel(own)));
    }

    private TableColumns WithNeighbours(int top, int bottom)
    {
        HashSet<int> filled = [.. Enumerable.Range(top, bottom - top + 1).SelectMany(Filled)];
        (int left, int right) = (Left, Right);
        while (filled.Contains(left - 1))
        {
            left--;
        }

        while (right < SheetLimits.Columns && filled.Contains(right + 1))
        {
            right++;
        }

        return this with { Left = left, Right = right };
    }

    private IEnumerable<int> Filled(int row) => Filled(Table, row);
}
