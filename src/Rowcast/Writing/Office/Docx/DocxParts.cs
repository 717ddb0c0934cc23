using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Writing.Xml;
using static System.FormattableString;

namespace Rowcast.Writing.Office.Docx;

/// <summary>All of a fresh document but its body.</summary>
internal static class DocxParts
{
    public const string Body = "word/document.xml";
    public const string Namespaces = $"xmlns:w=\"{WordXml.Namespace}\" xmlns:r=\"{OpenXml.Links}\"";

    private const string Packages = "http://schemas.openxmlformats.org/package/2006";
    private const string WordType = "application/vnd.openxmlformats-officedocument.wordprocessingml";
    private const string Accent = "1F3864";

    public static void Write(PackageWriter package, PageTable page, string? title)
    {
        Add(ContentTypes.Part, ContentTypes.Markup(
        [
            (Body, $"{WordType}.document.main+xml"),
            ("word/styles.xml", $"{WordType}.styles+xml"),
            ("word/settings.xml", $"{WordType}.settings+xml"),
            ("word/footer1.xml", $"{WordType}.footer+xml"),
            ("docProps/core.xml", "application/vnd.openxmlformats-package.core-properties+xml"),
        ]));
        Add("_rels/.rels", Relationships.Markup(
            ("document", $"{OpenXml.Links}/officeDocument", Body),
            ("properties", $"{Packages}/relationships/metadata/core-properties", "docProps/core.xml")));
        Add("docProps/core.xml", $"""
            <cp:coreProperties xmlns:cp="{Packages}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">
            <dc:title>{XmlEscaper.Text.Escape(title?.ReplaceLineEndings(" ") ?? "")}</dc:title>
            </cp:coreProperties>
            """);
        Add("word/_rels/document.xml.rels", Relationships.Markup(
            ("styles", $"{OpenXml.Links}/styles", "styles.xml"),
            ("settings", $"{OpenXml.Links}/settings", "settings.xml"),
            ("footer", $"{OpenXml.Links}/footer", "footer1.xml")));

        // Without this setting Word opens the document in compatibility mode.
        Add("word/settings.xml", $"""
            <w:settings {Namespaces}><w:compat>
            <w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
            </w:compat></w:settings>
            """);
        Add("word/footer1.xml", $"""
            <w:ftr {Namespaces}><w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>
            {Field("PAGE")}<w:r><w:t xml:space="preserve"> / </w:t></w:r>{Field("NUMPAGES")}
            </w:p></w:ftr>
            """);
        Add("word/styles.xml", Styles(page));

        void Add(string name, string xml) => package.Add(name, OpenXml.Declaration + xml.ReplaceLineEndings(""));
    }

    private static string Field(string code) => $"""
        <w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>{code}</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>
        <w:r><w:t>1</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>
        """;

    private static string Styles(PageTable page) => Invariant($"""
        <w:styles {Namespaces}>
        <w:docDefaults><w:rPrDefault><w:rPr>
        <w:rFonts w:ascii="{PageTable.Font}" w:hAnsi="{PageTable.Font}" w:cs="{PageTable.Font}"/>{Size(10)}
        </w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>
        <w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
        <w:style w:type="paragraph" w:styleId="Caption"><w:name w:val="caption"/><w:basedOn w:val="Normal"/><w:next w:val="Normal"/><w:qFormat/>
        <w:pPr><w:keepNext/><w:spacing w:before="0" w:after="160"/></w:pPr>
        <w:rPr><w:b/><w:bCs/><w:color w:val="{Accent}"/>{Size(14)}</w:rPr></w:style>
        <w:style w:type="paragraph" w:styleId="Footer"><w:name w:val="footer"/><w:basedOn w:val="Normal"/>
        <w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:color w:val="595959"/>{Size(8)}</w:rPr></w:style>
        {CellStyle("Table Text", "Normal", $"<w:rPr><w:noProof/>{Size(page.FontSize)}</w:rPr>")}
        {CellStyle("Table Text Right", "TableText", "<w:pPr><w:jc w:val=\"right\"/></w:pPr>")}
        {CellStyle("Table Heading", "TableText", $"<w:pPr><w:keepNext/></w:pPr><w:rPr><w:b/><w:bCs/><w:color w:val=\"{Accent}\"/></w:rPr>")}
        {CellStyle("Table Heading Right", "TableHeading", "<w:pPr><w:jc w:val=\"right\"/></w:pPr>")}
        <w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/><w:semiHidden/>
        <w:tblPr><w:tblInd w:w="0" w:type="dxa"/>{CellMargins(0, 108)}</w:tblPr></w:style>
        <w:style w:type="table" w:customStyle="1" w:styleId="DataTable"><w:name w:val="Data Table"/><w:basedOn w:val="TableNormal"/>
        <w:tblPr><w:tblStyleRowBandSize w:val="1"/>
        <w:tblBorders>{Rule("top", 8, Accent)}{Rule("bottom", 8, Accent)}{Rule("insideH", 2, "D0D7E2")}</w:tblBorders>
        {CellMargins(page.FontSize * 5, page.Padding)}</w:tblPr>
        <w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{Rule("bottom", 6, Accent)}</w:tcBorders>
        {Shade("DCE4F2")}<w:vAlign w:val="bottom"/></w:tcPr></w:tblStylePr>
        <w:tblStylePr w:type="band2Horz"><w:tcPr>{Shade("F5F7FB")}</w:tcPr></w:tblStylePr>
        </w:style>
        </w:styles>
        """);

    private static string CellStyle(string name, string basis, string properties) => $"""
        <w:style w:type="paragraph" w:customStyle="1" w:styleId="{name.Replace(" ", "", StringComparison.Ordinal)}">
        <w:name w:val="{name}"/><w:basedOn w:val="{basis}"/><w:qFormat/>{properties}</w:style>
        """;

    private static string CellMargins(int above, int beside) => Invariant($"""
        <w:tblCellMar><w:top w:w="{above}" w:type="dxa"/><w:left w:w="{beside}" w:type="dxa"/>
        <w:bottom w:w="{above}" w:type="dxa"/><w:right w:w="{beside}" w:type="dxa"/></w:tblCellMar>
        """);

    private static string Size(int points) =>
        Invariant($"<w:sz w:val=\"{points * 2}\"/><w:szCs w:val=\"{points * 2}\"/>");

    private static string Rule(string side, int eighths, string colour) =>
        Invariant($"<w:{side} w:val=\"single\" w:sz=\"{eighths}\" w:space=\"0\" w:color=\"{colour}\"/>");

    private static string Shade(string colour) => $"<w:shd w:val=\"clear\" w:color=\"auto\" w:fill=\"{colour}\"/>";
}
