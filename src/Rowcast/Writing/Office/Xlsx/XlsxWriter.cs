using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Rows;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// Writes <see cref="XlsxFormat"/>. Rows and cells have their addresses, which the standard leaves optional but
/// many readers need.
/// </summary>
internal sealed class XlsxWriter(FreshWorkbook book, SheetDesign design, string name, WriterContext context)
    : FreshSheet(book, name, context)
{
    private readonly FreshColumn[] _columns = design.Writers;

    protected override void BeginSheet(string sheet) => book.BeginSheet(sheet, design);

    protected override void EndSheet(long rows) => book.EndSheet(rows);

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
            SheetDesign.InsertHeight(lines, tagEnd, output);
        }
    }

    private void WriteExtraCells(in Row row, in RowNumber number, OutputBuffer output)
    {
        Sheets.RequireColumns(row);
        for (int column = _columns.Length; column < row.StoredCount; column++)
        {
            output.Write($"<c r=\"{CellAddress.ColumnLetters(column)}");
            number.Write(output);
            design.Cells.WriteText(row, column, name: null, output);
        }
    }
}
