using System.Globalization;
using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>Tells of what a plan leaves in the report that its reader might take for data.</summary>
internal sealed class PlanDoubts(IReadOnlyList<TemplateTable> tables, string file, TablePlan plan, TableRows rows)
{
    private WarningLog Log => plan.Data.Log;

    public void Report(RowChoice choice)
    {
        if (choice.PatternRow is null && !plan.KeepsPattern && rows.First > rows.Header.Bottom + 1)
        {
            Log.Note(
                "pattern-row",
                $"row {rows.First + 1} is repeated, and what stands between it and the header is kept; "
                + "--pattern-row confirms or corrects that",
                file);
        }

        if (!choice.Append)
        {
            TellOfOldRows();
        }

        NoteConstants();
        WarnOfLostReferences();
    }

    private static string Span(int[] indexes) => indexes is [int only]
        ? string.Create(CultureInfo.InvariantCulture, $"row {only + 1} looks")
        : string.Create(CultureInfo.InvariantCulture, $"rows {indexes[0] + 1} to {indexes[^1] + 1} look");

    private IEnumerable<(TemplateTable Table, int Row, TemplateCell Cell)> Formulas() =>
        from table in tables
        from row in table.Rows
        from cell in row.Cells
        where cell.Formula is not null && !IsRemoved(table, row.Index, cell.Column)
        select (table, row.Index, cell);

    private bool IsRemoved(TemplateTable table, int row, int column) =>
        ReferenceEquals(table, rows.Table) && plan.Removed.Contains(row) && !plan.IsBeside(column);

    private void TellOfOldRows()
    {
        int first = Math.Max(plan.PatternRow + 1, plan.Removed.End), last = rows.LastRecord ?? 0;
        int[] old =
            [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(row => rows.IsLike(rows.First, row))];
        if (old is [])
        {
            return;
        }

        bool isCounted = old.Length > 1 && Formulas().Any(found => Totals(found.Table, found.Row, found.Cell, old));
        string message = $"{Span(old)} like earlier data and {(old is [_] ? "is" : "are")} kept"
            + $"{(isCounted ? ", so a total includes them" : "")}; "
            + "--replace removes such rows, and --append adds the data after them";
        Log.Warn(new Diagnostic("old-rows", message, file) { IsNote = !isCounted });
    }

    private bool Totals(TemplateTable table, int row, TemplateCell cell, int[] old)
    {
        bool isOwn = ReferenceEquals(table, rows.Table);
        if (!FormulaFacts.IsAggregate(cell.Formula!) || (isOwn && row >= plan.PatternRow && row <= old[^1]))
        {
            return false;
        }

        return table.Syntax is null
            ? isOwn && row > old[^1]
            : table.References(cell, rows.Table).Any(reference => old.Count(reference.HasRow) > 1
                && reference.Left <= rows.Columns.Right && reference.Right >= rows.Columns.Left);
    }

    /// <summary>When appending, a number that several rows share is plainly meant.</summary>
    private void NoteConstants()
    {
        if (plan.KeepsPattern && plan.PatternRow > rows.First)
        {
            return;
        }

        foreach (TemplateCell cell in rows.CellsOf(plan.PatternRow))
        {
            if (cell.IsNumber && !plan.Columns.ContainsKey(cell.Column))
            {
                string place = rows.Header.CellAt(rows.Table, cell.Column) is { } heading
                    ? $"under {VisibleText.Quote(heading.Text.Trim())}"
                    : $"in column {cell.Column + 1}";
                Log.Note(
                    "sample-value",
                    $"no column replaces the sample's {VisibleText.Quote(cell.Text.Trim())} {place}, so every row "
                    + "gets it; add such a column with --add, or empty the cell",
                    file);
            }
        }
    }

    private void WarnOfLostReferences()
    {
        var moves = new RowMoves(plan.ChangeTo());
        foreach ((TemplateTable table, int row, TemplateCell cell) in moves.RemovesAny ? Formulas() : [])
        {
            if (table.References(cell, rows.Table).Any(IsLost))
            {
                Log.Warn(
                    "lost-reference",
                    $"the formula in {VisibleText.Shorten(table.Names[0])}!{Area.Name(row, cell.Column)} refers to "
                    + "an old row that is removed, so it shows #REF!; refer to the first row, the last or all of them",
                    file);
            }
        }

        bool IsLost(Reference reference) =>
            reference.Top >= 0 && moves.In(reference.Left, reference.Right).RemovesAll(reference.Top, reference.Bottom)
            && !(reference.Top == reference.Bottom && moves.IsLastOldRow(reference.Top));
    }
}
