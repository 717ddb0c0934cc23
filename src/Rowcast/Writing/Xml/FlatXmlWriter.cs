using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Xml;

namespace Rowcast.Writing.Xml;

/// <summary>Writes <see cref="XmlFormat"/>.</summary>
internal sealed class FlatXmlWriter : TextDocumentWriter
{
    private readonly XmlFormat _format;
    private readonly RowTemplate _template;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;
    private readonly int _headRows;
    private readonly Func<int, string?> _nameOf;

    public FlatXmlWriter(XmlFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _headRows = format.Quirks?.HeadRows ?? 0;
        Func<int, string?> nameOf = _nameOf = format.Quirks?.Naming(Table) ?? context.NameColumns("XML", (name, _) => XmlNames.MakeValid(name));
        XmlEscaper escaper = format.Quirks?.Escaper ?? (format.Attributes ? XmlEscaper.Attribute : XmlEscaper.Text);
        _template = new RowTemplate(escaper, Table.Names.Count, column => nameOf(column) is { } name ? MarkupFor(name) : CellMarkup.Omitted);
        _rowStart = new Literal($"{format.Indent}<{format.Row}{(format.Fragment ? Namespaces : "")}{(format.Attributes ? "" : ">")}");
        _rowEnd = new Literal(format.Attributes ? "/>\n" : $"{NewLine(1)}</{format.Row}>\n");
    }

    private string Namespaces =>
        (_format.Namespace is null ? "" : $" xmlns=\"{XmlEscaper.Attribute.Escape(_format.Namespace)}\"")
        + (_format.Empty == XmlEmpty.Nil ? " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"" : "");

    public override BatchHandler CreateHandler() =>
        Context.Trace is { } trace ? new FlatTrace(base.CreateHandler(), _format, Table, _nameOf, trace) : base.CreateHandler();

    protected override void WriteHead(OutputBuffer output)
    {
        Context.Trace?.Invoke(new TraceMark(new NodeOrigin(NodeKind.Element), Table.File, Line: 0));
        if (!_format.Fragment)
        {
            output.Write(
                $"{_format.Quirks?.Declaration ?? XmlProlog.Declaration}{XmlProlog.Stylesheet(_format.Stylesheet)}<{_format.Root}{Namespaces}>\n");
        }
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        if (row.Number < _headRows)
        {
            WriteHeadRow(row, output);
            return;
        }

        output.Write(_rowStart);
        WriteCells(row, output);
        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output)
    {
        output.Write(rows > 0 && rows < _headRows ? "</hd>\n" : "");
        output.Write(_format.Fragment ? "" : $"</{_format.Root}>\n");
    }

    private void WriteHeadRow(in Row row, OutputBuffer output)
    {
        output.Write($"{(row.Number == 0 ? "<hd>\n" : "")}<{_format.Row}{row.Number}>");
        WriteCells(row, output);
        output.Write($"</{_format.Row}{row.Number}>\n{(row.Number == _headRows - 1 ? "</hd>\n" : "")}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteCells(in Row row, OutputBuffer output)
    {
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!_template.WriteCell(row, column, output))
            {
                XmlEscaper.WarnOfReplacement(row, Table.NameOf(column));
            }
        }
    }

    private string NewLine(int depth) => _format.Indent.Length == 0 ? "" : "\n" + string.Concat(Enumerable.Repeat(_format.Indent, depth));

    private CellMarkup MarkupFor(string name)
    {
        string start = _format.Attributes ? $" {name}=\"" : $"{NewLine(2)}<{name}";
        string empty = _format.Empty switch
        {
            XmlEmpty.Omit => "",
            XmlEmpty.Nil => start + " xsi:nil=\"true\"/>",
            _ => start + (_format.Attributes ? "\"" : _format.Quirks is { EndsEmptyElements: true } ? $"></{name}>" : "/>"),
        };
        return _format.Attributes ? new CellMarkup(start, "\"", empty) : new CellMarkup(start + ">", $"</{name}>", empty);
    }
}
