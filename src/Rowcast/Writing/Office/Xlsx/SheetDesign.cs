using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>The columns and the header of the sheets for one table. It never changes, so workbooks share it.</summary>
internal sealed class SheetDesign
{
    /// <summary>Excel's limit, in points.</summary>
    private const int TallestRow = 409;

    public SheetDesign(TableContext data, FreshStyles styles)
    {
        Sheets.RequireColumns(data.Table);
        Columns = SheetColumn.Fit(data);
        Writers = [.. Columns.Select((column, index) => new FreshColumn(data, index, column, Cells, styles))];
        Header = FreshSheet.HasHeader(data.Table) ? HeaderRow(data.Table) : null;
    }

    public XlsxCells Cells { get; } = new();

    public SheetColumn[] Columns { get; }

    public FreshColumn[] Writers { get; }

    /// <summary>The markup of the first row, or null for no header.</summary>
    public string? Header { get; }

    /// <summary>Without a height, LibreOffice prints only a row's first line.</summary>
    public static void InsertHeight(int lines, int tagEnd, OutputBuffer output)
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

    private string HeaderRow(Table table)
    {
        var row = new OutputBuffer();
        row.Write("<row r=\"1\">"u8);
        int tagEnd = row.Length - 1, lines = 1;
        foreach ((int index, (SheetColumn column, string name)) in Columns.Zip(table.Names).Index())
        {
            row.Write($"<c s=\"{FreshStyles.HeaderFor(column.Look.Type)}\" r=\"{new CellAddress(0, index)}\"");
            row.Write(Cells.Text(name, table.File, table.HeaderLine));
            lines = Math.Max(lines, column.LinesOf(Encoding.UTF8.GetBytes(name)));
        }

        InsertHeight(lines, tagEnd, row);
        return $"{row}</row>";
    }
}
