using Rowcast.Office;
using Rowcast.Office.Addresses;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>
/// All of a fresh workbook but its rows. The parts that list the sheets come last, when it is known how many there are.
/// </summary>
internal sealed class FreshWorkbook(
    DocumentBrief brief, string sheet, Stream output, SheetDesign[] designs, FreshStyles styles)
    : FreshBook(brief, sheet, output)
{
    public const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>In points.</summary>
    public const int LineHeight = 15;

    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    /// <summary>
    /// In widths of a digit: what an upright page holds, and what a turned one holds in the smallest type worth
    /// printing.
    /// </summary>
    private const int UprightPage = 95, WidestShrunkPage = 240;

    private readonly List<(string Name, SheetDesign Design, long Rows)> _sheets = [];

    private int Width => _sheets[^1].Design.Columns.Sum(column => column.Width);

    public void BeginSheet(string name, SheetDesign design)
    {
        (SheetColumn[] columns, string? header) = (design.Columns, design.Header);
        _sheets.Add((name, design, 0));
        Package.BeginPart($"xl/{SheetPart(_sheets.Count - 1)}");
        string pane = header is null
            ? ""
            : """<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft"/>""";
        string widths = string.Concat(
            columns.Select(
                (column, index) =>
                    $"""<col min="{index + 1}" max="{index + 1}" width="{column.Width}" customWidth="1"/>"""));
        Package.Append(
            $"{OpenXml.Declaration}\n<worksheet xmlns=\"{Namespace}\">"
            + (Width <= WidestShrunkPage ? """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""" : "")
            + $"""<sheetViews><sheetView{(_sheets.Count == 1 ? " tabSelected=\"1\"" : "")} workbookViewId="0">{pane}</sheetView></sheetViews>"""
            + $"""<sheetFormatPr defaultRowHeight="{LineHeight}"/>"""
            + $"{List("cols", widths)}<sheetData>{header}");
    }

    /// <summary><paramref name="rows"/> does not count the header.</summary>
    public void EndSheet(long rows)
    {
        (SheetColumn[] columns, string? header) = (_sheets[^1].Design.Columns, _sheets[^1].Design.Header);
        rows += header is null ? 0 : 1;
        _sheets[^1] = _sheets[^1] with { Rows = rows };

        // Without this, Excel flags each code such as 007 as a mistake.
        string text = string.Join(' ', columns.Index()
            .Where(column => column.Item.Look.Type == ColumnType.Text && rows > 0)
            .Select(column => $"{new CellAddress(0, column.Index)}:{new CellAddress((int)rows - 1, column.Index)}"));
        Package.Append(
            "</sheetData>"
            + (header is null ? "" : $"""<autoFilter ref="A1:{new CellAddress((int)rows - 1, columns.Length - 1)}"/>""")
            + """<pageMargins left="0.6" right="0.6" top="0.7" bottom="0.7" header="0.3" footer="0.3"/>"""
            + $"""<pageSetup fitToHeight="0" orientation="{(Width > UprightPage ? "landscape" : "portrait")}"/>"""
            + List(
                "ignoredErrors", text.Length == 0 ? "" : $"""<ignoredError sqref="{text}" numberStoredAsText="1"/>""")
            + "</worksheet>");
        Package.EndPart();
    }

    protected override void Begin()
    {
        Package.Add("_rels/.rels", Links([("officeDocument", "xl/workbook.xml")]));
        Package.Add("xl/styles.xml", styles.ToXml());
    }

    protected override FreshSheet CreateSheet(WriterContext context, int table, string name) =>
        new XlsxWriter(this, designs[table], name, context);

    protected override void End()
    {
        string sheets = Each((name, index) =>
            $"""<sheet name="{name.Replace("\"", "&quot;", StringComparison.Ordinal)}" sheetId="{index + 1}" r:id="rId{index + 1}"/>""");
        string names = Each((name, index) => _sheets[index].Design.Header is null ? "" : DefinedNames(name, index));
        Package.Add("xl/workbook.xml", $"""
            {OpenXml.Declaration}
            <workbook xmlns="{Namespace}" xmlns:r="{OpenXml.Links}">
            <bookViews><workbookView/></bookViews><sheets>{sheets}</sheets>{List("definedNames", names)}
            </workbook>
            """);
        Package.Add(
            "xl/_rels/workbook.xml.rels",
            Links([.. _sheets.Select((_, index) => ("worksheet", SheetPart(index))), ("styles", "styles.xml")]));
        (string Part, string Kind)[] parts =
            [("workbook.xml", "sheet.main"), ("styles.xml", "styles"), .. _sheets.Select(
                (_, index) => (SheetPart(index), "worksheet"))];
        Package.Add(
            ContentTypes.Part,
            OpenXml.Declaration
                + ContentTypes.Markup(parts.Select(part => ($"xl/{part.Part}", $"{ContentType}.{part.Kind}+xml"))));
        Package.Finish();
    }

    private static string SheetPart(int index) => $"worksheets/sheet{index + 1}.xml";

    /// <summary>An empty list is not valid.</summary>
    private static string List(string element, string items) =>
        items.Length == 0 ? "" : $"<{element}>{items}</{element}>";

    private static string Links((string Kind, string Target)[] links) =>
        OpenXml.Declaration
            + Relationships.Markup(
                links.Select((link, index) => ($"rId{index + 1}", $"{OpenXml.Links}/{link.Kind}", link.Target)));

    /// <summary>Joins markup that is made from each sheet's escaped name and its index.</summary>
    private string Each(Func<string, int, string> markup) =>
        string.Concat(_sheets.Select((sheet, index) => markup(XlsxEscaper.Text.Escape(sheet.Name), index)));

    private string DefinedNames(string name, int index)
    {
        string sheet = FormulaText.Quote(name);
        int columns = _sheets[index].Design.Columns.Length;
        string filter = $"$A$1:${CellAddress.ColumnLetters(columns - 1)}${_sheets[index].Rows}";
        return $"""<definedName name="_xlnm._FilterDatabase" localSheetId="{index}" hidden="1">{sheet}!{filter}</definedName>"""
            + $"""<definedName name="_xlnm.Print_Titles" localSheetId="{index}">{sheet}!$1:$1</definedName>""";
    }
}
