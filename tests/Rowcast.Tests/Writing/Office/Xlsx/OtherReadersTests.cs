using Rowcast.Tests.Support;
using Rowcast.Tests.Templates;

namespace Rowcast.Tests.Writing.Office.Xlsx;

/// <summary>Every cell is where it belongs for the libraries with which other programs read workbooks.</summary>
public sealed class OtherReadersTests
{
    [Theory]
    [MemberData(nameof(XlsxReaders.Names), MemberType = typeof(XlsxReaders))]
    public void A_fresh_workbook_is_read(string reader)
    {
        const string Csv = "name,zip,price,day,paid\nMüller & Co,007,1.5,2024-03-01,true\n,,-2,,false\n";

        Assert.Equal(
            [
                "A1=name", "B1=zip", "C1=price", "D1=day", "E1=paid",
                "A2=Müller & Co", "B2=007", "C2=1.5", "D2=2024-03-01", "E2=true", "C3=-2", "E3=false",
            ],
            XlsxReaders.Read(reader, Cast.To(new XlsxFormat(), Csv).Bytes));
    }

    [Theory]
    [MemberData(nameof(XlsxReaders.Names), MemberType = typeof(XlsxReaders))]
    public void A_report_is_read_with_its_results(string reader)
    {
        TemplateFormat format = SmallTemplates.Format(
            "xlsx", "Sales", "", "item|qty|label|many", "x|1|=A4&B4|=B4>1||Beside", "Total|=SUM(B4)/4");

        Assert.Equal(
            [
                "A1=Sales", "A3=item", "B3=qty", "C3=label", "D3=many", "A4=Tea", "B4=2", "C4=Tea2", "D4=true",
                "F4=Beside", "A5=Jam", "B5=4", "C5=Jam4", "D5=true", "A6=Total", "B6=1.5",
            ],
            XlsxReaders.Read(reader, Cast.To(format, "item,qty\nTea,2\nJam,4\n").Bytes));
    }

    [Theory]
    [MemberData(nameof(XlsxReaders.Names), MemberType = typeof(XlsxReaders))]
    public void A_report_from_a_designed_template_is_read(string reader)
    {
        TemplateFormat format =
            OfficeFiles.Template(OfficeFiles.Sample("sales.xlsx"), "t.xlsx") with { Comment = "May" };

        string[] cells = XlsxReaders.Read(reader, Cast.To(format, OfficeFiles.Sample("sales.csv")).Bytes);

        Assert.Equal("A1=Sales: May", cells[0]);
        Assert.Equal(["E6=50", "F6=100", "G6=0.5", "A7=Total", "E7=100", "A8=Prices before tax"], cells[^6..]);
    }
}
