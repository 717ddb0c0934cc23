using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Writing.Office.Odf;
using Rowcast.Writing.Xml;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Ods;

/// <summary>Writes <see cref="OdsFormat"/>.</summary>
internal sealed class OdsWriter : PackagedDocumentWriter
{
    private readonly List<string> _sheets;
    private readonly OdsStyles _styles;
    private readonly PerColumn<OdfValues> _values;
    private readonly bool _hasHeader;

    /// <summary>The columns and the header, with which each sheet starts.</summary>
    private readonly string _top;

    public OdsWriter(string sheet, WriterContext context)
        : base(context)
    {
        Sheets.RequireColumns(Table);
        _sheets = [sheet];
        _styles = new OdsStyles(SheetColumn.Fit(context));
        _values = new PerColumn<OdfValues>(
            Table.Names.Count, column => new OdfValues(context.Types[column], column, Table.NameOf(column)));
        _hasHeader = Table.HasHeader && Table.Names.Count > 0;
        _top = _styles.Columns + (_hasHeader ? Header() : "");
    }

    protected override long RowsPerSheet => SheetLimits.Rows - (_hasHeader ? 1 : 0);

    public override void Begin()
    {
        OdfPackage.Begin(Package, OdfPackage.Spreadsheet);
        Package.Append(
            $"{OdfPackage.Root("document-content")}{_styles.Automatic}<office:body><office:spreadsheet>{SheetStart()}");
    }

    public override void End(long rows)
    {
        string emptyRow = rows == 0 && !_hasHeader ? "<table:table-row><table:table-cell/></table:table-row>" : "";
        Package.Append(
            $"{emptyRow}</table:table>{(_hasHeader ? Filters(rows) : "")}</office:spreadsheet></office:body></office:document-content>");
        (string, string)[] settings = _hasHeader ? [(OdsSettings.Name, OdsSettings.Frozen(_sheets))] : [];
        OdfPackage.End(Package, OdfPackage.Spreadsheet, [(OdfPackage.Styles, OdsStyles.Part), .. settings]);
    }

    protected override void StartSheet(int number, in Row first)
    {
        _sheets.Add(Sheets.NameOf(_sheets[0], number));
        Sheets.WarnOfNewSheet(Context.Log, first, _sheets[^1]);
        Package.Append("</table:table>" + SheetStart());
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

    private string SheetStart() => $"<table:table table:name=\"{XmlEscaper.Attribute.Escape(_sheets[^1])}\">{_top}";

    private string Header()
    {
        IEnumerable<string> cells = Table.Names.Select((_, column) =>
            $"<table:table-cell table:style-name=\"{_styles.HeaderOf(column)}\" office:value-type=\"string\">"
            + $"<text:p>{EscapeName(OdfText.Paragraphs, column)}</text:p></table:table-cell>");
        return $"<table:table-header-rows><table:table-row>{string.Concat(cells)}</table:table-row></table:table-header-rows>";
    }

    /// <summary>
    /// A range with this kind of name is its sheet's own filter, and is not listed among the user's ranges.
    /// </summary>
    private string Filters(long rows)
    {
        IEnumerable<string> ranges = _sheets.Select((name, index) =>
        {
            string sheet = XmlEscaper.Attribute.Escape(FormulaText.Quote(name));
            long last = 1 + Math.Min(RowsPerSheet, rows - (index * RowsPerSheet));
            return Invariant(
                $"<table:database-range table:name=\"__Anonymous_Sheet_DB__{index}\" table:display-filter-buttons=\"true\"")
                + Invariant(
                    $" table:target-range-address=\"{sheet}.A1:{sheet}.{CellAddress.ColumnLetters(Table.Names.Count - 1)}{last}\"/>");
        });
        return $"<table:database-ranges>{string.Concat(ranges)}</table:database-ranges>";
    }
}
