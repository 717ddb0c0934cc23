using Rowcast.Rows;
using Rowcast.Writing.Office.Packaging;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Writes <see cref="XlsxFormat"/>. Most of the time goes into compression, so rows and cells have no addresses: each follows the one
/// before it, and an empty cell is written to keep its place.
/// </summary>
internal sealed class XlsxWriter : PackagedDocumentWriter
{
    private readonly string _sheet;
    private readonly XlsxCells _cells = new();
    private readonly FreshStyles _styles = new();
    private readonly FreshColumn[] _columns;
    private readonly FreshWorkbook _workbook;
    private long _rowsInEarlierSheets;

    public XlsxWriter(XlsxFormat format, WriterContext context)
        : base(context)
    {
        Sheets.RequireColumns(Table);
        _sheet = format.Sheet;
        SheetColumn[] columns = SheetColumn.Fit(context);
        _columns = [.. columns.Select((column, index) => new FreshColumn(context, index, column, _cells, _styles))];
        string? header = Table.HasHeader && columns.Length > 0 ? $"<row>{string.Concat(columns.Select(HeaderCell))}</row>" : null;
        _workbook = new FreshWorkbook(Package, columns, header);
        RowsPerSheet = Sheets.MaxRows - (header is null ? 0 : 1);
    }

    protected override long RowsPerSheet { get; }

    public override void Begin()
    {
        _workbook.Begin(_styles);
        _workbook.BeginSheet(_sheet);
    }

    public override void End(long rows)
    {
        _workbook.EndSheet(rows - _rowsInEarlierSheets);
        _workbook.End();
    }

    protected override void StartSheet(int number, in Row first)
    {
        string name = Sheets.NameOf(_sheet, number);
        Sheets.WarnOfNewSheet(Context.Log, first, name);
        _workbook.EndSheet(RowsPerSheet);
        _rowsInEarlierSheets += RowsPerSheet;
        _workbook.BeginSheet(name);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write("<row>"u8);
        foreach (FreshColumn column in _columns)
        {
            column.Write(row, output);
        }

        if (row.StoredCount > _columns.Length)
        {
            WriteExtraCells(row, output);
        }

        output.Write("</row>"u8);
    }

    private void WriteExtraCells(in Row row, OutputBuffer output)
    {
        Sheets.RequireColumns(row);
        for (int column = _columns.Length; column < row.StoredCount; column++)
        {
            output.Write("<c"u8);
            _cells.WriteText(row, column, name: null, output);
        }
    }

    private string HeaderCell(SheetColumn column, int index) =>
        $"<c s=\"{(column.Look.Type is ColumnType.Text or ColumnType.Boolean ? FreshStyles.Header : FreshStyles.RightHeader)}\""
        + _cells.Text(Table.Names[index], Table.File, Table.HeaderLine);
}
