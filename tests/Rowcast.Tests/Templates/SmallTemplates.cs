using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Docx;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Templates;

/// <summary>A template of any kind from rows such as <c>x|1|=B2*2</c>. Its sheet or table is named Data.</summary>
internal static class SmallTemplates
{
    public static byte[] Of(string kind, params string[] rows)
    {
        string[][] cells = [.. rows.Select(row => row.Split('|', StringSplitOptions.RemoveEmptyEntries))];
        return kind switch
        {
            "xlsx" => Workbooks.Book(Markup(cells, "row", XlsxCell)),
            "ods" => OdsBooks.Book(OdsBooks.Sheet("Data", Markup(cells, "table:table-row", OdsCell))),
            "odt" => TextDocument(Markup(cells, "table:table-row", text => OdsBooks.Text(text)), cells[0].Length),
            "docx" => WordFiles.TemplateWith(WordFiles.Table([.. cells.Select(WordFiles.Row)])),
            _ => Encoding.UTF8.GetBytes($"<table>{Markup(cells, "tr", text => $"<td>{text}</td>")}</table>"),
        };
    }

    private static string Markup(string[][] rows, string tag, Func<string, string> cell) =>
        string.Concat(rows.Select(row => $"<{tag}>{string.Concat(row.Select(cell))}</{tag}>"));

    private static byte[] TextDocument(string rows, int columns) =>
        OfficeFiles.Sample("sales.odt").With(OdfPackage.Content, text =>
            text[..text.IndexOf("<office:body>", StringComparison.Ordinal)]
            + "<office:body><office:text><table:table table:name='Data'>"
            + $"<table:table-column table:number-columns-repeated='{columns}'/>{rows}"
            + "</table:table></office:text></office:body></office:document-content>");

    private static string XlsxCell(string text) => text[0] switch
    {
        '=' => $"<c><f>{text[1..]}</f></c>",
        >= '0' and <= '9' => $"<c><v>{text}</v></c>",
        _ => Workbooks.Text(text),
    };

    private static string OdsCell(string text) => text[0] switch
    {
        '=' => OdsBooks.Formula(Regex.Replace(text[1..], @"\$?B\$?\d(:B\d)?", AsOpenFormula)),
        >= '0' and <= '9' => OdsBooks.Number().Replace("999", text, StringComparison.Ordinal),
        _ => OdsBooks.Text(text),
    };

    private static string AsOpenFormula(Match range) =>
        $"[.{range.Value.Replace(":", ":.", StringComparison.Ordinal)}]";
}
