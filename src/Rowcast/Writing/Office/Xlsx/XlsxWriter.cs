using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Writes <see cref="XlsxFormat"/>. Rows and cells have their addresses, which the standard leaves optional but
/// many readers need.
/// </summary>
internal sealed class XlsxWriter : PackagedDocumentWriter
{
    /// <summary>Excel's limit, in points.</summary>
    private const int TallestRow = 409;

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
        string? header = Table.HasHeader && columns.Length > 0 ? HeaderRow(columns) : null;
        _workbook = new FreshWorkbook(Package, columns, header);
        RowsPerSheet = SheetLimits.Rows - (header is null ? 0 : 1);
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
        var number = new RowNumber((int)(SheetLimits.Rows - RowsPerSheet + (row.Number % RowsPerSheet) + 1));
        output.Write("<row r=\""u8);
        number.Write(output);
        output.Write((byte)'>');
        int tagEnd = output.Length - 1, lines = 1;
        foreach (FreshColumn column in _columns)
        {
            lines = Math.Max(lines, column.Write(row, number, output));
        }

        if (row.StoredCount > _columns.Length)
        {
            WriteExtraCells(row, number, output);
        }

        output.Write("</row>"u8);
        if (lines > 1)
        {
            InsertHeight(lines, tagEnd, output);
        }
    }

    /// <summary>Without a height, LibreOffice prints only a row's first line.</summary>
    private static void InsertHeight(int lines, int tagEnd, OutputBuffer output)
    {
        Span<byte> height = stackalloc byte[OutputBuffer.Stride];
        Utf8.TryWrite(
            height,
            CultureInfo.InvariantCulture,
            $" ht=\"{Math.Min(lines * FreshWorkbook.LineHeight, TallestRow)}\"",
            out int length);
        output.PadBefore(tagEnd, (byte)' ', length);
        height[..length].CopyTo(output.Written[tagEnd..]);
    }

    private void WriteExtraCells(in Row row, in RowNumber number, OutputBuffer output)
    {
        Sheets.RequireColumns(row);
        for (int column = _columns.Length; column < row.StoredCount; column++)
        {
            output.Write($"<c r=\"{CellAddress.ColumnLetters(column)}");
            number.Write(output);
            _cells.WriteText(row, column, name: null, output);
        }
    }

    private string HeaderRow(SheetColumn[] columns)
    {
        var row = new OutputBuffer();
        row.Write("<row r=\"1\">"u8);
        int tagEnd = row.Length - 1, lines = 1;
        foreach ((int index, (SheetColumn column, string name)) in columns.Zip(Table.Names).Index())
        {
            row.Write($"<c s=\"{FreshStyles.HeaderFor(column.Look.Type)}\" r=\"{new CellAddress(0, index)}\"");
            row.Write(_cells.Text(name, Table.File, Table.HeaderLine));
            lines = Math.Max(lines, column.LinesOf(Encoding.UTF8.GetBytes(name)));
        }

        InsertHeight(lines, tagEnd, row);
        return $"{row}</row>";
    }
}
