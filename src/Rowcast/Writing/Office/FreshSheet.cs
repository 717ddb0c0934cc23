using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Writing.Office;

/// <summary>Writes one table into a sheet of a fresh workbook, and what does not fit into further ones.</summary>
internal abstract class FreshSheet(FreshBook book, string name, WriterContext context)
    : PackagedDocumentWriter(context, book.Package)
{
    private long _rowsInEarlierSheets;

    /// <summary>What the workbook has to write around this table.</summary>
    public Action? Before { get; set; }

    public Action? After { get; set; }

    protected sealed override long RowsPerSheet { get; } = SheetLimits.Rows - (HasHeader(context.Table) ? 1 : 0);

    public static bool HasHeader(Table table) => table.HasHeader && table.Names.Count > 0;

    public sealed override void Begin()
    {
        Before?.Invoke();
        BeginSheet(name);
    }

    public sealed override void End(long rows)
    {
        EndSheet(rows - _rowsInEarlierSheets);
        After?.Invoke();
    }

    protected sealed override void StartSheet(int number, in Row first)
    {
        string next = book.Names.After(name, number);
        Sheets.WarnOfNewSheet(Context.Log, first, next);
        EndSheet(RowsPerSheet);
        _rowsInEarlierSheets += RowsPerSheet;
        BeginSheet(next);
    }

    protected abstract void BeginSheet(string sheet);

    /// <summary><paramref name="rows"/> does not count the header.</summary>
    protected abstract void EndSheet(long rows);
}
