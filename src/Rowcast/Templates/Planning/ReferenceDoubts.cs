using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>Warns of the formulas that will not mean in the report what they meant in the template.</summary>
internal sealed class ReferenceDoubts(IReadOnlyList<TemplateTable> tables, string file, TablePlan plan, TableRows rows)
{
    private readonly RowMoves _moves = new(plan.ChangeTo());

    public void Report()
    {
        foreach ((TemplateTable table, int row, TemplateCell cell) in plan.FormulasThatStay(tables))
        {
            bool isOwn = ReferenceEquals(table, rows.Table);
            bool isInTable = isOwn && rows.Columns.Has(cell.Column) && row > rows.Header.Bottom
                && row <= Math.Max(rows.LastRecord ?? 0, plan.PatternRow);
            if (isInTable && row != plan.PatternRow)
            {
                continue;
            }

            Reference[] references = [.. table.References(cell, rows.Table)];
            (string Code, string Text)? doubt =
                references.Any(IsLost) ? ("lost-reference", "refers to an old row that is removed, so it shows #REF!; "
                    + "refer to the first row, the last or all of them")
                : isInTable && Drifts(cell, references) ? ("drifting-reference", "refers to a cell above the header "
                    + "without a $, so each new row reads the next cell down; put a $ before the row's number")
                : !isInTable && ListsRecords(cell, references, isOwn ? row : null) ? ("partial-total",
                    "names the table's rows one by one, so it leaves new rows out; use a range, as in SUM(D2:D4)")
                : null;
            if (doubt is (string code, string text))
            {
                string place = $"{VisibleText.Shorten(table.Names[0])}!{Area.Name(row, cell.Column)}";
                plan.Data.Log.Warn(code, $"the formula in {place} {text}", file);
            }
        }
    }

    private bool IsLost(Reference reference) =>
        _moves.RemovesAny && reference.Top >= 0
        && _moves.In(reference.Left, reference.Right).RemovesAll(reference.Top, reference.Bottom)
        && !(reference.Top == reference.Bottom && _moves.IsLastOldRow(reference.Top));

    /// <summary><c>ROW(A1)</c> is a way to number rows, and is meant to go down.</summary>
    private bool Drifts(TemplateCell cell, Reference[] references) =>
        !plan.Columns.ContainsKey(cell.Column) && !plan.LaterFormulas.ContainsKey(cell.Column)
        && !cell.Formula!.Contains("ROW(", StringComparison.OrdinalIgnoreCase)
        && references.Any(reference => reference is { Second: null, First.IsRowAbsolute: false }
            && reference.Top < rows.Header.Top && rows.At(reference.Top, reference.Left) is not null);

    /// <summary>Whether it adds up all the records of a column, cell by cell.</summary>
    private bool ListsRecords(TemplateCell cell, Reference[] references, int? ownRow)
    {
        int count = (rows.LastRecord ?? rows.First) - rows.First + 1;
        bool isSum =
            count > 1 ? !cell.Formula!.Contains('-') : ownRow is int row && rows.LabelOf(row) > TotalLabel.None;
        return isSum && !FormulaFacts.IsAggregate(cell.Formula!) && references
            .Where(reference => reference.Second is null && reference.Top - rows.First is >= 0 and int at && at < count)
            .Where(reference => rows.Columns.Has(reference.Left) && !plan.ClosingColumns.Contains(reference.Left))
            .GroupBy(reference => reference.Left, reference => reference.Top)
            .Any(column => column.Distinct().Count() == count);
    }
}
