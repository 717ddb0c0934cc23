using System.Xml.Linq;
using AngleSharp.Html.Parser;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;
using Rowcast.Tests.Templates.Xlsx;

namespace Rowcast.Tests.Templates;

/// <summary>Reads a report of any kind back in the notation of <see cref="SmallTemplates"/>.</summary>
internal static class FilledTables
{
    public static string[] TableRows(this Converted filled, string kind)
    {
        return kind switch
        {
            "xlsx" or "ods" => filled.StoredRows(),
            "docx" => Joined(OfficeFiles.Xml(filled.Bytes, "word/document.xml").All("tr"), "tc"),
            "odt" => Joined(OfficeFiles.Xml(filled.Bytes, "content.xml").All("table-row"), "table-cell"),
            _ =>
            [
                .. new HtmlParser().ParseDocument(filled.Text).QuerySelectorAll("tr")
                    .Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent)).TrimEnd('|')),
            ],
        };

        static string TextOf(XElement cell) => string.Concat(cell.DescendantNodes()
            .Select(node => node is XText text ? text.Value : node is XElement { Name.LocalName: "s" } ? " " : ""));

        static string[] Joined(IEnumerable<XElement> rows, string cell) =>
            [.. rows.Select(row => string.Join('|', row.All(cell).Select(TextOf)).TrimEnd('|'))];
    }
}
