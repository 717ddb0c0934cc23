using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Csv;

/// <summary>Writes <see cref="CsvFormat"/> with <see cref="CsvQuirks"/>.</summary>
internal sealed class ClassicCsvWriter : TextDocumentWriter
{
    /// <summary>Rows may be longer than the sample's, and cells past the template's columns take the slow way.</summary>
    private const int SpareColumns = 16;

    private readonly CsvQuirks _quirks;
    private readonly byte _delimiter;
    private readonly Escaper _escaper;
    private readonly CellMarkup _quoted;
    private readonly RowTemplate _template;

    public ClassicCsvWriter(char delimiter, CsvQuirks quirks, WriterContext context)
        : base(context)
    {
        (_quirks, _delimiter) = (quirks, (byte)delimiter);
        _escaper = CsvWriter.EscaperFor(quirks.QuotesAll ? "" : $"{delimiter}\r\n{(quirks.QuotesCommas ? "," : "")}");
        _quoted = new CellMarkup("\"", $"\"{delimiter}");
        var bare = new CellMarkup("", $"{delimiter}");
        var quotedColumns = quirks.QuotedColumns.ToHashSet();
        _template = new RowTemplate(
            _escaper, Table.Names.Count + SpareColumns, column => quirks.QuotesAll || quotedColumns.Contains(column) ? _quoted : bare);
    }

    protected override void WriteHead(OutputBuffer output)
    {
        output.Write(_quirks.HeaderLine is null ? "" : _quirks.HeaderLine + "\n");
        if (!_quirks.RepeatsHeader || Table.TypedHeader.Count == 0)
        {
            return;
        }

        foreach ((byte[] name, bool wasQuoted) in Table.TypedHeader)
        {
            WriteCell(name, wasQuoted || name.Contains(_delimiter), output);
        }

        output.Written[^1] = (byte)'\n';
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.StoredCount; column++)
        {
            WriteCell(row[column], _template[column] == _quoted || _escaper.Special.IndexIn(row[column]) >= 0, output);
        }

        output.Truncate(output.Length - Math.Min(row.StoredCount, 1));
        output.Write((byte)'\n');
    }

    private void WriteCell(ReadOnlySpan<byte> cell, bool isQuoted, OutputBuffer output)
    {
        if (isQuoted)
        {
            output.Write(_quoted.Open);
            _escaper.Write(cell, output);
            output.Write(_quoted.Close);
        }
        else
        {
            output.Write(cell);
            output.Write(_delimiter);
        }
    }
}
