using Rowcast.Tests.Support;

namespace Rowcast.Tests.Reading.Tables;

/// <summary>What is said of rows that are not data, and that nothing is said of those that are.</summary>
public sealed class RowMarkingTests
{
    private const string Items = "id,item,qty\n1,Desk,2\n2,Lamp,5\n3,Rug,1\n";
    private const string Firms = "name,land,sales\nShell,NL,380\nBP,UK,240\nEni,IT,90\n";
    private const string Sales = "name,sales\nShell,380\nBP,240\nEni,90\n";
    private const string Towns = "name,town\nAda,Bern\nPer,Graz\nMei,Oslo\n";

    [Theory]
    [InlineData(Items + ",,3\n")]
    [InlineData(Items + "4,,\n")]
    [InlineData(Items + "4,Sofa,\n")]
    [InlineData(Firms + "Total,FR,200\n")]
    [InlineData(Firms + "Total,FR,900\n")]
    [InlineData(Firms + "TotalEnergies,,900\n")]
    [InlineData(Firms + "Aramco,,\n")]
    [InlineData(Sales + "Total,200\n")]
    [InlineData(Sales + "Total,500\nOMV,3\n")]
    [InlineData("name,sales\nTotal,500\nShell,380\nBP,240\n")]
    [InlineData(Towns + "\nJo,Rom\nAl,Pau\n")]
    [InlineData(Items + "\n4,Sofa,1\n5,Bed,2\n")]
    [InlineData(Sales + "\nOMV,unknown\nMol,4\n")]
    [InlineData("id,item,qty\n\n1,Desk,2\n\n2,Lamp,5\n\n3,Rug,1\n\n")]
    [InlineData("word\nab\nword\n")]
    [InlineData("name,age\nAda,unknown\nPer,3\nMei,4\nJo,5\n")]
    [InlineData(Items + "\u001A")]
    [InlineData(Items + "\u001A\r\n")]
    [InlineData("id,item,qty\n1,Desk,2\n2,Lamp,5\n3,Rug,1\u001A")]
    [InlineData(Firms + "Asia,,\nCNPC,CN,4\n")]
    [InlineData("a,b\n1,2,\n3,4,\n")]
    [InlineData(",id,item\n,1,Desk\n,2,Lamp\n")]
    [InlineData("k,v\nTotal,5\n")]
    [InlineData("a,b\n-,-\n1,2\n")]
    public void Data_gets_no_message(string csv) => AssertSays("", csv);

    [Theory]
    [InlineData(Items + "Total,,8\n", "totals-row:5")]
    [InlineData(Items + "TOTAL:,,8\n\nSource: ONS\n* provisional,,\n", "totals-row:5 remark-row:7 remark-row:8")]
    [InlineData(Items + ",Summe,8\n", "totals-row:5")]
    [InlineData(Items + ",,8\n", "totals-row:5")]
    [InlineData(Items + "合計,,8\n", "totals-row:5")]
    [InlineData(Items + "Subtotal,,8\nVAT,,2\nTotal général,,10\n", "totals-row:5 remark-row:6 totals-row:7")]
    [InlineData(Sales + "Subtotal,710\nVAT,71\nTotal,781\n", "subtotal-row:5 totals-row:7")]
    [InlineData(Items + "(3 rows)\n", "remark-row:5")]
    [InlineData(Items + "\nEnd of report\n", "remark-row:6")]
    [InlineData(Items + "Source: ONS, 2024\n", "remark-row:5")]
    [InlineData(Items + "\nGenerated on,2025-01-01\n", "remark-row:6")]
    [InlineData(Firms + "Total,,710\n", "totals-row:5")]
    [InlineData(Firms + "Total,All,710\n", "totals-row:5")]
    [InlineData(Firms + "All figures are in millions of euros,,\n", "remark-row:5")]
    [InlineData(Firms + "\nConfidential\n", "remark-row:6")]
    [InlineData(Sales + "Total,710\n", "totals-row:5")]
    [InlineData(Sales + "Gesamt,710\nAverage,236.7\n", "totals-row:5 totals-row:6")]
    [InlineData("name,sales\nTotal,710\nShell,380\nBP,240\nEni,90\n", "totals-row:2")]
    [InlineData(
        "r,c,n\nN,a,1\nN,b,2\nN Total,,3\nS,a,4\nS,b,5\nS Total,,9\nW,a,7\nW Total,,7\nGrand Total,,19\n",
        "subtotal-row:4 subtotal-row:7 totals-row:9 totals-row:10")]
    [InlineData("r,c,n\nN,a,1\nN,b,2\n,,3\n\nS,a,4\nS,b,5\n,,9\n", "subtotal-row:4 totals-row:8")]
    [InlineData("r,c,n\nN,a,1\nN,b,2\nN,Total,3\nS,a,4\nS,b,5\nS,Total,9\n", "subtotal-row:4 totals-row:7")]
    [InlineData("Konto;Betrag\nMiete;1.250,00\nStrom;950,50\nSumme;2.200,50\n", "totals-row:4")]
    [InlineData("a,b\n1,2\n3,4\n,6\n", "totals-row:4")]
    [InlineData("n\n1\n2\n(2 rows)\n", "remark-row:4")]
    [InlineData(Towns + "Source: the register\n", "remark-row:5")]
    [InlineData(Towns + "Total: 3\n", "remark-row:5")]
    [InlineData(Towns + "Total,3\n", "totals-row:5")]
    [InlineData(Items + "Kitchen,,\n4,a,1\n", "remark-row:5")]
    public void Totals_and_footnotes_are_noted(string csv, string messages) =>
        AssertSays(messages, csv);

    [Theory]
    [InlineData("name,weight\n,kg\nA,1\nB,2\n", "header-rows:2")]
    [InlineData(",Sales,,Costs,\nregion,2023,2024,2023,2024\nN,1,2,3,4\nS,5,6,7,8\n", "header-rows:2")]
    [InlineData("name,address,\n,street,town\nAda,Elm St,Bern\nPer,Oak St,Graz\n", "header-rows:2")]
    [InlineData("person,,address,\nfirst,last,street,town\nAda,Lind,Elm St,Bern\n", "header-rows:2")]
    public void Units_and_more_names_get_a_warning(string csv, string messages) =>
        AssertSays(messages, csv);

    [Theory]
    [InlineData(Items + "\ncode,price\nA,3.5\nB,4\n", "several-tables:6 short-row:7 short-row:8")]
    [InlineData(Items + "\nPrices\ncode,price,n\nA,3.5,1\n", "several-tables:7")]
    [InlineData(Items + ",,\nPrices,,\n,,\ncode,price,\nA,3.5,\nB,4,\n", "several-tables:8")]
    [InlineData(Towns + "\ncode,price\nA,3.5\nB,4\n", "several-tables:6")]
    [InlineData(Sales + "\ncolour,shade\nred,dark\n", "several-tables:6")]
    [InlineData(Sales + "\ntown,people\nBern,4\nGraz,5\n", "several-tables:6")]
    [InlineData(Towns + "\nname,pet\nAda,cat\n", "several-tables:6")]
    [InlineData("id,name\n1,Ash\n2,Elm\ncode,price\nA,3.5\nB,4\n", "several-tables:4")]
    [InlineData(Towns + "\nPets\npet,food\ncat,fish\ndog,meat\n", "several-tables:7")]
    [InlineData("name,qty\nAsh,1\nElm,2\n\nday,price\n2025-01-01,3.5\n2025-01-02,4\n", "several-tables:5")]
    public void Another_table_gets_a_warning(string csv, string messages) =>
        AssertSays(messages, csv);

    [Theory]
    [InlineData(Towns + "name,town\nJo,Rom\n", "repeated-header:5")]
    [InlineData(Items + "\uFEFF" + Items, "repeated-header:5")]
    [InlineData(Items + "\uFEFF\"id\",\"item\",\"qty\"\r\n4,a,1\n", "repeated-header:5")]
    [InlineData("Report May\n\n" + Items + "Report June\n\n" + Items, "skipped-lines:1 repeated-header:9")]
    [InlineData(
        "Account:,1\nOwner:,Ada\n\n" + Items + "Account:,1\nOwner:,Ada\n\n" + Items,
        "skipped-lines:1 repeated-header:11")]
    [InlineData(Items + "Total,,8\n" + Items + "Total,,8\n", "subtotal-row:5 repeated-header:6 totals-row:10")]
    [InlineData("name,2023,2024\nA,1,2\nB,3,4\nname,2023,2024\nA,1,2\nB,3,4\n", "repeated-header:4")]
    [InlineData("t,v\ns,mV\n1,2\n2,3\nt,v\ns,mV\n1,2\n2,3\n", "header-rows:2 repeated-header:5")]
    public void A_repeated_header_gets_a_warning(string csv, string messages) =>
        AssertSays(messages, csv);

    [Theory]
    [InlineData(Sales + "\nname,2023,2024\nA,1,2\nB,3,4\n", "skipped-lines:1")]
    [InlineData("Sensor,TH-20\nRate,10\nTime,Celsius\n10:00,4.5\n10:10,4.7\n", "skipped-lines:1")]
    [InlineData("Sales report, March 2025\n" + Sales, "skipped-lines:1")]
    [InlineData("Staff, Bern, March\n" + Towns, "skipped-lines:1")]
    [InlineData("Sensor,TH-20\n\nTime,Celsius\n10:00,4.5\n10:10,4.7\n", "skipped-lines:1")]
    [InlineData("Sensor,TH-20\nSite,Shed\nUser,Ann\n\nname,value\na,4.5\nb,4.7\n", "skipped-lines:1")]
    [InlineData(
        "Model,X1\nSerial,123\nRate,10,Hz\nGain,2\nOffset,0\nRange,5\n\nt,a,b\ns,V,V\n0,1,2\n1,2,3\n",
        "skipped-lines:1 header-rows:9")]
    [InlineData(
        "Opening balance,100\nIn,5\nOut,3\nFees,1\nClosing balance,101\n"
        + "\nDate,Text,Amount\n2025-01-01,a,5\n2025-01-02,b,-3\n",
        "skipped-lines:1")]
    [InlineData(
        "Account Name,Account Number,Currency,Balance\nMain,12345,EUR,100.00\n"
        + "\nDate,Text,Debit,Credit,Balance\n2025-01-01,a,5,,95\n2025-01-02,b,,3,98\n",
        "skipped-lines:1")]
    [InlineData("name,qty\nAsh,1\nElm,2\n\ncode,price,n\nA,3.5,1\nB,4,2\n", "skipped-lines:1")]
    public void Summaries_and_settings_are_skipped(string csv, string messages) =>
        AssertSays(messages, csv);

    [Theory]
    [InlineData(Firms + "Aramco\n", "short-row:5")]
    [InlineData("0,0\n1,2\n0,0\n", "header-like-data:1")]
    [InlineData("| id | item |\n|----|------|\n| 1 | Desk |\n| 2 | Lamp |\n", "ruled-line:2")]
    [InlineData("id | item\n---|:--\n1 | Desk\n2 | Lamp\n", "ruled-line:2")]
    [InlineData(" id | item \n----+------\n  1 | Desk\n  2 | Lamp\n(2 rows)\n\n", "ruled-line:2 remark-row:5")]
    [InlineData(
        "+----+------+\n| id | item |\n+----+------+\n|  1 | Desk |\n"
        + "|  2 | Lamp |\n+----+------+\n2 rows in set (0.00 sec)\n",
        "skipped-lines:1 ruled-line:3 ruled-line:6 remark-row:7")]
    [InlineData("id,item\n--,----\n1,Desk\n2,Lamp\n\n(2 rows affected)\n", "ruled-line:2 remark-row:6")]
    [InlineData("name\n----\nAda\nPer\n(2 rows)\n", "ruled-line:2 remark-row:5")]
    [InlineData(Items + "---\n4,a,1\n", "ruled-line:5")]
    [InlineData(Items + "# later, more, rows\n4,a,1\n# end\n", "comment-row:5 remark-row:7")]
    [InlineData(Items + "and so on\n4,a,1\n", "short-row:5")]
    [InlineData("item,price,c\nDesk,950,\nSofa,1,250,\nLamp,40,boxed\n", "long-row:3")]
    [InlineData("a,b\n1,2,\n3,4,\n5,6,,\n", "long-row:4")]
    [InlineData("```\n" + Items + "```\n", "skipped-lines:1 ruled-line:6")]
    public void Rules_comments_and_damaged_rows_are_reported(string csv, string messages) =>
        AssertSays(messages, csv);

    /// <summary>With any line ends, and however the rows fall into batches.</summary>
    private static void AssertSays(string messages, string csv)
    {
        Converted whole = Cast.To(Cast.JsonArrays, csv);
        Assert.Equal(messages, TableOptionTests.Places(whole));
        foreach (int size in (int[])[1, 11, 30])
        {
            var options = new ConversionOptions { Reading = new() { BatchSize = size }, Threads = 1 + (size % 2) };
            Converted split = Cast.To(Cast.JsonArrays, csv.ReplaceLineEndings("\r\n"), options);
            Assert.Equal((whole.Text, messages), (split.Text, TableOptionTests.Places(split)));
        }
    }
}
