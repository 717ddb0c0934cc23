using System.Globalization;
using Rowcast.Office.Odf;

namespace Rowcast.Writing.Office.Odt;

/// <summary>
/// The look of a fresh document. Paragraph styles have names, so that one change in Writer restyles every cell.
/// </summary>
internal static class OdtStyles
{
    public const string Title = "Title", TitleOnNewPage = "p", Table = "t", Row = "r", Cell = "c", HeaderCell = "h";

    public static string Paragraph(bool isHeader, bool isRightAligned) =>
        (isHeader ? "Column" : "Cell") + (isRightAligned ? "Number" : "Text");

    public static string Column(int column) => string.Create(CultureInfo.InvariantCulture, $"w{column}");

    /// <summary>The table's own styles, for the content.</summary>
    public static string Automatic(PageTable page)
    {
        string padding = $"fo:padding-left=\"{Points(page.Padding)}\" fo:padding-right=\"{Points(page.Padding)}\""
            + " fo:padding-top=\"2pt\" fo:padding-bottom=\"2pt\"";
        return "<office:automatic-styles>"
            + $"<style:style style:name=\"{TitleOnNewPage}\" style:family=\"paragraph\" "
            + $"style:parent-style-name=\"{Title}\">"
            + "<style:paragraph-properties fo:break-before=\"page\"/></style:style>"
            + Style(
                Table,
                "table",
                $"style:width=\"{Points(Math.Max(1, page.Widths.Sum()))}\" table:align=\"left\" "
                + $"table:border-model=\"collapsing\"")
            + string.Concat(
                page.Widths.Select(
                    (width, column) =>
                        Style(Column(column), "table-column", $"style:column-width=\"{Points(width)}\"")))
            + Style(Row, "table-row", "fo:keep-together=\"always\"")
            + Style(Cell, "table-cell", $"{padding} fo:border-bottom=\"0.5pt solid #d0d7e2\"")
            + Style(
                HeaderCell,
                "table-cell",
                $"{padding} fo:border-bottom=\"1pt solid #1f3864\" fo:background-color=\"#dce4f2\" "
                + $"style:vertical-align=\"bottom\"")
            + "</office:automatic-styles>";
    }

    /// <summary>The part with the named styles and the page, which has its number at the foot.</summary>
    public static string Part(PageTable page) =>
        OdfPackage.Root("document-styles") + "<office:styles>"
        + "<style:default-style style:family=\"paragraph\">"
        + $"<style:text-properties fo:font-family=\"{PageTable.Font}\" {Size(page.FontSize)}/></style:default-style>"
        + Named(Title, "fo:margin-bottom=\"8pt\" fo:keep-with-next=\"always\"", $"{Size(14)} {OdfNames.Bold}")
        + Named("Footer", "fo:text-align=\"center\"", Size(8))
        + Named(Paragraph(isHeader: false, isRightAligned: false), "fo:text-align=\"start\"", "")
        + Named(Paragraph(isHeader: false, isRightAligned: true), "fo:text-align=\"end\"", "")
        + Named(Paragraph(isHeader: true, isRightAligned: false), "fo:text-align=\"start\"", OdfNames.Bold)
        + Named(Paragraph(isHeader: true, isRightAligned: true), "fo:text-align=\"end\"", OdfNames.Bold)
        + "</office:styles><office:automatic-styles><style:page-layout style:name=\"page\">"
        + $"<style:page-layout-properties fo:page-width=\"{Points(page.PageWidth)}\" "
        + $"fo:page-height=\"{Points(page.PageHeight)}\""
        + $" style:print-orientation=\"{(page.IsLandscape ? "landscape" : "portrait")}\""
        + string.Concat(
            ((string[])["top", "bottom", "left", "right"]).Select(
                side => $" fo:margin-{side}=\"{Points(PageTable.Margin)}\""))
        + "/><style:footer-style><style:header-footer-properties fo:min-height=\"0pt\" "
        + "fo:margin-top=\"6pt\"/></style:footer-style>"
        + "</style:page-layout></office:automatic-styles><office:master-styles>"
        + "<style:master-page style:name=\"Standard\" style:page-layout-name=\"page\">"
        + "<style:footer><text:p text:style-name=\"Footer\"><text:page-number "
        + "text:select-page=\"current\">1</text:page-number></text:p>"
        + "</style:footer></style:master-page></office:master-styles></office:document-styles>";

    private static string Points(int twentieths) =>
        string.Create(CultureInfo.InvariantCulture, $"{twentieths / 20m}pt");

    private static string Size(int points) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"fo:font-size=\"{points}pt\" style:font-size-asian=\"{points}pt\" style:font-size-complex=\"{points}pt\"");

    private static string Style(string name, string family, string properties) =>
        $"<style:style style:name=\"{name}\" style:family=\"{family}\"><style:{family}-properties "
            + $"{properties}/></style:style>";

    private static string Named(string name, string paragraph, string text) =>
        $"<style:style style:name=\"{name}\" style:family=\"paragraph\">"
        + $"<style:paragraph-properties {paragraph}/><style:text-properties {text}/></style:style>";
}
