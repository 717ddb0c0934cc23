using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvToXml;

/// <summary>A <c>data</c> element with an <c>ln</c> for each line.</summary>
/// <param name="Tags">Names for the first values. An empty one, like a missing one, is made of letters.</param>
/// <param name="HeadRows">How many of the first rows are numbered and set apart in an <c>hd</c> element.</param>
/// <param name="Stylesheet">With one, the document is in ISO-8859-1 and says so.</param>
internal sealed record CsvToXmlFormat(string[] Tags, int HeadRows, string? Stylesheet) : OutputFormat
{
    private const int Letters = 26;

    /// <summary>
    /// The tags lengthen with the column, so a row's size grows with the square of its values: here it is 26 MB.
    /// </summary>
    private const int MostLettered = 1000 * Letters;

    internal override void Validate() => XmlProlog.RequireStylesheet(Stylesheet);

    internal override DocumentWriter CreateWriter(WriterContext context) =>
        new Writer(this, Stylesheet is null ? context : context with { Output = new Latin1XmlStream(context.Output) });

    /// <summary>a to z, then aa, bb and so on to zz, then aaa.</summary>
    private static string LetterTag(int column, string? file) => column < MostLettered
        ? new((char)('a' + (column % Letters)), 1 + (column / Letters))
        : throw RowcastException.InFile(
            "too-many-columns",
            string.Create(
                CultureInfo.InvariantCulture,
                $"a line has more than {MostLettered:N0} values, which is the limit for tags of letters; "
                + $"use rowcast --to xml"),
            file);

    private CellMarkup MarkupFor(int column, string file)
    {
        string tag = column < Tags.Length && Tags[column].Length > 0 ? Tags[column] : LetterTag(column, file);
        return new CellMarkup($"<{tag}>", $"</{tag}>", $"<{tag}/>");
    }

    private sealed class Writer(CsvToXmlFormat format, WriterContext context) : TextDocumentWriter(context)
    {
        private readonly Literal _rowStart = new("<ln>");
        private readonly Literal _rowEnd = new("</ln>\n");
        private readonly RowTemplate _cells = new(
            new SparingXmlEscaper(), context.Table.Names.Count, column => format.MarkupFor(column, context.Table.File));

        protected override void WriteHead(OutputBuffer output)
        {
            output.Write(format.Stylesheet is null ? "" : "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n");
            output.Write($"{XmlProlog.Stylesheet(format.Stylesheet)}<data>\n");
        }

        protected override void WriteRow(in Row row, OutputBuffer output)
        {
            if (row.Number < format.HeadRows)
            {
                WriteHeadRow(row, output);
                return;
            }

            output.Write(_rowStart);
            XmlCells.Write(_cells, row, Table, output);
            output.Write(_rowEnd);
        }

        protected override void WriteTail(long rows, OutputBuffer output) =>
            output.Write(rows > 0 && rows < format.HeadRows ? "</hd>\n</data>\n" : "</data>\n");

        private void WriteHeadRow(in Row row, OutputBuffer output)
        {
            output.Write($"{(row.Number == 0 ? "<hd>\n" : "")}<ln{row.Number}>");
            XmlCells.Write(_cells, row, Table, output);
            output.Write($"</ln{row.Number}>\n{(row.Number == format.HeadRows - 1 ? "</hd>\n" : "")}");
        }
    }
}
