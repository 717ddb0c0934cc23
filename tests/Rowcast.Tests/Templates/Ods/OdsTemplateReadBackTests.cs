using Rowcast.Tests.Support;
using static Rowcast.Tests.Writing.Office.Ods.OdsBooks;

namespace Rowcast.Tests.Templates.Ods;

/// <summary>Fills templates with the command, and has LibreOffice recalculate and read them all in one run.</summary>
public sealed class OdsTemplateReadBackTests(OdsTemplateReadBackTests.Reports reports) : IClassFixture<OdsTemplateReadBackTests.Reports>
{
    [Theory]
    [InlineData("sales-Summary", "Total,100.00|Lines,4|Largest,50|Last year,2025|Label,E3:E3")]
    [InlineData("twice-Summary", "Total,200.00|Lines,8|Largest,50|Last year,2025|Label,E3:E3")]
    [InlineData("above-Front", "sum,9|first,2|matrix,29")]
    [InlineData("above-My data", "all,9|item,qty|a,2,2|b,3,5|c,4,9|end,9")]
    [InlineData("none-My data", "all,0|item,qty|,,0|end,0")]
    [InlineData("options-S", "Name,Count|a,2,4|b,3,6|c,4,8|end,18")]
    [InlineData("appended-S", "item,qty|x,999|x,999|a,2|b,3|c,4|Total,2007")]
    [InlineData("bare-S", "when,at,ok,n|2024-03-01,2024-03-01 09:30,TRUE,1.5")]
    [InlineData("merged-S", "item,qty,side||a,2,note|b,3|c,4|end,9")]
    public void LibreOffice_shows_the_data_and_fresh_results(string sheet, string rows) => Assert.Equal(rows, reports.Shown(sheet));

    [Fact]
    public void Appending_to_a_report_continues_its_running_total_and_shares() => Assert.EndsWith(
        "007,31 Dec 2024,4,2.50,10.00,150.00,5.0%|\"Crème, \"\"fraîche\"\"\",02 Jan 2025,1,50.00,50.00,200.00,25.0%|"
        + "Total,,,,200.00|Prices before tax",
        reports.Shown("twice-Sales"),
        StringComparison.Ordinal);

    public sealed class Reports : IDisposable
    {
        private readonly Sandbox _sandbox = new();

        public Reports()
        {
            _sandbox.Write("sales.csv", OfficeFiles.Sample("sales.csv"));
            _sandbox.Write("sales.ots", OfficeFiles.Sample("sales.ods"));
            _sandbox.Write("in.csv", "item,qty\na,2\nb,3\nc,4\n");
            _sandbox.Write("above.ots", Book(
                Sheet(
                    "Front",
                    Row(Text("sum"), Formula("SUM([$&apos;My data&apos;.B3])")),
                    Row(Text("first"), Formula("[$&apos;My data&apos;.B3]")),
                    Row(Text("matrix"), Formula("SUM([$&apos;My data&apos;.B3:.B3]^2)", Matrix(1))))
                + Sheet(
                    "My data",
                    Row(Text("all"), Formula("[.B4]")),
                    $"<table:table-header-rows>{Header}{Row(Text("x"), Number(), Formula("SUM([.$B$3:.B3])"))}</table:table-header-rows>",
                    $"<table:table-row-group>{Row(Text("end"), Formula("SUM([.B3])"))}</table:table-row-group>")));
            _sandbox.Write("options.ots", Book(
                Sheet("S", Row(Text("csv2odf: -H")), Header, Row(Text("x"), Number(), Formula("[.B3]*2")), Row(Text("end"), Formula("SUM([.C3])")))));
            _sandbox.Write("appended.ots", Book(Sheet("S", Header, Repeat(2, Sample), Row(Text("Total"), Formula("SUM([.B2:.B3])")))));
            _sandbox.Write("bare.ots", Book(Sheet("S", Row(Text("when"), Text("at"), Text("ok"), Text("n")))));
            _sandbox.Write("merged.ots", Book(Sheet(
                "S",
                Row(Text("item", Span(2, 1)), Text("qty", Span(2, 1)), Text("side")),
                Row(Covered, Covered),
                Row(Text("x"), Number(), Text("note", Span(2, 1))),
                Row(Text("end"), Formula("SUM([.B3])"), Covered))));
            Outcome outcome = _sandbox.Bash("""
                set -e
                rowcast sales.csv --template sales.ots -o sales.ods
                rowcast sales.csv --template sales.ods --append -o twice.ods
                rowcast in.csv --template above.ots -o above.ods
                rowcast in.csv --where '$qty > 9' --template above.ots -o none.ods
                sed 1s/.*/Name,Count/ in.csv | rowcast csv2odf options.ots | cat > options.ods
                rowcast in.csv --template appended.ots --append -o appended.ods
                printf 'when,at,ok,n\n2024-03-01,2024-03-01 09:30,true,1.5\n' | rowcast --template bare.ots -o bare.ods
                rowcast in.csv --template merged.ots -o merged.ods
                """);
            Assert.Equal("", outcome.Succeeded() + outcome.Errors);
            OfficeFiles.Convert(_sandbox, OfficeFiles.SheetsAsShown, Directory.GetFiles(_sandbox.Folder, "*.ods"));
        }

        public string Shown(string sheet) =>
            string.Join('|', _sandbox.Read($"read/{sheet}.csv").Split('\n').Select(line => line.TrimEnd(','))).TrimEnd('|');

        public void Dispose() => _sandbox.Dispose();
    }
}
