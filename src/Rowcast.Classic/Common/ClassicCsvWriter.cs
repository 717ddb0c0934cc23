using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Csv;

namespace Rowcast.Classic.Common;

/// <summary>Writes <see cref="ClassicCsvFormat"/>.</summary>
internal sealed class ClassicCsvWriter : TextDocumentWriter
{
    /// <summary>
    /// Rows may be longer than the sample's, and cells past the template's columns take the slow way.
    /// </summary>
    private const int SpareColumns = 16;

    private readonly ClassicCsvFormat _format;
    private readonly byte _delimiter;
    private readonly Escaper _escaper;
    private readonly CellMarkup _quoted;
    private readonly RowTemplate _template;

    public ClassicCsvWriter(ClassicCsvFormat format, WriterContext context)
        : base(context)
    {
        char delimiter = format.Delimiter;
        (_format, _delimiter) = (format, (byte)delimiter);
        _escaper = CsvWriter.EscaperFor(format.QuotesAll ? "" : $"{delimiter}\r\n");
        _quoted = new CellMarkup("\"", $"\"{delimiter}");
        var bare = new CellMarkup("", $"{delimiter}");
        var quotedColumns = format.QuotedColumns.ToHashSet();
        _template = new RowTemplate(
            _escaper,
            Table.Names.Count + SpareColumns,
            column => format.QuotesAll || quotedColumns.Contains(column) ? _quoted : bare);
    }

    protected override void WriteHead(OutputBuffer output)
    {
        output.Write(string.IsNullOrEmpty(_format.HeaderLine) ? "" : _format.HeaderLine + "\n");
        if (!_format.RepeatsHeader || Table is not VerbatimTable { TypedHeader: [_, ..] header })
        {
            return;
        }

        foreach (byte[] name in header)
        {
            WriteCell(name, !ReadsBackBare(name), output);
        }

        output.Written[^1] = (byte)'\n';
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.StoredCount; column++)
        {
            bool isQuoted = _template[column] == _quoted
                || (_format.QuotesAsNeeded && _escaper.Special.IndexIn(row[column]) >= 0);
            if (!isQuoted && !ReadsBackBare(row[column]))
            {
                row.Warn(
                    "unquoted-field",
                    $"{column + 1}",
                    $"{VisibleText.Quote(row[column])} will not read back as one field; for CSV, add it to -sqf");
            }

            WriteCell(row[column], isQuoted, output);
        }

        output.Truncate(output.Length - Math.Min(row.StoredCount, 1));
        output.Write((byte)'\n');
    }

    private bool ReadsBackBare(ReadOnlySpan<byte> cell) =>
        cell is not [(byte)'"', ..] && !cell.ContainsAny(_delimiter, (byte)'\r', (byte)'\n');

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
