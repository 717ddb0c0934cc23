using System.Text;
using System.Xml.Linq;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Templates.Xlsx;

/// <summary>Small templates spelled out as XML, and ways to fill and read them.</summary>
internal static class Workbooks
{
    public const string SheetPart = "xl/worksheets/sheet1.xml";
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    public const string Kinds = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    /// <summary>A header with the columns <c>a</c> and <c>b</c>.</summary>
    public static readonly string Header = $"<row>{Text("a")}{Text("b")}</row>";

    public static string Text(string text, string attributes = "") => $"<c {attributes} t=\"inlineStr\"><is><t>{text}</t></is></c>";

    /// <summary>A workbook with one sheet, <c>Data</c>, and no styles.</summary>
    public static byte[] Book(string rows, string after = "", string before = "") => OfficeFiles.Zip(new Dictionary<string, string>
    {
        ["[Content_Types].xml"] = $"""
            <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Kinds}.sheet.main+xml"/>
            <Override PartName="/{SheetPart}" ContentType="{Kinds}.worksheet+xml"/></Types>
            """,
        ["_rels/.rels"] = LinkList(Link("officeDocument", "xl/workbook.xml")),
        ["xl/workbook.xml"] =
            $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets></workbook>""",
        ["xl/_rels/workbook.xml.rels"] = LinkList(Link("worksheet", "worksheets/sheet1.xml")),
        [SheetPart] = $"""<worksheet xmlns="{Main}" xmlns:r="{Links}">{before}<sheetData>{rows}</sheetData>{after}</worksheet>""",
    }.Select(part => (part.Key, Encoding.UTF8.GetBytes(part.Value))));

    /// <summary>Adds <c>xl/KIND.xml</c>, linked from the workbook or, for a table, from the first sheet.</summary>
    public static byte[] WithPart(this byte[] book, string kind, string xml) => book
        .With($"xl/{kind}.xml", _ => xml)
        .Replacing("[Content_Types].xml", "</Types>", $"""<Override PartName="/xl/{kind}.xml" ContentType="{Kinds}.{kind}+xml"/></Types>""")
        .With(kind == "table" ? "xl/worksheets/_rels/sheet1.xml.rels" : "xl/_rels/workbook.xml.rels", links =>
            (links.Length > 0 ? links : LinkList(""))
                .Replace("</Relationships>", Link(kind, $"/xl/{kind}.xml") + "</Relationships>", StringComparison.Ordinal));

    /// <summary>Gives the workbook a style 1 with this number format, which is a code or a built-in one's number.</summary>
    public static byte[] WithFormat(this byte[] book, string format) => book.WithPart("styles", $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" {new XAttribute("formatCode", format)}/></numFmts>
        <fonts><font/></fonts><fills><fill/></fills><borders><border/></borders>
        <cellXfs><xf/><xf numFmtId="{(int.TryParse(format, out int id) ? id : 164)}"/></cellXfs></styleSheet>
        """);

    public static byte[] Replacing(this byte[] book, string part, string old, string text) =>
        book.With(part, xml => xml.Replace(old, text, StringComparison.Ordinal));

    /// <summary>Fills a template, and asserts that the result is sound.</summary>
    public static Converted Fill(byte[] template, string csv, Func<TemplateFormat, TemplateFormat>? change = null, ConversionOptions? options = null)
    {
        TemplateFormat format = OfficeFiles.Template(template, "t.xlsx");
        Converted filled = Cast.To(change?.Invoke(format) ?? format, csv, options ?? Cast.PlainCsv);
        AssertSound(filled.Bytes, template);
        return filled;
    }

    /// <summary>Besides the SDK's checks: rows and cells are in order, and each has its address.</summary>
    public static void AssertSound(byte[] book, byte[]? template = null)
    {
        OfficeFiles.AssertValid(book, template);
        foreach (string part in OfficeFiles.Parts(book).Keys.Where(name => name.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal)))
        {
            Assert.All(Cells(book, part).Values, cell => Assert.NotNull(cell.Parent!.Attribute("r")));
        }
    }

    public static IEnumerable<XElement> All(this XElement root, string name) => root.Descendants().Where(element => element.Name.LocalName == name);

    public static string[] Values(this Converted filled, string element, string? attribute = null) =>
        [.. OfficeFiles.Xml(filled.Bytes, SheetPart).All(element)
            .Select(found => attribute is null ? found.Value : found.Attribute(attribute)?.Value ?? "")];

    /// <summary>A cell's content: <c>=formula</c>, <c>'text</c>, or the stored value.</summary>
    public static string At(this Converted filled, string address) => Cells(filled.Bytes)[address] switch
    {
        { } cell when cell.All("f").Any() => "=" + cell.All("f").Single().Value,
        { } cell => (cell.Attribute("t")?.Value == "inlineStr" ? "'" : "") + cell.Value,
    };

    /// <summary>The cells of the first 26 columns by address.</summary>
    public static Dictionary<string, XElement> Cells(byte[] book, string part = SheetPart)
    {
        Dictionary<string, XElement> cells = [];
        int number = 0;
        foreach (XElement row in OfficeFiles.Xml(book, part).All("sheetData").Elements())
        {
            Assert.True(((int?)row.Attribute("r") ?? number + 1) > number);
            number = (int?)row.Attribute("r") ?? number + 1;
            char column = (char)('A' - 1);
            foreach (XElement cell in row.Elements())
            {
                string address = Assert.IsType<XAttribute>(cell.Attribute("r")).Value;
                Assert.True(address[0] > column && address[1..] == $"{number}", address);
                column = address[0];
                cells.Add(address, cell);
            }
        }

        return cells;
    }

    private static string Link(string kind, string target) => $"""<Relationship Id="{kind}" Type="{Links}/{kind}" Target="{target}"/>""";

    private static string LinkList(string links) =>
        $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}</Relationships>""";
}
