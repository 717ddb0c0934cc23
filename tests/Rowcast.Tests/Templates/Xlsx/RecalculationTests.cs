using System.Xml.Linq;
using Rowcast.Tests.Support;
using Rowcast.Tests.Templates.Calculation;
using static Rowcast.Tests.Templates.Xlsx.Workbooks;

namespace Rowcast.Tests.Templates.Xlsx;

/// <summary>Has LibreOffice recalculate and read back whole reports. They are all made first, since it is slow to start.</summary>
public sealed class RecalculationTests(RecalculationTests.Reports reports) : IClassFixture<RecalculationTests.Reports>
{
    private const string TablePart = "xl/table.xml";

    [Theory]
    [InlineData("excel")]
    [InlineData("libre")]
    public void A_report_has_its_totals_on_every_sheet(string manner)
    {
        Assert.Equal(
            [
                "Sales: March & April",
                "Item,Sold on,Qty,Price,Amount,Running,Share",
                "Tea & <milk>,01 Mar 2024,2,5.00,10.00,10.00,10.0%",
                "=1+1,15 Mar 2024,3,10.00,30.00,40.00,30.0%",
                "007,31 Dec 2024,4,2.50,10.00,50.00,10.0%",
                "\"Crème, \"\"fraîche\"\"\",02 Jan 2025,1,50.00,50.00,100.00,50.0%",
                "Total,,,,100.00",
                "Prices before tax",
            ],
            reports.Shown($"{manner}-Sales"));
        Assert.Equal(["Total,100.00", "Lines,4", "Largest,50"], reports.Shown($"{manner}-Summary")[..3]);
    }

    [Theory]
    [InlineData("excel")]
    [InlineData("libre")]
    public void Appending_carries_on_running_totals_and_shares(string manner)
    {
        string[] shown = reports.Shown($"{manner}_more-Sales");
        Assert.Equal("Tea & <milk>,01 Mar 2024,2,5.00,10.00,10.00,5.0%", shown[2]);
        Assert.Equal(["Jam,03 Feb 2025,4,25.00,100.00,200.00,50.0%", "Total,,,,200.00", "Prices before tax"], shown[6..]);
    }

    [Fact]
    public void A_table_grows_with_its_calculated_column_and_totals() =>
        Assert.Equal(["a,b,product,double", "1,2,2,4", "3,4,12,24", "4,6,14,28"], reports.Shown("table-Data"));

    [Fact]
    public void A_table_is_appended_to_above_its_totals() =>
        Assert.Equal(["3,4,12,24", "5,6,30,60", "9,12,44,88"], reports.Shown("table_more-Data")[2..]);

    [Fact]
    public void No_data_leaves_one_empty_row() => Assert.Equal(["a,b,product,double", ",,0,0", "0,0,0,0"], reports.Shown("empty-Data"));

    [Fact]
    public void A_new_header_renames_the_columns_of_a_table_and_its_formulas()
    {
        Assert.Equal(["n,N2,product,double", "2,5,10,20", "2,5,10,20"], reports.Shown("renamed-Data"));
        Assert.Equal(
            ["n", "N2", "product", "double"],
            OfficeFiles.Xml(reports.Bytes("renamed"), TablePart).All("tableColumn").Select(column => column.Attribute("name")!.Value));
    }

    [Fact]
    public void The_row_of_options_goes_and_all_moves_up()
    {
        Assert.Equal(["a,b", "2,1,3", "4,3,7", "6,,10"], reports.Shown("options-Data"));
        Assert.Equal("1", OfficeFiles.Xml(reports.Bytes("options"), SheetPart).All("pane").Single().Attribute("ySplit")?.Value);
        Assert.Empty(OfficeFiles.Xml(reports.Bytes("options"), SheetPart).All("mergeCells"));
    }

    [Fact]
    public void The_order_of_calculation_is_dropped_and_the_table_holds_its_totals()
    {
        byte[] book = reports.Bytes("table");
        Assert.DoesNotContain(
            OfficeFiles.Parts(book).Keys, part => (part + OfficeFiles.Text(book, part)).Contains("calcChain", StringComparison.Ordinal));
        Assert.Equal(["A1:D4", "A1:D3"], OfficeFiles.Xml(book, TablePart).DescendantsAndSelf().Attributes("ref").Select(range => range.Value));
    }

    public sealed class Reports : IDisposable
    {
        private readonly Sandbox _sandbox = new();

        public Reports()
        {
            Array.ForEach(["sales.csv", "sales.ods"], name => _sandbox.Write(name, OfficeFiles.Sample(name)));
            OfficeFiles.Convert(_sandbox, "xlsx", "sales.ods");
            _sandbox.Write("excel.in", OfficeFiles.Sample("sales.xlsx"));
            _sandbox.Write("table.in", Table());
            _sandbox.Write("options.in", WithOptions());
            _sandbox.Bash("""
                set -e
                mv read/sales.xlsx libre.in
                for manner in excel libre; do
                    rowcast sales.csv --strict --template $manner.in --comment 'March & April' -o $manner.xlsx
                    printf 'item,sold on,qty,price\nJam,2025-02-03,4,25\n' | rowcast --strict --template $manner.xlsx --append -o ${manner}_more.xlsx
                done
                printf 'a,b\n1,2\n3,4\n' | rowcast --strict --template table.in --table Lines -o table.xlsx
                printf 'a,b\n5,6\n' | rowcast --strict --template table.xlsx --append -o table_more.xlsx
                printf 'a,b\n' | rowcast --strict --template table.in -o empty.xlsx
                printf 'n,N\n2,5\n' | rowcast csv2odf -H table.in > renamed.xlsx
                printf '1;2\n3;4\n' | rowcast csv2odf options.in > options.xlsx
                """).Succeeded();
            string[] books = [.. Directory.GetFiles(_sandbox.Folder, "*.xlsx").Select(path => Path.GetFileNameWithoutExtension(path))];
            byte[] libre = File.ReadAllBytes(_sandbox.PathOf("libre.in"));
            Array.ForEach(books, name => AssertSound(Bytes(name), name.StartsWith("libre", StringComparison.Ordinal) ? libre : null));
            Directory.CreateDirectory(_sandbox.PathOf("bare"));
            OfficeFiles.Convert(
                _sandbox,
                OfficeFiles.SheetsAsShown,
                [.. books.Select(name =>
                _sandbox.Write($"bare/{name}.xlsx", StoredCells.WithoutResults(Bytes(name))))]);
        }

        public byte[] Bytes(string name) => File.ReadAllBytes(_sandbox.PathOf($"{name}.xlsx"));

        public string[] Shown(string sheet) =>
            [.. _sandbox.Read($"read/{sheet}.csv").Split('\n').Select(line => line.TrimEnd(',')).Where(line => line.Length > 0)];

        public void Dispose() => _sandbox.Dispose();

        /// <summary>As Excel saves it, with stale results, but for one calculated column that has no cell.</summary>
        private static byte[] Table() => Book(
                $"""
                <row r="1">{Text("a")}{Text("b")}{Text("product")}{Text("double")}</row>
                <row r="2"><c r="A2"><v>9</v></c><c r="B2"><v>9</v></c>
                <c r="C2"><f>Lines[[#This Row],[a]]*Lines[[#This Row],[b]]</f><v>81</v></c></row>
                <row r="3"><c r="A3"><f t="shared" ref="A3:B3" si="0">SUM(A2:A2)</f><v>9</v></c><c r="B3"><f t="shared" si="0"/><v>9</v></c>
                <c r="C3"><f>SUBTOTAL(109,Lines[product])</f><v>81</v></c><c r="D3"><f>SUBTOTAL(109,Lines[double])</f><v>0</v></c></row>
                """,
                """<tableParts count="1"><tablePart r:id="table"/></tableParts>""")
            .WithPart("calcChain", $"""<calcChain xmlns="{Main}"><c r="C2" i="1"/><c r="A3"/><c r="B3"/><c r="C3"/><c r="D3"/></calcChain>""")
            .WithPart("table", $"""
                <table xmlns="{Main}" id="1" name="Lines" displayName="Lines" ref="A1:D3" totalsRowCount="1">
                <autoFilter ref="A1:D2"/><tableColumns count="4">
                <tableColumn id="1" name="a" totalsRowFunction="custom"><totalsRowFormula>SUM(A2:A2)</totalsRowFormula></tableColumn>
                <tableColumn id="2" name="b" totalsRowFunction="custom"><totalsRowFormula>SUM(B2:B2)</totalsRowFormula></tableColumn>
                <tableColumn id="3" name="product" totalsRowFunction="sum">
                <calculatedColumnFormula>Lines[[#This Row],[a]]*Lines[[#This Row],[b]]</calculatedColumnFormula></tableColumn>
                <tableColumn id="4" name="double" totalsRowFunction="sum"><calculatedColumnFormula>C2*2</calculatedColumnFormula></tableColumn>
                </tableColumns></table>
                """);

        private static byte[] WithOptions() => Book(
            $"""
            <row>{Text("csv2odf: -c ; -o 2,1")}</row>{Header}
            <row><c><v>0</v></c><c><v>0</v></c><c><f>A3+B3</f></c></row><row><c><f>SUM(A3)</f></c><c/><c><f>SUM(C3:C3)</f></c></row>
            """,
            """<mergeCells><mergeCell ref="A1:C1"/></mergeCells>""",
            """<sheetViews><sheetView workbookViewId="0">"""
            + """<pane ySplit="2" topLeftCell="A3" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>""");
    }
}
