using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Templates.Planning;

/// <summary>
/// What the rows under a header are: a lead-in such as units, the records that are there, and the rest.
/// </summary>
internal sealed class TableRows
{
    private readonly Area? _range;
    private readonly Lazy<int?> _lastRecord;

    /// <summary>The first record's row is found, unless it is given.</summary>
    public TableRows(TemplateTable table, Header header, int? first)
    {
        (Table, Header) = (table, header);
        _range = table.Ranges
            .Where(range => range.Top >= header.Top && range.Top <= header.Bottom + 1 && range.Bottom > header.Bottom)
            .Where(range => header.Columns.Count == 0 || header.Columns.Keys.Any(range.HasColumn))
            .Cast<Area?>().FirstOrDefault();
        Columns = TableColumns.Of(table, header, _range);
        First = first ?? new LeadIn(this).FindFirstRecord();
        Columns = table.IsSheet ? Columns.WithPattern(header, First, hasBorders: _range is not null) : Columns;
        _lastRecord = new Lazy<int?>(FindLastRecord);
    }

    public TemplateTable Table { get; }

    public Header Header { get; }

    public TableColumns Columns { get; private set; }

    /// <summary>The row of the first record, or of the sample.</summary>
    public int First { get; }

    /// <summary>The last row that holds a record, or null if there is none.</summary>
    public int? LastRecord => _lastRecord.Value;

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

    public TemplateCell? At(int row, int column) => Table.RowAt(row)?.At(column);

    /// <summary>A row's cells within the table that have a value or a formula.</summary>
    public TemplateCell[] CellsOf(int row) =>
        [.. (Table.RowAt(row)?.Cells ?? []).Where(cell => cell.HasContent && Columns.Has(cell.Column))];

    /// <summary>Formulas do not count, as a form has them in its unused lines.</summary>
    public bool IsEmpty(int row) => !CellsOf(row).Any(cell => cell.IsConstant);

    public bool FillsAllNames(int row) => Header.Columns.Keys.All(column => At(row, column)?.HasContent == true);

    /// <summary>Whether a row is filled as the first record is: most of its cells, and no text for a number.</summary>
    public bool IsLikeRecord(int row) => IsLike(First, row);

    public bool IsLike(int model, int row)
    {
        (TemplateCell Model, TemplateCell? Own)[] pairs =
        [
            .. CellsOf(model).Where(cell => !Table.IsCoveredFromAbove(row, cell.Column))
                .Select(cell => (cell, At(row, cell.Column))),
        ];
        return !IsEmpty(row) && pairs.Length > 0
            && pairs.Count(pair => pair.Own?.HasContent == true) * 3 >= pairs.Length * 2
            && !pairs.Any(pair => !pair.Model.IsText && pair.Own is { IsText: true });
    }

    public TotalLabel LabelOf(int row) => CellsOf(row).FirstOrDefault(cell => cell.IsConstant) is { } label
        ? RowLabels.AsTotal(label.Text)
        : TotalLabel.None;

    public bool HasTotal(int row) =>
        Table.TotalRows.Contains(row) || CellsOf(row).Any(cell => Table.IsTotal(cell, row, Header.Bottom + 1));

    public bool IsTotals(int row) => HasTotal(row) || LabelOf(row) >= TotalLabel.Word;

    private int? FindLastRecord()
    {
        int last = LastInRange ?? new OldRows(this).FindLast();
        while (last >= First && IsEmpty(last))
        {
            last--;
        }

        return last >= First ? last : null;
    }
}
