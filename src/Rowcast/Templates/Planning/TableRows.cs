using System.Text;
using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>
/// What the rows under a header are: a lead-in such as units, the records that are there, and the rest.
/// </summary>
internal sealed class TableRows
{
    /// <summary>The most rows between a header and its first record.</summary>
    private const int LongestLeadIn = 3;

    private readonly Area? _range;

    /// <summary>The first record's row is found, unless it is given.</summary>
    public TableRows(TemplateTable table, Header header, int? first)
    {
        (Table, Header) = (table, header);
        _range = table.Ranges
            .Where(range => range.Top >= header.Top && range.Top <= header.Bottom + 1 && range.Bottom > header.Bottom)
            .Where(range => header.Columns.Count == 0 || header.Columns.Keys.Any(range.HasColumn))
            .Cast<Area?>().FirstOrDefault();
        Columns = TableColumns.Of(table, header, _range);
        First = first ?? FindFirst();
        Columns = table.IsSheet ? Columns.WithPattern(header.Top, First, hasBorders: _range is not null) : Columns;
    }

    public TemplateTable Table { get; }

    public Header Header { get; }

    public TableColumns Columns { get; private set; }

    /// <summary>The row of the first record, or of the sample.</summary>
    public int First { get; }

    /// <summary>The last row that holds a record, or null if there is none.</summary>
    public int? LastRecord
    {
        get
        {
            int last = LastInRange ?? LastOfRun();
            while (last >= First && IsEmpty(last))
            {
                last--;
            }

            return last >= First ? last : null;
        }
    }

    /// <summary>In an Excel table or a database range, the last row before any totals.</summary>
    public int? LastInRange => _range is { } range && range.HasRow(First)
        ? Table.Rows.SkipWhile(row => row.Index <= First).TakeWhile(row => row.Index <= range.Bottom)
            .Where(row => row.Index == range.Bottom ? IsTotals(row.Index) : HasTotal(row.Index))
            .Select(row => row.Index - 1)
            .FirstOrDefault(range.Bottom)
        : null;

    /// <summary>With no judgement: the records start under the header and take the whole width.</summary>
    public static TableRows Whole(TemplateTable table, Header header) =>
        new(table, header, header.Bottom + 1) { Columns = TableColumns.All(table) };

    /// <summary>A row's cells within the table.</summary>
    public TemplateCell[] CellsOf(int row) =>
        [.. (Table.RowAt(row)?.Cells ?? []).Where(cell => Columns.Has(cell.Column))];

    /// <summary>Formulas do not count, as a form has them in its unused lines.</summary>
    public bool IsEmpty(int row) => !CellsOf(row).Any(cell => cell.IsConstant);

    /// <summary>Whether a row is filled as another is: most of the same cells, and no text for a number.</summary>
    public bool IsLike(int model, int row)
    {
        TemplateRow? own = Table.RowAt(row);
        (TemplateCell Model, TemplateCell? Own)[] pairs =
        [
            .. CellsOf(model).Where(HasContent).Select(cell => (cell, own?.At(cell.Column))),
        ];
        return !IsEmpty(row) && pairs.Length > 0
            && pairs.Count(pair => HasContent(pair.Own)) * 3 >= pairs.Length * 2
            && !pairs.Any(pair => !pair.Model.IsText && pair.Own is { IsText: true });
    }

    /// <summary>
    /// The formulas for the records after the pattern's, by column, where they differ from it. The next row has them;
    /// or, if the only record is kept, there is nothing to learn them from.
    /// </summary>
    public Dictionary<int, string> LaterFormulas(int pattern, bool isKept)
    {
        if (isKept || Table.Syntax is not { } syntax || !(LastRecord > pattern || HasOnlyFormulas(pattern + 1)))
        {
            return [];
        }

        return CellsOf(pattern + 1)
            .Where(cell => Table.ReadsOwnRow(cell, pattern + 1) && ShapeAt(pattern, cell) is { } first
                && first != FormulaFacts.ShapeOf(cell) && ShapeAt(pattern + 2, cell) != first)
            .ToDictionary(cell => cell.Column, cell => Tokens.CopiedUp(cell.Formula!, syntax));
    }

    private static bool HasContent(TemplateCell? cell) => cell is { IsConstant: true } or { Formula: not null };

    private string? ShapeAt(int row, TemplateCell like) => FormulaFacts.ShapeOf(Table.RowAt(row)?.At(like.Column));

    private bool HasOnlyFormulas(int row) => IsEmpty(row) && !HasTotal(row);

    private TotalLabel LabelOf(int row) => CellsOf(row).FirstOrDefault(cell => cell.IsConstant) is { } label
        ? TotalLabels.Of(Encoding.UTF8.GetBytes(label.Text.Trim()))
        : TotalLabel.None;

    private bool HasTotal(int row) =>
        Table.TotalRows.Contains(row) || CellsOf(row).Any(cell => Table.IsTotal(cell, row, Header.Bottom + 1));

    private bool IsTotals(int row) => HasTotal(row) || LabelOf(row) >= TotalLabel.Word;

    private int FindFirst()
    {
        int top = Header.Bottom + 1;
        for (int row = top + 1; !Header.IsByPosition && row <= top + LongestLeadIn && !IsTotals(row); row++)
        {
            if (IsSample(row) && Enumerable.Range(top, row - top).All(above => LeadsTo(above, row)))
            {
                return row;
            }
        }

        return top;
    }

    /// <summary>
    /// Whether a row has a formula of its own, or else a number, and a value under each of the names.
    /// </summary>
    private bool IsSample(int row) =>
        CellsOf(row).Any(cell => Table.ReadsOwnRow(cell, row))
        || (Header.Columns.Count > 1 && CellsOf(row).Any(cell => cell.IsNumber) && LabelOf(row) == TotalLabel.None
            && Header.Columns.Keys.All(column => HasContent(Table.RowAt(row)?.At(column))));

    /// <summary>Whether a row is a spacer, a row of units or an opening balance above a sample.</summary>
    private bool LeadsTo(int row, int sample)
    {
        TemplateCell[] cells = [.. CellsOf(row).Where(HasContent)];
        TemplateCell[] formulas = [.. CellsOf(sample).Where(cell => Table.ReadsOwnRow(cell, sample))];
        if (formulas.Length > 0)
        {
            bool lacksThem = formulas.All(formula => Table.RowAt(row)?.At(formula.Column) is not { } own
                || !Table.ReadsOwnRow(own, row));
            bool isCarried = formulas.SelectMany(cell => Table.References(cell, Table)).Any(
                reference => reference.Top == row && reference.Bottom == row);
            return lacksThem && (isCarried || !FillsAllNames(row) || cells.All(cell => cell.IsText))
                && !IsPartOfTotal(row, unless: isCarried || cells.Any(cell => cell.IsText));
        }

        bool isSpacer =
            cells is [] && (Table.IsSheet || Table.RowAt(row)?.Cells.Count < Table.RowAt(sample)?.Cells.Count);
        bool isUnits = cells is [_, ..] && cells.All(cell => cell.IsText) && (!FillsAllNames(row) || cells.Any(IsUnit));
        return (isSpacer || isUnits) && !IsPartOfTotal(row, unless: false);

        static bool IsUnit(TemplateCell cell) => cell.Text.Trim() is ['(', .., ')'] or "%" or "€" or "$" or "£";
    }

    private bool FillsAllNames(int row) => Header.Columns.Keys.All(column => HasContent(Table.RowAt(row)?.At(column)));

    /// <summary>A total whose range starts at a row shows that its author took it for a record.</summary>
    private bool IsPartOfTotal(int row, bool unless) => !unless && Table.Rows
        .SelectMany(
            below => below.Cells.Where(cell => cell.Formula is { } formula && FormulaFacts.IsAggregate(formula)))
        .SelectMany(cell => Table.References(cell, Table))
        .Any(reference => reference.Top == row && Columns.Has(reference.Left));

    /// <summary>
    /// The end of the records that follow the first without a gap, less a remark or a charge under them.
    /// </summary>
    private int LastOfRun()
    {
        int last = First;
        while (!IsEmpty(First) && Continues(last + 1))
        {
            last++;
        }

        while (last > First && !IsLike(First, last) && IsFooter(last))
        {
            last--;
        }

        return last;
    }

    private bool Continues(int row) =>
        !IsEmpty(row) && !IsTotals(row)
        && (Table.IsSheet || Table.RowAt(row)!.Cells.Count == Table.RowAt(First)!.Cells.Count)
        && CellsOf(row).Where(cell => cell.Formula is not null).All(cell => IsOfRecord(cell, row));

    /// <summary>
    /// A formula like the one above it; or in a row like that, one that looks no further than a record's.
    /// </summary>
    private bool IsOfRecord(TemplateCell formula, int row) =>
        FormulaFacts.ShapeOf(formula) == ShapeAt(row - 1, formula)
        || FormulaFacts.ShapeOf(formula) == ShapeAt(First, formula)
        || (Table.IsSheet && IsLike(row - 1, row)
            && (Table.ReadsOwnRow(formula, row) || !Table.References(formula, Table).Any()));

    private bool IsFooter(int row)
    {
        TemplateCell[] cells = [.. CellsOf(row).Where(HasContent)];
        bool lacksFormulas = CellsOf(First).Any(cell => cell.Formula is not null) && cells.All(cell => cell.IsConstant);
        bool isRemark = cells is [{ IsText: true } only]
            && (only.Text.Trim().Split(' ').Length > 2 || only.Text.TrimEnd().EndsWith(':')
                || Table.MergeAt(row, only.Column) is not null);
        return lacksFormulas || isRemark || LabelOf(row) != TotalLabel.None;
    }
}
