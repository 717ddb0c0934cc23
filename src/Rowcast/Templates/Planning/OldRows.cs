using Rowcast.Rows;
using Rowcast.Templates.Fields;

namespace Rowcast.Templates.Planning;

/// <summary>Finds where the records end that a table already has, when no range gives it borders.</summary>
internal sealed class OldRows(TableRows rows)
{
    /// <summary>With fewer cells, a record cannot be told from a label and its figure.</summary>
    private const int TellingCells = 3;

    private readonly TemplateCell[] _model = rows.CellsOf(rows.First);

    /// <summary>The last row of the longest total that starts with the first record.</summary>
    private int? _summedTo;

    private TemplateTable Table => rows.Table;

    private int First => rows.First;

    /// <summary>The end of the records, less the remarks and charges under them.</summary>
    public int FindLast()
    {
        int last = First;
        while (!rows.IsEmpty(First) && NextRecord(last) is int next)
        {
            last = next;
        }

        while (last > First && (rows.IsEmpty(last) || IsFoot(last)))
        {
            last--;
        }

        return last;
    }

    /// <summary>The records under a subtotal or a group's title, up to the header of another table.</summary>
    public int[] FindStragglers() =>
    [
        .. Table.Rows.Select(row => row.Index).SkipWhile(row => row <= (rows.LastRecord ?? int.MaxValue))
            .TakeWhile(row => rows.CellsOf(row) is not [_, _, ..] cells || !cells.All(cell => cell.IsText))
            .Where(row => _model.Length >= TellingCells && IsTwin(row) && !rows.IsTotals(row) && !IsFoot(row)),
    ];

    private int? NextRecord(int last)
    {
        if (!rows.IsEmpty(last + 1))
        {
            return Continues(last + 1, last) ? last + 1 : null;
        }

        int next = Table.RowsFrom(last + 1).Select(row => row.Index)
            .FirstOrDefault(row => !rows.IsEmpty(row) || rows.HasTotal(row), -1);
        return next >= 0 && Continues(next, last) && !IsFoot(next)
            && ((IsTwin(next) && _model.Length >= TellingCells) || (rows.IsLikeRecord(next) && IsSummed(next)))
            ? next
            : null;
    }

    private bool IsSummed(int row) => row <= (_summedTo ??= Table.SummedRanges()
        .Where(range => range.Top >= 0 && range.HasRow(First) && rows.Columns.Has(range.Left))
        .Select(range => range.Bottom).DefaultIfEmpty(-1).Max());

    /// <summary>Whether it has all that the first record has: text, numbers and formulas in the same cells.</summary>
    private bool IsTwin(int row) => _model.Any(cell => !cell.IsText) && _model.All(cell =>
        rows.At(row, cell.Column) is { HasContent: true } own && own.IsText == cell.IsText
        && (cell.Formula is null || Table.Syntax is null || Table.ReadsOwnRow(own, row)
            || FormulaFacts.ShapeOf(own) == FormulaFacts.ShapeOf(cell)));

    private bool Continues(int row, int before) =>
        !rows.IsEmpty(row) && !rows.IsTotals(row) && (Table.IsSheet || CellsIn(row) == CellsIn(First))
        && !IsOfPlaceholders(row)
        && rows.CellsOf(row).Where(cell => cell.Formula is not null).All(cell => IsOfRecord(cell, row, before));

    /// <summary>Earlier data may have braces too, but then it is like the first record and has its numbers.</summary>
    private bool IsOfPlaceholders(int row) => HasPlaceholder(row)
        && (!rows.IsLikeRecord(row) || (HasPlaceholder(First) && !rows.CellsOf(row).Any(cell => cell.IsNumber)));

    private bool HasPlaceholder(int row) => rows.CellsOf(row).Any(cell => Braces.MayBeIn(cell.Text));

    /// <summary>In a document's table, with those that reach down into the row.</summary>
    private int CellsIn(int row) => Table.RowAt(row)!.Cells.Select(cell => cell.Column)
        .Union(Table.Merges.Where(merge => merge.HasRow(row)).Select(merge => merge.Left)).Count();

    /// <summary>
    /// A formula like the one above it; or in a row like that, one that looks no further than a record's.
    /// </summary>
    private bool IsOfRecord(TemplateCell formula, int row, int before) =>
        FormulaFacts.ShapeOf(formula) == FormulaFacts.ShapeOf(rows.At(before, formula.Column))
        || FormulaFacts.ShapeOf(formula) == FormulaFacts.ShapeOf(rows.At(First, formula.Column))
        || (Table.IsSheet && rows.IsLike(before, row)
            && (Table.ReadsOwnRow(formula, row) || Table.CountsOn(formula, row)
                || !Table.References(formula, Table).Any()));

    /// <summary>Whether it is a charge, a remark or a line to sign on.</summary>
    private bool IsFoot(int row)
    {
        TemplateCell[] cells = rows.CellsOf(row);
        if (cells.Any(cell => cell.IsText && RowLabels.IsCharge(cell.Text)) && cells.Length < TellingCells)
        {
            return true;
        }

        bool lacksFormulas = _model.Any(cell => cell.Formula is not null) && cells.All(cell => cell.IsConstant);
        bool hasLabelForFigure =
            cells.Any(cell => cell.IsText && rows.At(First, cell.Column) is { HasContent: true, IsText: false })
            && (cells[0].Column > _model[0].Column || cells.All(cell => cell.IsText));
        bool isIndented = cells is [{ IsText: true } label, _] && label.Column > _model[0].Column;
        return !rows.IsLikeRecord(row)
            && (lacksFormulas || hasLabelForFigure || isIndented || IsRemark(row, cells)
                || rows.LabelOf(row) != TotalLabel.None);
    }

    private bool IsRemark(int row, TemplateCell[] cells) =>
        cells.All(cell => cell.IsText) && cells.Any(cell =>
            cell.Text.AsSpan().Trim() is [.., ':' or '!' or '_'] || Table.MergeAt(row, cell.Column) is not null
            || (cells.Length == 1 && cell.Text.Trim().Split(' ', 3).Length > 2));
}
