using System.Text;
using System.Xml;
using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Office.Xlsx;

public sealed class XlsxFormatTests
{
    private const string FirstSheet = "xl/worksheets/sheet1.xml";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public void LibreOffice_shows_each_value_as_it_was_typed()
    {
        const string Csv = """
            id,name,zip,amount,day,moment,time,paid,serial,share,note
            1,=1+1,00123,"1,234.50",2024-03-01,2024-03-01 10:30:15,07:05,TRUE,123456789012345,0.5,"two
            lines"
            2, padded ,,-12.00,1900-03-01,9999-12-31 23:59:59,23:59,FALSE,5,0.125,<&>
            3,Müller,04109,,,,,,,,last

            """;
        using var sandbox = new Sandbox();
        Converted converted = Valid(Csv, format: new XlsxFormat { Sheet = "Q1 & Q2" });
        sandbox.Write("x.xlsx", converted.Bytes);
        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, "x.xlsx");
        Assert.Equal(Csv, sandbox.Read("read/x-Q1 & Q2.csv"));
        Assert.Empty(converted.Warnings);
        Assert.Equal("n inlineStr inlineStr n n n n b n n inlineStr", string.Join(' ', Cells(converted)[1].Select(TypeOf)));
    }

    [Fact]
    public void Any_text_is_read_back() => Awkward.Table(Awkward.TextWithControls).ForAll(40, table =>
    {
        var types = new TypeOptions { Columns = table[0].ToDictionary(name => name, _ => ColumnType.Text) };
        XElement[][] cells = Cells(Valid(Cast.Csv(table), Cast.PlainCsv with { Types = types }));
        Assert.Equal(
            table.SelectMany((row, index) => row.Select((text, column) => (Area.Name(index, column), text)))
                .Where(cell => cell.text.Length > 0),
            cells.SelectMany(row => row)
                .Select(cell => (cell.Attribute("r")!.Value, XmlConvert.DecodeName(cell.Value))));
    });

    [Theory]
    [InlineData("a\u0001b", "a_x0001_b")]
    [InlineData("_x0041_", "_x005F_x0041_")]
    [InlineData("_x0041_x0042_", "_x005F_x0041_x005F_x0042_")]
    [InlineData("_x0041\u0001", "_x005F_x0041_x0001_")]
    [InlineData("a_b _xyzzy_", "a_b _xyzzy_")]
    [InlineData("a\uFFFF", "a_xFFFF_")]
    public void Text_has_Excels_escapes(string text, string stored) => Assert.Equal(stored, Cells(Valid($"a\n{text}\n", Cast.PlainCsv))[1][0].Value);

    [Fact]
    public void White_space_at_either_end_is_marked_to_be_kept() => Assert.Equal(
        ["preserve", "preserve", null],
        Cells(Valid("a,b,c\n\" x\",\"x\n\",x y\n", Cast.PlainCsv))[1].Select(
            cell => (string?)cell.Descendants(Main + "t").Single().Attribute(XNamespace.Xml + "space")));

    [Theory]
    [InlineData(ColumnType.Date, "1900-01-01", "1", null)]
    [InlineData(ColumnType.Date, "1900-02-28", "59", null)]
    [InlineData(ColumnType.Date, "1900-03-01", "61", null)]
    [InlineData(ColumnType.Date, "1899-12-31", "1899-12-31", "type-mismatch")]
    [InlineData(ColumnType.DateTime, "2024-03-01T18:00", "45352.75", null)]
    [InlineData(ColumnType.DateTime, "2024-03-01T18:00:00.000001", "45352.75", "rounded-value")]
    [InlineData(ColumnType.DateTime, "2024-03-01T18:00+01:00", "2024-03-01T18:00+01:00", "type-mismatch")]
    [InlineData(ColumnType.Time, "06:00", "0.25", null)]
    [InlineData(ColumnType.Number, "+18.80", "18.80", null)]
    [InlineData(ColumnType.Number, "1.50000000000000000", "1.50000000000000000", null)]
    [InlineData(ColumnType.Number, "0.30000000000000004", "0.30000000000000004", null)]
    [InlineData(ColumnType.Number, "0.123456789012345678", "0.123456789012345678", "rounded-value")]
    [InlineData(ColumnType.Number, "123456789012345.67", "123456789012345.67", "rounded-value")]
    [InlineData(ColumnType.Number, "1234567890123456", "1234567890123456", "type-mismatch")]
    [InlineData(ColumnType.Number, "1e999", "1e999", "type-mismatch")]
    [InlineData(ColumnType.Number, "Infinity", "Infinity", "type-mismatch")]
    [InlineData(ColumnType.Boolean, "yes", "1", null)]
    [InlineData(ColumnType.Boolean, "maybe", "maybe", "type-mismatch")]
    public void A_value_is_stored_by_its_type_or_as_text_with_a_warning(ColumnType type, string value, string stored, string? warning)
    {
        Converted converted = Valid(
            $"a\n{value}\n", Cast.PlainCsv with { Types = new TypeOptions { Columns = new Dictionary<string, ColumnType> { ["a"] = type } } });
        XElement cell = Cells(converted)[1][0];
        Assert.Equal((stored, warning == "type-mismatch", warning), (cell.Value, TypeOf(cell) == "inlineStr", converted.Codes.SingleOrDefault()));
    }

    [Fact]
    public void Rows_past_the_sample_lose_no_digit_and_no_cell()
    {
        Converted converted = Valid($"a,b\n{string.Concat(Enumerable.Repeat("1,2.50\n", 60_000))}123456789012,0.0625\n2.5,3.10,extra\n");
        XElement styles = OfficeFiles.Xml(converted.Bytes, "xl/styles.xml");
        XElement[][] rows = Cells(converted)[^2..];
        Assert.Equal(
            ["123456789012 0", "0.0625 General", "2.5 General", "3.10 0.00", "extra General"],
            rows.SelectMany(row => row).Select(cell => $"{cell.Value} {FormatOf(cell)}"));

        string FormatOf(XElement cell)
        {
            int id = (int)styles.Element(Main + "cellXfs")!.Elements().ElementAt((int?)cell.Attribute("s") ?? 0).Attribute("numFmtId")!;
            return id == 0
                ? "General"
                : (string)styles.Descendants(Main + "numFmt").Single(format => (int)format.Attribute("numFmtId")! == id).Attribute("formatCode")!;
        }
    }

    [Fact]
    public void A_row_is_as_tall_as_its_lines() => Assert.Equal(
        [15, null, 45, 30, 409],
        Cells(Valid($"a\nx\n\"x\ny\nz\"\n{new string('x', 100)}\n{new string('x', 9000)}\n", Cast.PlainCsv))
            .Select(row => (int?)row[0].Parent!.Attribute("ht")));

    [Fact]
    public void The_header_is_frozen_filtered_and_repeated_in_print()
    {
        byte[] bytes = Valid("a,b\n1,Some rather long text\n2,x\n", format: new XlsxFormat { Sheet = "Bob's \"list\"" }).Bytes;
        XElement sheet = OfficeFiles.Xml(bytes, FirstSheet);
        Assert.Equal("frozen", (string?)sheet.Descendants(Main + "pane").Single().Attribute("state"));
        Assert.Equal("A1:B3", (string?)sheet.Element(Main + "autoFilter")!.Attribute("ref"));
        Assert.Equal([8, 23], sheet.Descendants(Main + "col").Select(column => (int)column.Attribute("width")!));
        Assert.Equal(["'Bob''s \"list\"'!$A$1:$B$3", "'Bob''s \"list\"'!$1:$1"], DefinedNames(bytes));
    }

    [Theory]
    [InlineData("", true, 0, false)]
    [InlineData("a,b\n", true, 1, true)]
    [InlineData("1,2\n", false, 1, false)]
    public void Only_a_header_brings_a_filter(string csv, bool hasHeader, int rows, bool hasFilter)
    {
        Converted converted = Valid(csv, new ConversionOptions { Reading = new ReadOptions { HasHeader = hasHeader } });
        Assert.Equal(
            (rows, hasFilter), (Cells(converted).Length, OfficeFiles.Xml(converted.Bytes, FirstSheet).Element(Main + "autoFilter") is not null));
    }

    [Fact]
    public void A_full_sheet_is_followed_by_another_with_the_header()
    {
        Converted converted = Cast.To(new XlsxFormat { Sheet = "Data" }, $"a\n{string.Concat(Enumerable.Repeat("1\n", 1_048_575))}2\n");
        Assert.Equal(("new-sheet", 1_048_577), (Assert.Single(converted.Warnings).Code, converted.Warnings[0].Line));
        Assert.Equal(1_048_576, OfficeFiles.Parts(converted.Bytes)[FirstSheet].AsSpan().Count("</row>"u8));
        Assert.Equal(["a", "2"], OfficeFiles.Xml(converted.Bytes, "xl/worksheets/sheet2.xml").Descendants(Main + "c").Select(cell => cell.Value));
        Assert.Equal(["'Data'!$A$1:$A$1048576", "'Data'!$1:$1", "'Data (2)'!$A$1:$A$2", "'Data (2)'!$1:$1"], DefinedNames(converted.Bytes));
        Assert.Equal(
            ["A1", "A2"],
            OfficeFiles.Xml(converted.Bytes, "xl/worksheets/sheet2.xml").Descendants(Main + "c").Attributes("r")
                .Select(address => address.Value));
        OfficeFiles.AssertValid(converted.Bytes.With(FirstSheet, sheet =>
            sheet[..sheet.IndexOf("<row r=\"2\"", StringComparison.Ordinal)]
            + sheet[sheet.IndexOf("<row r=\"1048576\"><c r=\"A1048576\"", StringComparison.Ordinal)..]));
    }

    [Fact]
    public void A_cell_holds_32767_characters_as_Excel_counts_them()
    {
        Assert.Equal(32_767, Cells(Valid($"a\n{new string('é', 32_767)}\n"))[1][0].Value.Length);
        Diagnostic fault = Assert.Throws<RowcastException>(() => Valid($"a,b\n1,x\n2,{new string('x', 32_766)}😀\n")).Diagnostic;
        Assert.Equal(("cell-too-long", 3, "b"), (fault.Code, fault.Line, fault.Column));
    }

    [Fact]
    public void More_columns_than_a_sheet_holds_are_refused() =>
        Assert.Equal(
            "too-many-columns",
            Assert.Throws<RowcastException>(() => Valid(string.Join(',', Enumerable.Range(0, 16_385).Select(index => $"c{index}")))).Diagnostic.Code);

    [Theory]
    [InlineData(" ")]
    [InlineData("2024/03")]
    [InlineData("'quoted'")]
    [InlineData("history")]
    [InlineData("a\tb")]
    [InlineData("Thirty-two characters is too far")]
    public void A_sheet_name_that_Excel_refuses_is_a_usage_error(string name) =>
        Assert.True(Assert.Throws<RowcastException>(() => Cast.To(new XlsxFormat { Sheet = name }, "a\n1\n")).IsUsageError);

    [Fact]
    public void The_bytes_do_not_depend_on_threads_or_on_how_the_input_arrives()
    {
        byte[] csv = Encoding.UTF8.GetBytes("a,b\n" + string.Concat(Enumerable.Range(0, 100_000).Select(row => $"{row},text {row % 977}\n")));
        using var sandbox = new Sandbox();
        byte[] piped = sandbox.Run(sandbox.Rowcast, ["--to", "xlsx"], csv).Bytes;
        Assert.Equal(Cast.To(new XlsxFormat(), csv, new ConversionOptions { Threads = 1 }).Bytes, piped);
        Assert.Equal(Cast.To(new XlsxFormat(), csv, new ConversionOptions { Threads = 4 }).Bytes, piped);
    }

    [Fact]
    public void The_example_template_is_valid() => OfficeFiles.AssertValid(File.ReadAllBytes(Repository.PathOf("examples/sales.xlsx")));

    private static Converted Valid(string csv, ConversionOptions? options = null, XlsxFormat? format = null)
    {
        Converted converted = Cast.To(format ?? new XlsxFormat(), csv, options);
        OfficeFiles.AssertValid(converted.Bytes);
        return converted;
    }

    private static XElement[][] Cells(Converted converted) =>
        [.. OfficeFiles.Xml(converted.Bytes, FirstSheet).Descendants(Main + "row").Select(row => row.Elements().ToArray())];

    private static string TypeOf(XElement cell) => (string?)cell.Attribute("t") ?? "n";

    private static IEnumerable<string> DefinedNames(byte[] bytes) =>
        OfficeFiles.Xml(bytes, "xl/workbook.xml").Descendants(Main + "definedName").Select(name => name.Value);
}
