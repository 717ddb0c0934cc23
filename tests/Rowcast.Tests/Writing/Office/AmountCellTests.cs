using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Xlsx;
using Rowcast.Tests.Writing.Office.Ods;

namespace Rowcast.Tests.Writing.Office;

/// <summary>Amounts in sheets, as LibreOffice shows them.</summary>
public sealed class AmountCellTests
{
    [Fact]
    public void A_fresh_sheet_stores_the_number_and_shows_the_unit()
    {
        const string Csv = """
            usd,eur,rate,plain,float
            "$1,200.00","1.234,50 €",9.5%,5.00-,0.30000000000000004
            ($30.00),"-5,00 €",100%,(2.50),12.5
            NA,-,,10.00,NaN
            """;
        Converted xlsx = Cast.To(new XlsxFormat(), Csv), ods = Cast.To(new OdsFormat(), Csv);

        OfficeFiles.AssertValid(xlsx.Bytes);
        Assert.Empty(xlsx.Warnings.Concat(ods.Warnings).Concat(xlsx.Notes));
        Assert.Equal(["-30.00", "0.095", "'NA"], [xlsx.At("A3"), xlsx.At("C2"), xlsx.At("A4")]);
        Assert.Equal(["1200.00", "1234.50", "0.095"], OdsBooks.Values(ods, "value")[..3]);
        const string Expected = """
            usd,eur,rate,plain,float
            "$1,200.00","1,234.50 €",9.5%,-5.00,0.3
            -$30.00,-5.00 €,100.0%,-2.50,12.5
            NA,-,,10.00,NaN

            """;
        Assert.Equal([Expected, Expected], Shown(("a.xlsx", xlsx), ("b.ods", ods)));
    }

    [Fact]
    public void A_template_shows_amounts_in_their_own_unit_and_adds_them_up()
    {
        const string Dollars =
            "<number:currency-style style:name='N'><number:currency-symbol>$</number:currency-symbol>"
            + "<number:number number:decimal-places='1' number:min-integer-digits='1'/></number:currency-style>"
            + "<style:style style:name='usd' style:family='table-cell' style:data-style-name='N'/>";
        const string Csv = "a,b,c\n$5.00,9.5%,€2.25\n($1.50),85%,NA\n";
        byte[] workbook = Workbooks.Book(
            $"<row>{Workbooks.Text("a")}{Workbooks.Text("b")}{Workbooks.Text("c")}</row>"
            + "<row><c s='1'><v>1</v></c><c><v>1</v></c><c s='1'><v>1</v></c></row>"
            + "<row><c s='1'><f>SUM(A2:A2)</f></c></row>").WithFormat("[$$-409]0.0");
        const string InDollars = "table:style-name='usd'";
        byte[] spreadsheet = OdsBooks.Book(
            OdsBooks.Sheet(
                "Data",
                OdsBooks.Row(OdsBooks.Text("a"), OdsBooks.Text("b"), OdsBooks.Text("c")),
                OdsBooks.Row(OdsBooks.Number(InDollars), OdsBooks.Number(), OdsBooks.Number(InDollars)),
                OdsBooks.Row(OdsBooks.Formula("SUM([.A2:.A2])", InDollars))),
            Dollars);

        Converted xlsx = Workbooks.Fill(workbook, Csv), ods = Cast.To(OfficeFiles.Template(spreadsheet, "t.ods"), Csv);

        Assert.All([xlsx, ods], filled => Assert.Equal(
            ("template-unit", "c"), (Assert.Single(filled.Warnings).Code, filled.Warnings[0].Column)));
        const string Expected = "a,b,c\n$5.0,9.5%,€2.25\n-$1.5,85.0%,NA\n$3.5,,\n";
        Assert.Equal([Expected, Expected], Shown(("a.xlsx", xlsx), ("b.ods", ods)));
    }

    [Theory]
    [InlineData("A2*2", "missing-operand")]
    [InlineData("$A2+B2", "missing-operand")]
    [InlineData("N(A2)*2", null)]
    [InlineData("B2*2", null)]
    public void A_mark_that_breaks_a_formula_is_warned_of(string formula, string? code)
    {
        byte[] book =
            Workbooks.Book($"{Workbooks.Header}<row><c><v>1</v></c><c><v>1</v></c><c><f>{formula}</f></c></row>");
        Assert.Equal(code, Workbooks.Fill(book, "a,b\n2,3\nNA,4\n").Codes.SingleOrDefault());
    }

    [Fact]
    public void A_column_that_can_be_read_in_two_ways_gets_a_note()
    {
        Converted book = Cast.To(new XlsxFormat(), "a;b\n1.234;x\n", new ConversionOptions { Strict = true });
        Assert.Contains("--decimal", Assert.Single(book.Notes).Message);
    }

    private static string[] Shown(params (string Name, Converted Book)[] books)
    {
        using var sandbox = new Sandbox();
        string[] files = [.. books.Select(book => sandbox.Write(book.Name, book.Book.Bytes))];
        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, files);
        return [.. Directory.GetFiles(sandbox.PathOf("read")).Order().Select(File.ReadAllText)];
    }
}
