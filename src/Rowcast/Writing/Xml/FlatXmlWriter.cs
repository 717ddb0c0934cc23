using Rowcast.Rows;

namespace Rowcast.Writing.Xml;

/// <summary>Writes <see cref="XmlFormat"/>.</summary>
internal sealed class FlatXmlWriter : TextDocumentWriter
{
    private readonly XmlFormat _format;
    private readonly RowTemplate _template;
    private readonly Literal _rowStart;
    private readonly Literal _rowEnd;

    public FlatXmlWriter(XmlFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        string[] names = NameColumns();
        var taken = names.ToHashSet();
        _template = new RowTemplate(
            format.Attributes ? XmlEscaper.Attribute : XmlEscaper.Text,
            names.Length,
            column => MarkupFor(column < names.Length ? names[column] : ColumnNames.ForExtraCell(column, taken)));
        _rowStart = new Literal($"{format.Indent}<{format.Row}{(format.Fragment ? Namespaces : "")}{(format.Attributes ? "" : ">")}");
        _rowEnd = new Literal(format.Attributes ? "/>\n" : $"{NewLine(1)}</{format.Row}>\n");
    }

    private string Namespaces =>
        (_format.Namespace is null ? "" : $" xmlns=\"{XmlEscaper.Attribute.Escape(_format.Namespace)}\"")
        + (_format.Empty == XmlEmpty.Nil ? " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"" : "");

    protected override void WriteHead(OutputBuffer output) =>
        output.Write(_format.Fragment ? "" : $"{XmlProlog.Declaration}{XmlProlog.Stylesheet(_format.Stylesheet)}<{_format.Root}{Namespaces}>\n");

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(_rowStart);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!_template.WriteCell(row, column, output))
            {
                XmlEscaper.WarnOfReplacement(row, Table.NameOf(column));
            }
        }

        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output) => output.Write(_format.Fragment ? "" : $"</{_format.Root}>\n");

    private string[] NameColumns()
    {
        string[] valid = [.. Table.Names.Select(XmlNames.MakeValid)];
        string[] names = ColumnNames.MakeUnique(valid, hasPriority: column => valid[column] == Table.Names[column]);
        foreach (int column in Enumerable.Range(0, names.Length).Where(column => names[column] != valid[column]))
        {
            Context.WarnOfHeader("renamed-column", $"another column's name in XML is {VisibleText.Quote(valid[column])} too, so this one is {VisibleText.Quote(names[column])}", column);
        }

        return names;
    }

    private string NewLine(int depth) => _format.Indent.Length == 0 ? "" : "\n" + string.Concat(Enumerable.Repeat(_format.Indent, depth));

    private CellMarkup MarkupFor(string name)
    {
        string start = _format.Attributes ? $" {name}=\"" : $"{NewLine(2)}<{name}";
        string empty = _format.Empty switch
        {
            XmlEmpty.Omit => "",
            XmlEmpty.Nil => start + " xsi:nil=\"true\"/>",
            _ => start + (_format.Attributes ? "\"" : "/>"),
        };
        return _format.Attributes ? new CellMarkup(start, "\"", empty) : new CellMarkup(start + ">", $"</{name}>", empty);
    }
}
