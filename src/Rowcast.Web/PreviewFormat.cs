using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Json;

namespace Rowcast.Web;

/// <summary>The first columns' names and types, and the rows with their lines, as JSON for the page's table.</summary>
internal sealed record PreviewFormat : OutputFormat
{
    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(context);

    private sealed class Writer(WriterContext context) : TextDocumentWriter(context)
    {
        private const int MostColumns = 60;
        private const int LongestCell = 300;

        private int Shown => Math.Min(Table.Names.Count, MostColumns);

        protected override void WriteHead(OutputBuffer output)
        {
            IEnumerable<string> columns = Enumerable.Range(0, Shown).Select(column =>
                $"{{\"name\":{JsonEscaper.Quote(Table.Names[column])},\"type\":\"{Context.Types[column].Type.ToString().ToLowerInvariant()}\"}}");
            output.Write($"{{\"width\":{Table.Names.Count},\"columns\":[{string.Join(',', columns)}],\"rows\":[");
        }

        protected override void WriteRow(in Row row, OutputBuffer output)
        {
            output.Write($"{(row.Number > 0 ? "," : "")}{{\"line\":{row.Line},\"cells\":[");
            for (int column = 0; column < Shown; column++)
            {
                ReadOnlySpan<byte> cell = row[column];
                output.Write(column > 0 ? ",\"" : "\"");
                JsonEscaper.Text.Write(cell[..Math.Min(cell.Length, LongestCell)], output);
                output.Write(cell.Length > LongestCell ? "…\"" : "\"");
            }

            output.Write("]}");
        }

        protected override void WriteTail(long rows, OutputBuffer output) => output.Write("]}");
    }
}
