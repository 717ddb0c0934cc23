using Rowcast.Tests.Support;

namespace Rowcast.Tests.Templates.Xlsx.Parts;

/// <summary>Adds parts to the sales template, whose sheet Sales has its header in row 2, its pattern in row 3 and its total in row 4.</summary>
internal static class WorkbookVariants
{
    public const string Sales = "xl/worksheets/sheet1.xml";
    public const string Workbook = "xl/workbook.xml";
    public const string Chart = "xl/charts/chart1.xml";
    public const string Drawing = "xl/drawings/drawing1.xml";
    public const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    public static byte[] Plain => OfficeFiles.Sample("sales.xlsx");

    /// <summary>Adds <c>xl/NAME.xml</c>, linked from its owner with its name as the id.</summary>
    public static byte[] Linking(this byte[] package, string owner, string kind, string name, string xml) =>
        package.With($"xl/{name}.xml", _ => xml)
            .Replacing(
                "[Content_Types].xml",
                "</Types>",
                $"<Override PartName='/xl/{name}.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml'/></Types>")
            .With($"{owner.Insert(owner.LastIndexOf('/'), "/_rels")}.rels", links =>
                (links.Length > 0 ? links : "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'></Relationships>")
                    .Replace(
                    "</Relationships>",
                    $"<Relationship Id='{name}' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}'"
                    + $" Target='/xl/{name}.xml'/></Relationships>",
                    StringComparison.Ordinal));

    /// <summary>A table named Orders over the columns C to E, with a totals row.</summary>
    public static byte[] WithTable(this byte[] package, int headerRow = 2) =>
        package.Linking(Sales, "table", "orders", $"""
            <table {Main} id='1' name='Orders' displayName='Orders' ref='C{headerRow}:E{headerRow + 2}' totalsRowCount='1'>
              <autoFilter ref='C{headerRow}:E{headerRow + 1}'/>
              <sortState ref='C{headerRow + 1}:E{headerRow + 1}'><sortCondition ref='C{headerRow + 1}'/></sortState>
              <tableColumns count='3'>
                <tableColumn id='1' name='Qty'/><tableColumn id='2' name='Price'/>
                <tableColumn id='3' name='Amount' totalsRowFunction='custom'>
                  <calculatedColumnFormula>Orders[[#This Row],[Qty]]*SUM(D3:D3)/$E$4</calculatedColumnFormula>
                  <totalsRowFormula>SUM(E3)</totalsRowFormula>
                </tableColumn>
              </tableColumns>
            </table>
            """).Replacing(Sales, "</worksheet>", "<tableParts count='1'><tablePart r:id='orders'/></tableParts></worksheet>");

    /// <summary>Swaps the sheets' roles for the drawing, so that the chart lies on the filled sheet.</summary>
    public static byte[] WithChartOnSales(this byte[] package) =>
        package.Replacing("xl/worksheets/sheet2.xml", "<drawing r:id=\"rId1\"/>", "")
            .Replacing(Sales, "</worksheet>", "<drawing r:id='rId1'/></worksheet>")
            .With("xl/worksheets/_rels/sheet1.xml.rels", _ => OfficeFiles.Text(package, "xl/worksheets/_rels/sheet2.xml.rels"))
            .With(
                "xl/worksheets/_rels/sheet2.xml.rels", _ => "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'/>");
}
