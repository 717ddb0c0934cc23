using System.Text;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Tests.Reading.Detection;

public class HeaderCheckTests
{
    [Theory]
    [InlineData("1,2\n", true)]
    [InlineData("1,Ada,2024-03-01\n2,Per,2024-03-02\n", true)]
    [InlineData("Ada,$1.50,NaN\nPer,$2.00,7\n", true)]
    [InlineData("Ada,1985\nPer,1990\nMei,2001\n", true)]
    [InlineData("", false)]
    [InlineData("name,town\nAda,Bern\n", false)]
    [InlineData("id,7\n1,2\n", false)]
    [InlineData("name,2023,2024\nAda,5,6\n", false)]
    [InlineData("name,2024-01,2024-02\nAda,5,6\n", false)]
    [InlineData(",0,1\n0,0.5,0.7\n1,0.2,0.1\n", false)]
    [InlineData("First Name,2024\n", false)]
    [InlineData("First Name,2024\nAda,5\n", false)]
    public void A_first_row_is_data_when_it_is_like_the_rows_below(string text, bool isData)
    {
        var rows = new RowBatch();
        new CsvScanner(new Dialect()).ScanCopy(Encoding.UTF8.GetBytes(text), true, 100, rows, out _);
        Assert.Equal(isData, HeaderCheck.LooksLikeData(rows));
    }
}
