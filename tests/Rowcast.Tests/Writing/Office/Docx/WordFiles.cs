using System.Xml.Linq;
using Rowcast.Tests.Support;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Writing.Office.Docx;

/// <summary>Makes templates from the markup that Word writes, and reads documents.</summary>
internal static class WordFiles
{
    public const string Body = "word/document.xml";

    public static readonly XNamespace W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

    public static string Run(string text, string format = "") => $"<w:r><w:rPr>{format}</w:rPr><w:t xml:space=\"preserve\">{text}</w:t></w:r>";

    /// <summary>From text, or from a paragraph's markup.</summary>
    public static string Cell(string content, string settings = "") =>
        $"<w:tc><w:tcPr>{settings}</w:tcPr><w:p>{(content is "" or ['<', ..] ? content : Run(content))}</w:p></w:tc>";

    /// <summary>From texts, or from the markup of cells.</summary>
    public static string Row(params string[] cells) => $"<w:tr>{string.Concat(cells.Select(cell => cell is ['<', ..] ? cell : Cell(cell)))}</w:tr>";

    public static string Table(params string[] rows) =>
        $"<w:tbl><w:tblPr/><w:tblGrid>{string.Concat(Enumerable.Repeat("<w:gridCol w:w=\"1500\"/>", 4))}</w:tblGrid>"
        + $"{string.Concat(rows)}</w:tbl><w:p/>";

    public static string Control(string settings, string content) =>
        $"<w:sdt><w:sdtPr>{settings}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>";

    public static string Field(string code, string result) =>
        $"<w:r><w:fldChar w:fldCharType=\"begin\"/></w:r><w:r><w:instrText>{code[..2]}</w:instrText></w:r>"
        + $"<w:r><w:instrText>{code[2..]}</w:instrText></w:r>"
        + $"<w:r><w:fldChar w:fldCharType=\"separate\"/></w:r>{Run(result)}<w:r><w:fldChar w:fldCharType=\"end\"/></w:r>";

    public static byte[] TemplateWith(string body) => OfficeFiles.Sample("sales.docx").With(Body, text =>
        text[..(text.IndexOf("<w:body>", StringComparison.Ordinal) + "<w:body>".Length)] + body
            + text[text.IndexOf("<w:sectPr", StringComparison.Ordinal)..]);

    public static byte[] WithPart(this byte[] package, string kind, string root, string content) => package
        .With($"word/{kind}.xml", _ => $"<w:{root} xmlns:w=\"{W}\">{content}</w:{root}>")
        .With("[Content_Types].xml", text => text.Replace(
            "</Types>",
            $"<Override PartName=\"/word/{kind}.xml\""
            + $" ContentType=\"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml\"/></Types>",
            StringComparison.Ordinal))
        .With("word/_rels/document.xml.rels", text => text.Replace(
            "</Relationships>",
            $"<Relationship Id=\"{kind}\" Type=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}\""
            + $" Target=\"{kind}.xml\"/></Relationships>",
            StringComparison.Ordinal));

    public static XElement[] All(this Converted document, string name) =>
        [.. OfficeFiles.Xml(document.Bytes, Body).Descendants().Where(element => element.Name.LocalName == name)];

    public static string TextOf(XElement element) => string.Concat(element.Descendants(W + "r").Elements()
        .Select(part => part.Name.LocalName switch { "t" => part.Value, "tab" => "\t", "br" => "\n", _ => "" }));

    public static string[][] Cells(this Converted document, int table = 0) =>
        [.. document.All("tbl")[table].Descendants(W + "tr").Select(row => row.Descendants(W + "tc").Select(TextOf).ToArray())];

    public static string[] Lines(this Converted document, int table = 0) => [.. document.Cells(table).Select(row => string.Join('|', row))];
}
