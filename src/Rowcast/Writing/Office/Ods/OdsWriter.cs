using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Ods;

/// <summary>Writes a table of <see cref="OdsFormat"/>.</summary>
internal sealed class OdsWriter : FreshSheet
{
    private readonly OdsBook _book;
    private readonly PerColumn<OdfValues> _values;

    /// <summary>The columns and the header, with which each sheet starts.</summary>
    private readonly string _top;
    private string _sheet;

    public OdsWriter(OdsBook book, string name, WriterContext context, OdsStyles styles, int table)
        : base(book, name, context)
    {
        (_book, _sheet) = (book, name);
        _values = new PerColumn<OdfValues>(
            Table.Names.Count, column => new OdfValues(context.Types[column], column, Table.NameOf(column)));
        _top = styles.ColumnsOf(table) + (HasHeader(Table) ? Header(styles, table) : "");
    }

    protected override void BeginSheet(string sheet)
    {
        _sheet = sheet;
        Package.Append($"<table:table table:name=\"{XmlEscaper.Attribute.Escape(sheet)}\">{_top}");
    }

    protected override void EndSheet(long rows)
    {
        bool isEmpty = rows == 0 && !HasHeader(Table);
        Package.Append($"{(isEmpty ? "<table:table-row><table:table-cell/></table:table-row>" : "")}</table:table>");
        _book.List(_sheet, HasHeader(Table) ? new CellAddress((int)rows, Table.Names.Count - 1) : null);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        Sheets.RequireColumns(row);
        output.Write("<table:table-row>"u8);
        for (int column = 0, count = Math.Max(1, row.Count); column < count; column++)
        {
            output.Write("<table:table-cell"u8);
            _values[column].Write(row, output);
        }

        output.Write("</table:table-row>"u8);
    }

    private string Header(OdsStyles styles, int table)
    {
        IEnumerable<string> cells = Table.Names.Select((_, column) =>
            $"<table:table-cell table:style-name=\"{styles.HeaderOf(table, column)}\" office:value-type=\"string\">"
            + $"<text:p>{EscapeName(OdfText.Paragraphs, column)}</text:p></table:table-cell>");
        return $"<table:table-header-rows><table:table-row>{string.Concat(cells)}</table:table-row></table:table-header-rows>";
    }
}
