using Rowcast.Tests.Support;

namespace Rowcast.Tests.Values;

public sealed class DisplayTests
{
    /// <summary>What spreadsheet programs show too.</summary>
    private static readonly (string Pattern, string Value, string Shown)[] Agreed =
    [
        ("#,##0.00", "1234567.891", "1,234,567.89"),
        ("#,##0.00", "-0.5", "-0.50"),
        ("0.00", "999.996", "1000.00"),
        ("0.0%", "0.1234", "12.3%"),
        ("00000", "42", "00042"),
        ("#.##", "0.5", ".5"),
        ("#,##0.00 \"kr\";(#,##0.00);\"nil\"", "-1200", "(1,200.00)"),
        ("#,##0.00 \"kr\";(#,##0.00);\"nil\"", "0", "nil"),
        ("#,##0.00 \"kr\";(#,##0.00);\"nil\"", "7", "7.00 kr"),
        ("[$€-407] 0", "-3", "-€ 3"),
        ("0.0,,\" m\"", "2460000", "2.5 m"),
        ("0.00E+00", "0.0009999", "1.00E-03"),
        ("000-0000", "5551234", "555-1234"),
        ("d mmm yyyy", "2024-03-01", "1 Mar 2024"),
        ("DD.MM.YY", "2024-03-01", "01.03.24"),
        ("dddd, mmmm d", "2024-03-01", "Friday, March 1"),
        ("yyyy-mm-dd hh:mm", "2024-03-01T09:05:00", "2024-03-01 09:05"),
        ("h:mm AM/PM", "00:30", "12:30 AM"),
    ];

    [Fact]
    public void Text_is_made_as_a_spreadsheet_shows_it() =>
        Assert.Equal(Agreed.Select(own => own.Shown), Convert(Cast.JsonArrays, Agreed).Rows()[0]);

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void A_sheet_gets_the_pattern_as_its_format(string kind)
    {
        using var sandbox = new Sandbox();
        Converted book = Convert(kind == "ods" ? new OdsFormat() : new XlsxFormat(), Agreed);

        OfficeFiles.Convert(sandbox, OfficeFiles.SheetsAsShown, sandbox.Write($"b.{kind}", book.Bytes));

        Assert.Equal(
            Agreed.Select(own => own.Shown), Cast.To(Cast.JsonArrays, sandbox.Read("read/b-Sheet1.csv")).Rows()[0]);
    }

    [Theory]
    [InlineData("0.00", "2.675", "2.68")]
    [InlineData("0.00", "-0.001", "0.00")]
    [InlineData("#,##0.0", "12345678901234567890.25", "12,345,678,901,234,567,890.3")]
    [InlineData("0.00", "$1,234.5", "1234.50")]
    [InlineData("0.00", "NA", "NA")]
    public void Digits_are_rounded_as_they_were_typed(string pattern, string value, string shown) =>
        Assert.Equal([shown], Convert(Cast.JsonArrays, (pattern, value, shown)).Rows()[0]);

    [Theory]
    [InlineData("0,00")]
    [InlineData("#.##0,00")]
    [InlineData("0.00 EUR")]
    [InlineData("# ?/?")]
    [InlineData("[>5]0")]
    [InlineData("\"open")]
    [InlineData("General")]
    [InlineData("")]
    public void A_pattern_that_would_mislead_is_refused(string pattern) =>
        Assert.True(Assert.Throws<RowcastException>(() => Convert(Cast.JsonArrays, (pattern, "1", ""))).IsUsageError);

    private static Converted Convert(OutputFormat format, params (string Pattern, string Value, string Shown)[] cases)
    {
        string[] names = [.. cases.Select((_, index) => $"c{index}")];
        var display = new DisplayOptions { Formats = names.Zip(cases.Select(own => own.Pattern)).ToDictionary() };
        return Cast.To(
            format, Cast.Csv([names, cases.Select(own => own.Value)]), Cast.PlainCsv with { Display = display });
    }
}
