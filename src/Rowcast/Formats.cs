using Rowcast.Layouts;
using Rowcast.Options;
using Rowcast.Templates;
using Rowcast.Writing;
using Rowcast.Writing.Bash;
using Rowcast.Writing.Csv;
using Rowcast.Writing.Html;
using Rowcast.Writing.Json;
using Rowcast.Writing.Latex;
using Rowcast.Writing.Office;
using Rowcast.Writing.Printf;
using Rowcast.Writing.Terminal;
using Rowcast.Writing.Xml;

namespace Rowcast;

/// <summary>The one table of formats. The first is the default.</summary>
internal static class Formats
{
    // Help lists formats under one heading when they have the same array of options.
    private static readonly OptionInfo[] SheetOptions = [Sheets.Sheet];

    public static readonly FormatInfo[] All =
    [
        new("table", "aligned text, for looking at", [".txt"], TableArguments.Options, TableArguments.Parse),
        new("xml", "XML with an element for each row", [".xml"], XmlArguments.Options, XmlArguments.Parse),
        new("layout", "nested XML in a shape of your own", [".xml"], LayoutArguments.Options, LayoutArguments.Parse)
        {
            ImpliedBy = LayoutArguments.Layout,
        },
        new("json", "a JSON array", [".json"], JsonArguments.Options, JsonArguments.Parser(JsonFraming.Array)),
        new(
            "jsonl",
            "JSON Lines",
            [".jsonl", ".ndjson"],
            JsonArguments.Options,
            JsonArguments.Parser(JsonFraming.Lines)),
        new(
            "json-seq",
            "a JSON text sequence (RFC 7464)",
            [".json-seq"],
            JsonArguments.Options,
            JsonArguments.Parser(JsonFraming.Sequence)),
        new(
            "bash",
            "variable assignments that are safe to eval",
            [".sh", ".bash"],
            BashArguments.Options,
            BashArguments.Parse),
        new("csv", "clean CSV (RFC 4180)", [".csv"], CsvArguments.Options, CsvArguments.Parser(',')),
        new("tsv", "tab-separated values", [".tsv", ".tab"], CsvArguments.TsvOptions, CsvArguments.Parser('\t')),
        new(
            "latex",
            "a LaTeX document with a table that fits the page",
            [".tex", ".latex"],
            LatexArguments.Options,
            LatexArguments.Parse),
        new("printf", "text of your own for each row", [], PrintfArguments.Options, PrintfArguments.Parse)
        {
            ImpliedBy = PrintfArguments.Format,
        },
        new("html", "a web page", [".html", ".htm"], HtmlArguments.Options, HtmlArguments.Parse),
        new("markdown", "a table in GitHub's Markdown", [".md", ".markdown"], [], _ => new MarkdownFormat()),
        new("xlsx", "an Excel workbook", [".xlsx"], SheetOptions, values =>
            new XlsxFormat { Sheet = values.Text(Sheets.Sheet) ?? Sheets.DefaultName }),
        new("ods", "an OpenDocument spreadsheet", [".ods"], SheetOptions, OdsFormat.Parse),
        new("docx", "a Word document", [".docx"], PageTable.Options, values =>
            new DocxFormat { Caption = values.Text(PageTable.Caption), Landscape = values.Has(PageTable.Landscape) }),
        new("odt", "an OpenDocument text", [".odt"], PageTable.Options, OdtFormat.Parse),
        new("template", "a report from your own template", [".xlsx", ".ods", ".docx", ".odt", ".html"],
            TemplateArguments.Options, TemplateArguments.Parse)
        {
            ImpliedBy = TemplateArguments.Template,
        },
    ];
}
