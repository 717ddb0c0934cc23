using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Writing.Office.Odt;

/// <summary>Writes <see cref="OdtFormat"/>.</summary>
internal sealed class OdtWriter : PackagedDocumentWriter
{
    private const string CellEnd = "</text:p></table:table-cell>";

    /// <summary>
    /// A row that is kept on one page is cut off at its foot, so one with more bytes or lines than this may break.
    /// </summary>
    private const int LongestUnbroken = 300, MostUnbrokenLines = 10;

    private readonly string? _caption;
    private readonly PageTable _page;
    private readonly Chapter _chapter;
    private readonly Literal[] _cellStarts;
    private readonly Literal _cellEnd = new(CellEnd);
    private readonly Literal _unbrokenRow = new($"<table:table-row table:style-name=\"{OdtStyles.Row}\">");

    public OdtWriter(string? caption, PageTable page, WriterContext context, PackageWriter? package, Chapter chapter)
        : base(context, package)
    {
        (_caption, _page, _chapter) = (PagedVolume.HeadingOf(caption, chapter), page, chapter);
        _cellStarts = [.. Table.Names.Select((_, column) => new Literal(CellStart(column, isHeader: false)))];
    }

    public override BatchHandler CreateHandler() => ExtraCells.JoinBefore(base.CreateHandler(), Table.Names.Count);

    public override void Begin()
    {
        var head = new OutputBuffer();
        if (_chapter.Number == 0)
        {
            OdfPackage.Begin(Package, OdfPackage.TextDocument);
            head.Write($"{OdfPackage.Root("document-content")}{OdtStyles.Automatic(_page)}<office:body><office:text>");
        }

        if (_caption is not null || _chapter.Number > 0)
        {
            string style = _chapter.Number > 0 ? OdtStyles.TitleOnNewPage : OdtStyles.Title;
            head.Write($"<text:p text:style-name=\"{style}\">{EscapeCaption(OdfText.Lines, _caption ?? "")}</text:p>");
        }

        string name = _chapter.Number > 0 ? FormattableString.Invariant($"Data{_chapter.Number + 1}") : "Data";
        head.Write($"<table:table table:name=\"{name}\" table:style-name=\"{OdtStyles.Table}\">");
        head.Write(
            string.Concat(
                Table.Names.Select(
                    (_, column) => $"<table:table-column table:style-name=\"{OdtStyles.Column(column)}\"/>")));
        if (Table.Names.Count == 0)
        {
            head.Write("<table:table-column/>");
        }
        else if (Table.HasHeader)
        {
            IEnumerable<string> cells = Table.Names.Select((_, column) =>
                CellStart(column, isHeader: true) + EscapeName(OdfText.Lines, column) + CellEnd);
            head.Write(
                $"<table:table-header-rows><table:table-row>{string.Concat(cells)}</table:table-row></table:table-header-rows>");
        }

        Package.Append(head.Written);
    }

    public override void End(long rows)
    {
        if (rows == 0 && (!Table.HasHeader || Table.Names.Count == 0))
        {
            Package.Append("<table:table-row><table:table-cell/></table:table-row>");
        }

        if (!_chapter.IsLast)
        {
            Package.Append("</table:table>");
            return;
        }

        Package.Append("</table:table></office:text></office:body></office:document-content>");
        OdfPackage.End(Package, OdfPackage.TextDocument, (OdfPackage.Styles, OdtStyles.Part(_page)));
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write(MayBeTall(row) ? "<table:table-row>"u8 : _unbrokenRow.Span);
        for (int column = 0; column < _cellStarts.Length; column++)
        {
            output.Write(_cellStarts[column]);
            OdfText.Lines.Write(row, column, Table.Names[column], output);
            output.Write(_cellEnd);
        }

        if (_cellStarts.Length == 0)
        {
            output.Write("<table:table-cell><text:p>"u8);
            OdfText.Lines.Write(row, 0, Table.NameOf(0), output);
            output.Write(_cellEnd);
        }

        output.Write("</table:table-row>"u8);
    }

    private static bool MayBeTall(in Row row)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            ReadOnlySpan<byte> cell = row[column];
            if (cell.Length > MostUnbrokenLines
                && (cell.Length > LongestUnbroken || cell.CountAny("\n\r"u8) > MostUnbrokenLines))
            {
                return true;
            }
        }

        return false;
    }

    private string CellStart(int column, bool isHeader) =>
        $"<table:table-cell table:style-name=\"{(isHeader ? OdtStyles.HeaderCell : OdtStyles.Cell)}\">"
        + $"<text:p text:style-name=\"{OdtStyles.Paragraph(isHeader, _page.IsRightAligned[column])}\">";
}
