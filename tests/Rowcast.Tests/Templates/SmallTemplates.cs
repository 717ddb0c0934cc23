using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Docx;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Templates;

/// <summary>
/// A template of any kind from rows such as <c>x|1||=B2*2</c>. Its sheet or table is named Data. A formula has no saved
/// result, unless one follows an arrow: <c>=1+1→7</c>.
/// </summary>
internal static partial class SmallTemplates
{
    public static byte[] Of(string kind, params string[] rows)
    {
        string[][] cells = [.. rows.Select(row => row.Split('|'))];
        return kind switch
        {
            "xlsx" => Workbooks.Book(Markup(cells, "row", XlsxCell)),
            "ods" => OdsBooks.Book(OdsBooks.Sheet("Data", Markup(cells, "table:table-row", OdsCell))),
            "odt" => TextDocument(Markup(cells, "table:table-row", text => OdsBooks.Text(text)), cells[0].Length),
            "docx" => WordFiles.TemplateWith(WordFiles.Table([.. cells.Select(WordFiles.Row)])),
            _ => Encoding.UTF8.GetBytes($"<table>{Markup(cells, "tr", text => $"<td>{text}</td>")}</table>"),
        };
    }

    public static TemplateFormat Format(string kind, params string[] rows) =>
        OfficeFiles.Template(Of(kind, rows), $"t.{kind}");

    private static string Markup(string[][] rows, string tag, Func<string, string> cell) =>
        string.Concat(rows.Select(row => $"<{tag}>{string.Concat(row.Select(cell))}</{tag}>"));

    private static byte[] TextDocument(string rows, int columns) =>
        OfficeFiles.Sample("sales.odt").With(OdfPackage.Content, text =>
            text[..text.IndexOf("<office:body>", StringComparison.Ordinal)]
            + "<office:body><office:text><table:table table:name='Data'>"
            + $"<table:table-column table:number-columns-repeated='{columns}'/>{rows}"
            + "</table:table></office:text></office:body></office:document-content>");

    private static string XlsxCell(string text) => SecurityElement.Escape(text).Split('→') switch
    {
        [""] => "<c/>",
        [['=', .. string formula]] => $"<c><f>{formula}</f></c>",
        [['=', .. string formula], string saved] => $"<c><f>{formula}</f><v>{saved}</v></c>",
        [[>= '0' and <= '9', ..]] => $"<c><v>{text}</v></c>",
        string[] words => Workbooks.Text(words[0]),
    };

    private static string OdsCell(string text) => SecurityElement.Escape(text).Split('→') switch
    {
        [""] => OdsBooks.Blank,
        [['=', .. string formula]] => $"<table:table-cell table:formula='of:={AsOpenFormula(formula)}'/>",
        [['=', .. string formula], string saved] =>
            OdsBooks.Formula(AsOpenFormula(formula)).Replace("999", saved, StringComparison.Ordinal),
        [[>= '0' and <= '9', ..]] => OdsBooks.Number().Replace("999", text, StringComparison.Ordinal),
        string[] words => OdsBooks.Text(words[0]),
    };

    private static string AsOpenFormula(string formula) => Cells().Replace(
        formula.Replace(',', ';'), range => $"[.{range.Value.Replace(":", ":.", StringComparison.Ordinal)}]");

    [GeneratedRegex(@"\$?\b[A-Z]\$?\d+(:\$?[A-Z]\$?\d+)?|\b[A-Z]:[A-Z]\b")]
    private static partial Regex Cells();
}
