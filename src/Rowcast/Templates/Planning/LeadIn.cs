using Rowcast.Rows;

namespace Rowcast.Templates.Planning;

/// <summary>The rows between a header and its first record: units, a spacer, an opening balance.</summary>
internal sealed class LeadIn(TableRows rows)
{
    private const int MostRows = 3;

    private TemplateTable Table => rows.Table;

    private Header Header => rows.Header;

    public int FindFirstRecord()
    {
        int top = Header.Bottom + 1;
        for (int row = top + 1; !Header.IsByPosition && row <= top + MostRows && !rows.IsTotals(row); row++)
        {
            if (IsSample(row) && Enumerable.Range(top, row - top).All(above => LeadsTo(above, row)))
            {
                return row;
            }
        }

        return top;
    }

    /// <summary>Whether a row of it could just as well be a record, whose balance was typed in.</summary>
    public bool MayBeRecord(int row) =>
        rows.FillsAllNames(row) && rows.CellsOf(row).Any(cell => cell.IsNumber) && !IsOpening(row);

    private static bool IsUnit(TemplateCell cell) =>
        cell.Text.Trim() is ['(', .., ')'] or "%" or "€" or "$" or "£";

    private bool IsOpening(int row) => rows.CellsOf(row).Any(cell => cell.IsText && RowLabels.IsOpening(cell.Text));

    /// <summary>Whether a row has a formula of its own, or else a value under each of the names.</summary>
    private bool IsSample(int row) =>
        rows.CellsOf(row).Any(cell => Table.ReadsOwnRow(cell, row))
        || (Header.Columns.Count > 1 && rows.LabelOf(row) == TotalLabel.None && rows.FillsAllNames(row)
            && (rows.CellsOf(row).Any(cell => cell.IsNumber) || HasOnlyUnits(row - 1)));

    private bool HasOnlyUnits(int row) =>
        rows.CellsOf(row) is [_, ..] cells && !rows.FillsAllNames(row) && cells.All(IsUnit);

    private bool LeadsTo(int row, int sample)
    {
        if (IsOpening(row) && !IsOpening(sample))
        {
            return true;
        }

        TemplateCell[] cells = rows.CellsOf(row);
        TemplateCell[] formulas = [.. rows.CellsOf(sample).Where(cell => Table.ReadsOwnRow(cell, sample))];
        if (formulas.Length > 0)
        {
            bool lacksThem =
                formulas.All(formula => rows.At(row, formula.Column) is not { } own || !Table.ReadsOwnRow(own, row));
            bool isCarried = formulas.Any(cell => Table.ReadsRowAbove(cell, row + 1));
            return lacksThem && (isCarried || !rows.FillsAllNames(row) || cells.All(cell => cell.IsText))
                && (isCarried || cells.Any(cell => cell.IsText) || !IsPartOfTotal(row));
        }

        bool isSpacer =
            cells is [] && (Table.IsSheet || Table.RowAt(row)?.Cells.Count < Table.RowAt(sample)?.Cells.Count);
        bool isUnits = cells is [_, ..] && cells.All(cell => cell.IsText)
            && (!rows.FillsAllNames(row) || cells.Any(IsUnit));
        return (isSpacer || isUnits) && !IsPartOfTotal(row);
    }

    /// <summary>A total whose range starts at a row shows that its author took it for a record.</summary>
    private bool IsPartOfTotal(int row) =>
        Table.SummedRanges().Any(range => range.Top == row && rows.Columns.Has(range.Left));
}
