using System.Text;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing.Xml;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Docx;

/// <summary>
/// Writes <see cref="DocxFormat"/>. The body names styles and has no formatting of its own, so a reader can restyle it
/// in one place.
/// </summary>
internal sealed class DocxWriter : PackagedDocumentWriter
{
    private const string TextStart = "<w:r><w:t xml:space=\"preserve\">", TextEnd = "</w:t></w:r>";

    /// <summary>
    /// Word cuts off a row that may not split and is higher than the page, so a row that may have more lines than this
    /// can split.
    /// </summary>
    private const int MostLinesKeptTogether = 20;

    private readonly WordEscaper _escaper = new("w:");
    private readonly string? _caption;
    private readonly PageTable _page;
    private readonly Chapter _chapter;
    private readonly int[] _widths;
    private readonly int[] _bytesPerLine;
    private readonly RowTemplate _cells;
    private readonly bool _hasHeader;

    public DocxWriter(string? caption, PageTable page, WriterContext context, PackageWriter? package, Chapter chapter)
        : base(context, package)
    {
        (_caption, _page, _chapter) = (string.IsNullOrWhiteSpace(caption) ? null : caption, page, chapter);
        _widths = _page.Widths is [] ? [_page.PageWidth - (2 * PageTable.Margin)] : _page.Widths;
        _bytesPerLine =
            [.. _widths.Select(width => Math.Max(1, (width - (2 * _page.Padding)) / (14 * _page.FontSize)))];
        _hasHeader = Table.HasHeader && Table.Names.Count > 0;
        _cells = new RowTemplate(_escaper, _widths.Length, column =>
            new CellMarkup(
                CellStart(column, "TableText") + TextStart,
                TextEnd + "</w:p></w:tc>",
                CellStart(column, "TableText") + "</w:p></w:tc>"));
    }

    public override BatchHandler CreateHandler() => ExtraCells.JoinBefore(base.CreateHandler(), _widths.Length);

    public override void Begin()
    {
        if (_chapter.Number == 0)
        {
            DocxParts.Write(Package, _page, _caption);
            Package.BeginPart(DocxParts.Body);
            Package.Append($"{OpenXml.Declaration}<w:document {DocxParts.Namespaces}><w:body>");
        }

        if (PagedVolume.HeadingOf(_caption, _chapter) is var heading && (heading is not null || _chapter.Number > 0))
        {
            string newPage = _chapter.Number > 0 ? "<w:pageBreakBefore/>" : "";
            Package.Append(
                $"<w:p><w:pPr><w:pStyle w:val=\"Caption\"/>{newPage}</w:pPr>"
                + $"{TextStart}{EscapeCaption(_escaper, heading ?? "")}{TextEnd}</w:p>");
        }

        if (_hasHeader)
        {
            string headings = string.Concat(Enumerable.Range(0, Table.Names.Count).Select(Heading));
            Package.Append($"{TableStart()}<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{headings}</w:tr>");
        }
    }

    public override void End(long rows)
    {
        const int Margin = PageTable.Margin;
        string tableEnd = _hasHeader || rows > 0 ? "</w:tbl>" : "";
        if (!_chapter.IsLast)
        {
            Package.Append(tableEnd);
            return;
        }

        Package.Append(Invariant($"""
            {tableEnd}<w:p/><w:sectPr><w:footerReference w:type="default" r:id="footer"/>
            <w:pgSz w:w="{_page.PageWidth}" w:h="{_page.PageHeight}"{(_page.IsLandscape ? " w:orient=\"landscape\"" : "")}/>
            <w:pgMar w:top="{Margin}" w:right="{Margin}" w:bottom="{Margin}" w:left="{Margin}"
             w:header="{Margin / 2}" w:footer="{Margin / 2}" w:gutter="0"/>
            </w:sectPr></w:body></w:document>
            """).ReplaceLineEndings(""));
        Package.EndPart();
        Package.Finish();
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        // A table without rows is not valid, so one without a header starts with its first record.
        if (row.Number == 0 && !_hasHeader)
        {
            output.Write(TableStart());
        }

        WordLimits.WarnOfLength(row, _hasHeader ? 1 : 0);
        output.Write(IsHigh(row) ? "<w:tr>"u8 : "<w:tr><w:trPr><w:cantSplit/></w:trPr>"u8);
        XmlCells.Write(_cells, row, Table, output);
        output.Write("</w:tr>"u8);
    }

    private bool IsHigh(in Row row)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            ReadOnlySpan<byte> text = row[column];
            if (text.Length > MostLinesKeptTogether
                && (text.Length / _bytesPerLine[column]) + Math.Max(text.Count((byte)'\n'), text.Count((byte)'\r'))
                    > MostLinesKeptTogether)
            {
                return true;
            }
        }

        return false;
    }

    private string TableStart() =>
        new StringBuilder(
            Invariant(
                $"<w:tbl><w:tblPr><w:tblStyle w:val=\"DataTable\"/><w:tblW w:w=\"{_widths.Sum()}\" w:type=\"dxa\"/>"))
        .Append("<w:tblLayout w:type=\"fixed\"/>")
        .Append(
            _hasHeader ? "<w:tblLook w:val=\"0420\" w:firstRow=\"1\"" : "<w:tblLook w:val=\"0400\" w:firstRow=\"0\"")
        .Append(
            " w:lastRow=\"0\" w:firstColumn=\"0\" w:lastColumn=\"0\" w:noHBand=\"0\" "
            + "w:noVBand=\"1\"/></w:tblPr><w:tblGrid>")
        .AppendJoin("", _widths.Select(width => Invariant($"<w:gridCol w:w=\"{width}\"/>")))
        .Append("</w:tblGrid>").ToString();

    private string CellStart(int column, string style) => Invariant(
        $"<w:tc><w:tcPr><w:tcW w:w=\"{_widths[column]}\" w:type=\"dxa\"/></w:tcPr><w:p><w:pPr><w:pStyle w:val=\"{style}")
        + (_page.IsRightAligned.ElementAtOrDefault(column) ? "Right" : "") + "\"/></w:pPr>";

    private string Heading(int column) =>
        $"{CellStart(column, "TableHeading")}{TextStart}{EscapeName(_escaper, column)}{TextEnd}</w:p></w:tc>";
}
