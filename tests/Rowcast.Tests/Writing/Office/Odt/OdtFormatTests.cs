using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Office.Odt;

public class OdtFormatTests
{
    [Fact]
    public void LibreOffice_repeats_the_header_on_each_page_and_loses_no_line_of_a_tall_row()
    {
        using var sandbox = new Sandbox();
        string rows = string.Concat(Enumerable.Range(1, 60).Select(number => $"item{number},{number}\n"));
        string tall = string.Join('\n', Enumerable.Range(1, 90).Select(number => $"line{number}"));
        sandbox.Write("out.odt", Cast.To(new OdtFormat { Caption = "Tea & <milk>", Landscape = true }, $"product,qty\n{rows}\"{tall}\",0\n").Bytes);

        OfficeFiles.Convert(sandbox, "pdf", "out.odt");

        string text = sandbox.Bash("pdftotext -layout read/out.pdf -").Succeeded();
        string[] pages = text.Split('\f', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(pages.Length > 2);
        Assert.StartsWith("Tea & <milk>", text, StringComparison.Ordinal);
        Assert.All(pages, page => Assert.Matches("product +qty", page));
        Assert.Matches("item60 +60", text);
        Assert.Equal(90, text.Split("line").Length - 1);
        Assert.Matches(@"841\.\d+ x 595\.", sandbox.Bash("pdfinfo read/out.pdf").Succeeded());
    }

    [Fact]
    public void Numbers_are_set_to_the_right_and_keep_their_spelling()
    {
        XElement[] cells = [.. OfficeFiles.Xml(Cast.To(new OdtFormat(), "a,b\nx,1.50\n").Bytes, "content.xml").Descendants(OdfNames.Text + "p")];

        Assert.Equal(
            ["ColumnText a", "ColumnNumber b", "CellText x", "CellNumber 1.50"], cells.Select(cell => $"{cell.FirstAttribute!.Value} {cell.Value}"));
    }

    [Fact]
    public void With_no_input_the_table_still_has_a_row() =>
        Assert.Single(OfficeFiles.Xml(Cast.To(new OdtFormat(), "").Bytes, "content.xml").Descendants(OdfNames.Table + "table-cell"));
}
