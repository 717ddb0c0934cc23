using System.Globalization;
using Rowcast.Reporting;

namespace Rowcast.Templates.Planning;

/// <summary>Tells of what a plan leaves in the report that its reader might take for data.</summary>
internal sealed class PlanDoubts(IReadOnlyList<TemplateTable> tables, string file, TablePlan plan, TableRows rows)
{
    private WarningLog Log => plan.Data.Log;

    public void Report(RowChoice choice)
    {
        if (choice.PatternRow is null && !plan.KeepsPattern && rows.First > rows.Header.Bottom + 1)
        {
            TellOfLeadIn(choice);
        }

        if (!choice.Append)
        {
            TellOfOldRows();
        }

        if (choice.Replace)
        {
            TellOfStragglers();
        }

        NoteConstants();
        new ReferenceDoubts(tables, file, plan, rows).Report();
    }

    private static string Span(int[] indexes) => indexes is [int only]
        ? string.Create(CultureInfo.InvariantCulture, $"row {only + 1} looks")
        : string.Create(CultureInfo.InvariantCulture, $"rows {indexes[0] + 1} to {indexes[^1] + 1} look");

    private void TellOfLeadIn(RowChoice choice)
    {
        if (choice.Replace && new LeadIn(rows).MayBeRecord(rows.First - 1))
        {
            Log.Warn(
                "pattern-row",
                $"row {rows.First} is kept as an opening balance, though it looks like earlier data; "
                + $"if it is that, give it a formula for its balance, and if not, use --pattern-row {rows.First + 1}",
                file);
            return;
        }

        Log.Note(
            "pattern-row",
            $"row {rows.First + 1} is repeated, and what stands between it and the header is kept; "
            + "--pattern-row confirms or corrects that",
            file);
    }

    private void TellOfOldRows()
    {
        int first = Math.Max(plan.PatternRow + 1, plan.Removed.End), last = rows.LastRecord ?? 0;
        int[] old = [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(row => !rows.IsEmpty(row))];
        if (old.Any(rows.IsLikeRecord))
        {
            TellOf(old, "--replace removes such rows, and --append adds the data after them", leastInTotal: 2);
        }
    }

    private void TellOfStragglers()
    {
        if (rows.LastInRange is null && new OldRows(rows).FindStragglers() is [_, ..] old)
        {
            TellOf(old, "--replace stops at a subtotal, so delete them in the template", leastInTotal: 1);
        }
    }

    private void TellOf(int[] old, string advice, int leastInTotal)
    {
        bool isCounted = old.Length >= leastInTotal && plan.FormulasThatStay(tables)
            .Any(found => Totals(found.Table, found.Row, found.Cell, old, leastInTotal));
        string message = $"{Span(old)} like earlier data and {(old is [_] ? "is" : "are")} kept"
            + $"{(isCounted ? ", so a total includes them" : "")}; {advice}";
        Log.Warn(new Diagnostic("old-rows", message, file) { IsNote = !isCounted });
    }

    private bool Totals(TemplateTable table, int row, TemplateCell cell, int[] old, int least)
    {
        bool isOwn = ReferenceEquals(table, rows.Table);
        if (!FormulaFacts.IsAggregate(cell.Formula!) || (isOwn && row >= plan.PatternRow && row <= old[^1]))
        {
            return false;
        }

        return table.Syntax is null
            ? isOwn && row > old[^1]
            : table.References(cell, rows.Table).Any(reference => old.Count(reference.HasRow) >= least
                && reference.Left <= rows.Columns.Right && reference.Right >= rows.Columns.Left);
    }

    /// <summary>When appending, a number that several rows share is plainly meant.</summary>
    private void NoteConstants()
    {
        bool hasOldRecords = plan.KeepsPattern ? plan.PatternRow > rows.First : plan.LastOldRow > plan.PatternRow;
        foreach (TemplateCell cell in rows.CellsOf(plan.PatternRow).Where(cell => cell.IsNumber))
        {
            string place = rows.Header.CellAt(rows.Table, cell.Column) is { } heading
                ? $"under {VisibleText.Quote(heading.Text.Trim())}"
                : $"in column {cell.Column + 1}";
            if (!plan.Columns.TryGetValue(cell.Column, out int source))
            {
                if (!(hasOldRecords && plan.KeepsPattern) && !plan.LaterFormulas.ContainsKey(cell.Column))
                {
                    Note($"the sample's value {place}, so every row gets it; "
                        + "add such a column with --add, or empty the cell");
                }
            }
            else if (hasOldRecords && source == plan.Data.Table.Names.Count && source > 0)
            {
                Note($"the old rows' numbers {place}, so the new rows have none; add such a column with --add");
            }
        }

        void Note(string what) => Log.Note("sample-value", $"no column replaces {what}", file);
    }
}
