using System.Text;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Detection;

namespace Rowcast.Tests.Reading.Detection;

public class PreambleTests
{
    private const string Orders = "id,town,cost\n1,Bern,2.50\n2,Graz,4\n";

    private static string Skipped(string text, bool hasHeader = true)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Dialect dialect = DialectDetector.Detect(bytes, true, new DialectHints(null, null, null));
        return Encoding.UTF8.GetString(bytes, 0, Preamble.Length(bytes, true, dialect, hasHeader));
    }

    [Theory]
    [InlineData("\n\n", Orders)]
    [InlineData("# made on Monday\n// by the shop\n% for you\n-- with care\n", Orders)]
    [InlineData("# made by Ada, Per, Mei\n", Orders)]
    [InlineData("#made by Ada,Per,Mei\n", Orders)]
    [InlineData("# sizes,\"in inches\n", "id,size\n1,\"2\"\n")]
    [InlineData("\"Big sale\n", Orders)]
    [InlineData("\"Big\" sale\r\n\r\n", Orders)]
    [InlineData("\"Orders\nof March\",,\n", Orders)]
    [InlineData("Orders,,\n,,\n", Orders)]
    [InlineData("Orders, March\n\n", Orders)]
    [InlineData("Orders,,\n", "name,town,land\nAda,Bern,CH\n")]
    [InlineData("Orders\n", "name,town\nAda,Bern\n")]
    [InlineData("Sales\n", "name,2023,2024\nAda,5,6\nPer,7,8\n")]
    [InlineData("Account:;123\nOwner:;Ada\nFrom:;1.3.2024\nTo:;31.3.2024\n\n", "day;text;sum\n2.3.2024;Rent;-700,00\n")]
    [InlineData("Account;123\nOwner;Ada\n\n", "day;text;sum\n2.3.2024;Rent;-700,00\n")]
    [InlineData("Account:;123\n\n", "day;sum\n2.3.2024;-700,00\n")]
    [InlineData("# energies\n", "# energy, n\n0.1, 4\n0.2, 5\n")]
    [InlineData("# by Ada, today\n", "name,town\nAda,Bern\n")]
    [InlineData("# a list\n", "name\nAda\nPer\n")]
    [InlineData("Scores\n\n", ",a\n0,5\n1,6\n")]
    public void Lines_above_the_table_are_skipped(string preamble, string table) => Assert.Equal(preamble, Skipped(preamble + table));

    [Theory]
    [InlineData("")]
    [InlineData(Orders)]
    [InlineData("#,name,qty\n1,Ada,2\n")]
    [InlineData("#,name\n#1,Ada\n#2,Per\n3,Mei\n")]
    [InlineData("#name,town\nAda,Bern\n")]
    [InlineData("# of items,town\nmany,Bern\nfew,Graz\n")]
    [InlineData("% done,task\n50,Paint\n")]
    [InlineData("#ff0000,red\n#00ff00,green\nnone,clear\n")]
    [InlineData(",a,b\n0,1,2\n")]
    [InlineData(",a\nx,y\nz,w\n")]
    [InlineData("name,\nAda,x\nPer,y\n")]
    [InlineData("name,,\nAda,1,2\nPer,3,4\n")]
    [InlineData("a,b\n1,2,3,4,5\n6,7,8,9,10\n")]
    [InlineData("a,b\nc,d,e,f,g\nh,i,j,k,l\n")]
    [InlineData("a,b\n1,2\n3,4,5,6,7,8,9\n")]
    [InlineData("a,b,c\n1\n2\n3,4\n")]
    [InlineData("name\nAda\n\nPer\n")]
    [InlineData("name,\nAda,\n\nPer,x\nMei,\n")]
    [InlineData("a,b,c,d,,,,\ne,f,g,h,,,,\n,,,,,,,\ni,j,k,l,m,n,o,p\n1,2,3,4,5,6,7,8\n")]
    [InlineData("# only,a,header\n")]
    [InlineData("\"id,town\n1,Bern\n2,Graz\n")]
    [InlineData("\"first\nname\",town\nAda,Bern\n")]
    [InlineData("name,age\nAda,36\nPer,41\nMei,29\nJo,15\n\nid,a,b,c,d,e,f\n1,2,3,4,5,6,7\n1,2,3,4,5,6,7\n")]
    public void What_could_be_the_table_is_kept(string text) => Assert.Equal("", Skipped(text));

    [Theory]
    [InlineData("# x, y\n", "1,2\n3,4\n")]
    [InlineData("Readings\n\n", "1,2,3\n4,5,6\n")]
    [InlineData("", "Ada\nPer,2,3\nMei,5,6\n")]
    [InlineData("", "#1,Ada\n2,Per\n")]
    public void Without_a_header_only_comments_and_titles_set_apart_are_skipped(string preamble, string table) =>
        Assert.Equal(preamble, Skipped(preamble + table, hasHeader: false));

    [Fact]
    public void A_long_run_of_rows_that_start_with_a_comment_mark_is_kept() =>
        Assert.Equal("", Skipped(string.Concat(Enumerable.Repeat("#ff0000,red\n", 100)) + "none,clear\n"));

    [Fact]
    public void A_long_run_of_comments_is_skipped()
    {
        string comments = string.Concat(Enumerable.Repeat("# one; two; three\n", 1000));
        Assert.Equal(comments, Skipped(comments + Orders));
    }
}
