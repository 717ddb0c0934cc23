using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Classic.CsvFix.Matching;

/// <summary>Only the number of rows, after a first line if one is given.</summary>
internal sealed record RowCountFormat(string? HeaderLine) : OutputFormat
{
    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(HeaderLine, context);

    private sealed class Writer(string? headerLine, WriterContext context) : TextDocumentWriter(context)
    {
        protected override void WriteRow(in Row row, OutputBuffer output)
        {
        }

        protected override void WriteTail(long rows, OutputBuffer output)
        {
            output.Write(string.IsNullOrEmpty(headerLine) ? "" : headerLine + "\n");
            output.WriteNumber(rows);
            output.Write((byte)'\n');
        }
    }
}
