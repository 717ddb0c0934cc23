using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>
/// The bare table that <c>csvfix to_xml</c> writes when it has no layout. Each row has the cells that it was read with.
/// </summary>
internal sealed record XhtmlTableFormat : OutputFormat
{
    public string Indent { get; init; } = "    ";

    internal override void Validate() => XmlArguments.RequireIndent(Indent);

    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(Indent, context);

    private sealed class Writer(string indent, WriterContext context) : TextDocumentWriter(context)
    {
        private readonly RowTemplate _cells =
            new(CsvFixEscapers.Text, context.Table.Names.Count, _ => new CellMarkup("<td>", "</td>"));
        private readonly Literal _rowStart = new($"{indent}<tr>\n{indent}{indent}");
        private readonly Literal _rowEnd = new($"\n{indent}</tr>\n");

        protected override void WriteHead(OutputBuffer output) => output.Write("<table>\n"u8);

        protected override void WriteRow(in Row row, OutputBuffer output)
        {
            output.Write(_rowStart);
            XmlCells.Write(_cells, row, Table, output);
            output.Write(_rowEnd);
        }

        protected override void WriteTail(long rows, OutputBuffer output) => output.Write("</table>\n"u8);
    }
}
