using System.Text;
using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Office.Ods;

/// <summary>Small spreadsheet templates, written as markup.</summary>
internal static class OdsBooks
{
    public const string Blank = "<table:table-cell/>", Covered = "<table:covered-table-cell/>";

    public static readonly string Header = Row(Text("item"), Text("qty")), Sample = Row(Text("x"), Number());

    public static string Text(string text, string attributes = "", string note = "") =>
        $"<table:table-cell {attributes} office:value-type='string'>{note}<text:p>{text}</text:p></table:table-cell>";

    public static string Number(string attributes = "") =>
        $"<table:table-cell {attributes} office:value-type='float' office:value='999'><text:p>999</text:p></table:table-cell>";

    /// <summary>Its stored result is wrong.</summary>
    public static string Formula(string formula, string attributes = "") => Number($"table:formula='of:={formula}' {attributes}");

    public static string Span(int rows, int columns) => $"table:number-rows-spanned='{rows}' table:number-columns-spanned='{columns}'";

    public static string Matrix(int rows) => $"table:number-matrix-rows-spanned='{rows}' table:number-matrix-columns-spanned='1'";

    public static string Row(params string[] cells) => $"<table:table-row>{string.Concat(cells)}</table:table-row>";

    public static string Repeat(int rows, string row) =>
        row.Replace("<table:table-row", $"<table:table-row table:number-rows-repeated='{rows}'", StringComparison.Ordinal);

    public static string Sheet(string name, params string[] rows) =>
        $"<table:table table:name='{name}'><table:table-column table:number-columns-repeated='9'/>{string.Concat(rows)}</table:table>";

    public static byte[] Book(string body, string styles = "", string type = OdfPackage.Spreadsheet) =>
        OfficeFiles.Zip(new (string Name, string Text)[]
    {
        ("mimetype", type),
        ("content.xml", $"""
            <office:document-content {OdfNames.Declarations} xmlns:calcext='{OdfNames.Calcext}' xmlns:draw='{OdfNames.Draw}' office:version='1.2'
             xmlns:svg='urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0' xmlns:of='urn:oasis:names:tc:opendocument:xmlns:of:1.2'>
            <office:automatic-styles>{styles}</office:automatic-styles>
            <office:body><office:spreadsheet>{body}</office:spreadsheet></office:body></office:document-content>
            """),
        ("META-INF/manifest.xml", $"""
            <m:manifest xmlns:m='{OdfNames.Manifest}' m:version='1.2'><m:file-entry m:full-path='/' m:version='1.2' m:media-type='{type}'/>
            <m:file-entry m:full-path='content.xml' m:media-type='text/xml'/></m:manifest>
            """),
    }.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Text))));

    /// <summary>The values of all attributes with this local name in a part.</summary>
    public static string[] Values(this Converted filled, string attribute, string part = "content.xml") =>
        [.. OfficeFiles.Xml(filled.Bytes, part).Descendants().Attributes().Where(found => found.Name.LocalName == attribute)
            .Select(found => found.Value)];

    public static XElement[] Elements(this Converted filled, string name) =>
        [.. OfficeFiles.Xml(filled.Bytes, "content.xml").Descendants().Where(element => element.Name.LocalName == name)];
}
