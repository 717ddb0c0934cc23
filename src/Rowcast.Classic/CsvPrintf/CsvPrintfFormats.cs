using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Bash;
using Rowcast.Writing.Printf;
using Rowcast.Writing.Xml;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>Given the table, says what the cell at each position is called, or null to leave that cell out.</summary>
internal delegate Func<int, string?> ColumnNaming(Table table);

/// <summary>The bytes of coreutils' printf in the C locale.</summary>
internal sealed record CoreutilsFormat(string Format) : OutputFormat
{
    private static readonly CoreutilsRules Rules = new();

    internal override void Validate() => FormatParser.Parse(Format, Rules);

    internal override DocumentWriter CreateWriter(WriterContext context) => new PrintfWriter(Format, Rules, context);
}

/// <summary>
/// Assignments for bash alone, in ASCII and each with a semicolon. Without a naming, a row is an array.
/// </summary>
internal sealed record CsvPrintfBash(ColumnNaming? Naming) : OutputFormat
{
    internal override DocumentWriter CreateWriter(WriterContext context)
    {
        var style = new AssignmentStyle(new AnsiQuoter(), BashNames.IsReserved, "-p") { Terminator = ";" };
        return Naming is null
            ? new AssignmentWriter(style, AssignmentWriter.ArrayName, context)
            : new AssignmentWriter(style, Naming(context.Table), context);
    }
}

/// <summary>A JSON text sequence in ASCII.</summary>
internal sealed record CsvPrintfJson(ColumnNaming Naming, bool Arrays) : OutputFormat
{
    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(this, context);

    private sealed class Writer : TextDocumentWriter
    {
        private readonly RowTemplate _cells;
        private readonly Literal _rowStart;
        private readonly Literal _rowEnd;

        public Writer(CsvPrintfJson format, WriterContext context)
            : base(context)
        {
            var escaper = new AsciiJsonEscaper();
            Func<int, string?> nameOf = format.Naming(Table);
            int first = Enumerable.Range(0, Table.Names.Count).FirstOrDefault(column => nameOf(column) is not null);
            _cells = new RowTemplate(escaper, Table.Names.Count, MarkupFor);
            _rowStart = new Literal(format.Arrays ? "\x1E[" : "\x1E{");
            _rowEnd = new Literal(format.Arrays ? "]\n" : "}\n");

            CellMarkup MarkupFor(int column)
            {
                if (nameOf(column) is not { } name)
                {
                    return CellMarkup.Omitted;
                }

                string member = format.Arrays ? "" : $"\"{escaper.Escape(name)}\":";
                return new CellMarkup($"{(column == first ? "" : ",")}{member}\"", "\"");
            }
        }

        protected override void WriteRow(in Row row, OutputBuffer output)
        {
            output.Write(_rowStart);
            for (int column = 0; (column = _cells.WriteOrdinary(row, column, output)) < row.Count; column++)
            {
                _cells.WriteCell(row, column, output);
            }

            output.Write(_rowEnd);
        }
    }
}

/// <summary>A <c>csv</c> element with a <c>row</c> for each row. An empty element has an end tag.</summary>
internal sealed record CsvPrintfXml(ColumnNaming Naming) : OutputFormat
{
    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(Naming(context.Table), context);

    private sealed class Writer(Func<int, string?> nameOf, WriterContext context) : TextDocumentWriter(context)
    {
        private readonly Literal _rowStart = new("  <row>");
        private readonly Literal _rowEnd = new("\n  </row>\n");
        private readonly RowTemplate _cells = new(
            new RestrictedXmlEscaper(),
            context.Table.Names.Count,
            column => nameOf(column) is { } tag ? new CellMarkup($"\n    <{tag}>", $"</{tag}>") : CellMarkup.Omitted);

        protected override void WriteHead(OutputBuffer output) => output.Write($"{XmlProlog.Declaration}<csv>\n");

        protected override void WriteRow(in Row row, OutputBuffer output)
        {
            output.Write(_rowStart);
            XmlCells.Write(_cells, row, Table, output);
            output.Write(_rowEnd);
        }

        protected override void WriteTail(long rows, OutputBuffer output) => output.Write("</csv>\n"u8);
    }
}
