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
    private readonly Func<int, string> _nameOf;

    public FlatXmlWriter(XmlFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _nameOf = context.NameColumns("XML", (name, _) => XmlNames.MakeValid(name));
        XmlEscaper escaper = format.Attributes ? XmlEscaper.Attribute : XmlEscaper.Text;
        _template = new RowTemplate(escaper, Table.Names.Count, column => MarkupFor(_nameOf(column)));
        _rowStart = new Literal(
            $"{format.Indent}<{format.Row}{(format.Fragment ? Namespaces : "")}{(format.Attributes ? "" : ">")}");
        _rowEnd = new Literal(format.Attributes ? "/>\n" : $"{NewLine(1)}</{format.Row}>\n");
    }

    private string Namespaces =>
        (_format.Namespace is null ? "" : $" xmlns=\"{XmlEscaper.Attribute.Escape(_format.Namespace)}\"")
        + (_format.Empty == XmlEmpty.Nil ? " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"" : "");

    public override BatchHandler CreateHandler() =>
        Context.Trace is { } trace
            ? new FlatTrace(base.CreateHandler(), _format, Table, _nameOf, trace)
            : base.CreateHandler();

    protected override void WriteHead(OutputBuffer output)
    {
        Context.Trace?.Invoke(new TraceMark(new NodeOrigin(NodeKind.Element), Table.File, Line: 0));
        if (!_format.Fragment)
        {
            output.Write($"{XmlProlog.Declaration}{XmlProlog.Stylesheet(_format.Stylesheet)}");
            output.Write($"<{_format.Root}{Namespaces}>\n");
        }
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(_rowStart);
        XmlCells.Write(_template, row, Table, output);
        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output) =>
        output.Write(_format.Fragment ? "" : $"</{_format.Root}>\n");

    private string NewLine(int depth) =>
        _format.Indent.Length == 0 ? "" : "\n" + string.Concat(Enumerable.Repeat(_format.Indent, depth));

    private CellMarkup MarkupFor(string name)
    {
        string start = _format.Attributes ? $" {name}=\"" : $"{NewLine(2)}<{name}";
        string empty = _format.Empty switch
        {
            XmlEmpty.Omit => "",
            XmlEmpty.Nil => start + " xsi:nil=\"true\"/>",
            _ => start + (_format.Attributes ? "\"" : "/>"),
        };
        return _format.Attributes
            ? new CellMarkup(start, "\"", empty)
            : new CellMarkup(start + ">", $"</{name}>", empty);
    }
}
