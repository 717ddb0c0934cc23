using System.Globalization;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Writing.Printf;

public sealed class PrintfFormatTests
{
    private static readonly ConversionOptions WithPoint = Cast.PlainCsv with { Types = new TypeOptions { DecimalMark = '.' } };

    [Theory]
    [InlineData("%d", "010", "10")]
    [InlineData("%05d", "-007", "-0007")]
    [InlineData("%d", "-0", "0")]
    [InlineData("%+d", "12.00", "+12")]
    [InlineData("%d", "1e3", "1000")]
    [InlineData("%'d", "123456789012345678901234567890", "123,456,789,012,345,678,901,234,567,890")]
    [InlineData("%#x", "18446744073709551616", "0x10000000000000000")]
    [InlineData("%#o", "64", "0100")]
    [InlineData("%.2f", "2.675", "2.68")]
    [InlineData("%.2f", "-0.00", "0.00")]
    [InlineData("%.2f", "-0.004", "0.00")]
    [InlineData("%.0f", "-0.5", "-1")]
    [InlineData("%'12.2f", "1,234,567.895", "1,234,567.90")]
    [InlineData("%.20f", "0.1", "0.10000000000000000000")]
    [InlineData("%.2e", "9.995e400", "1.00e+401")]
    [InlineData("%#g", "999999.5", "1.00000e+06")]
    [InlineData("%g", "0.00001", "1e-05")]
    [InlineData("%A", "-1.5", "-0XCP-3")]
    [InlineData("[%05.1f]", "", "[     ]")]
    [InlineData("[%5s]", "Ж東😀", "[  Ж東😀]")]
    [InlineData("[%-4.2s]", "😀éa", "[😀é  ]")]
    [InlineData("[%36s]", "éééééééééééééééééééééééééééééééééé", "[  éééééééééééééééééééééééééééééééééé]")]
    [InlineData("[%2c]", "éa", "[ é]")]
    [InlineData("[%c]", "", "[]")]
    [InlineData("[%b]", @"a\tb\0101\cz", "[a\tbA")]
    [InlineData(@"%lld%%\u00e9\U0001F600\x41\101\z\cgone", "1", @"1%é😀AA\z")]
    public void A_cell_is_printed_as_the_conversion_asks(string format, string cell, string printed) =>
        Assert.Equal(printed, Print(format, cell));

    [Fact]
    public void A_number_of_any_length_keeps_its_digits()
    {
        string digits = string.Concat(Enumerable.Repeat("1234567890", 30));
        Assert.Equal($"{digits}.13", Print("%.2f", $"{digits}.125"));
    }

    [Theory]
    [InlineData("%s %3$s %s %0$d", "6 3.14159 2 3")]
    [InlineData("[%*.*f]", "[  3.14]")]
    [InlineData("[%{The Value}-*{w}.*2$f]", "[3.14  ]")]
    public void Columns_are_taken_in_order_by_number_or_by_name(string format, string printed) =>
        Assert.Equal(printed, Cast.To(new PrintfFormat(format), "w,p,the_value\n6,2,3.14159\n", Cast.PlainCsv).Text);

    [Theory]
    [InlineData("%d", "seven", "is not a number")]
    [InlineData("%f", "0x10", "is not a number")]
    [InlineData("%d", "2.5", "has a fraction")]
    [InlineData("%x", "-1", "is negative")]
    [InlineData("%f", "2,675", "--decimal")]
    [InlineData("%f", "1e999999999999", "places from the point")]
    [InlineData("%1$*1$s", "10001", "cannot be a width")]
    [InlineData("%b", @"C:\users", "4 hexadecimal digits")]
    [InlineData("%q", "a\0b", "NUL")]
    public void A_cell_that_does_not_convert_is_an_error_at_its_place(string format, string cell, string cause)
    {
        var fault = Assert.Throws<RowcastException>(() => Cast.To(new PrintfFormat(format), Cast.Csv([["value"], [cell]]), Cast.PlainCsv));
        Assert.False(fault.IsUsageError);
        Assert.StartsWith("in.csv:2: column value: ", fault.Message);
        Assert.Contains(cause, fault.Message);
    }

    [Theory]
    [InlineData("é %5y", "\"%5y\" at character 3: there is no such conversion")]
    [InlineData("100%", "\"%\" at character 4: the conversion has no letter")]
    [InlineData("%{a", "has no end")]
    [InlineData("%05s", "the flag 0 does not apply")]
    [InlineData("%99999999999s", "at most 10,000")]
    [InlineData(@"a\xg", "at character 2")]
    [InlineData(@"\ud800", "no character has that number")]
    [InlineData("%s%s", "at character 3: there is no column 2")]
    [InlineData("%{valeu}s", "no column is named")]
    public void A_bad_format_is_a_usage_error_that_points_at_its_place(string format, string message)
    {
        var fault = Assert.Throws<RowcastException>(() => Print(format, "1"));
        Assert.True(fault.IsUsageError);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void Rounding_agrees_with_decimal_arithmetic()
    {
        Gen<decimal> number = Gen.Select(Awkward.From(["0", "5", "9", "99", "4", "17", "50"], most: 9), Gen.Int[0, 12], Gen.Bool)
            .Select((digits, scale, isNegative) => decimal.Parse(
                $"{(isNegative ? "-" : "")}0{digits}e-{scale}", NumberStyles.Float, CultureInfo.InvariantCulture));
        Gen.Select(number.Array[50], Gen.Int[0, 12]).ForAll(200, test =>
        {
            (decimal[] numbers, int places) = test;
            IEnumerable<string> expected = numbers
                .Select(value => Math.Round(value, places, MidpointRounding.AwayFromZero))
                .Select(value => (value == 0 ? 0 : value).ToString($"F{places}", CultureInfo.InvariantCulture) + "\n");
            Assert.Equal(
                string.Concat(expected), Print($@"%.{places}f\n", [.. numbers.Select(value => value.ToString(CultureInfo.InvariantCulture))]));
        });
    }

    [Fact]
    public void Bash_reads_back_every_quoted_cell()
    {
        List<string> cells = ["a:~", "~", "{a,b}", "$(touch ran)", "*"];
        Awkward.TextWithControls.ForAll(500, cell => cells.Add(cell.Replace("\0", "")));
        using var sandbox = new Sandbox();
        sandbox.Write("cells.sh", Print(@"x=%1$q; printf '%%s\\0' ""$x"" %1$q\n", [.. cells]));
        Assert.Equal(string.Concat(cells.Select(cell => $"{cell}\0{cell}\0")), sandbox.Bash("eval \"$(cat cells.sh)\"").Succeeded());
    }

    private static string Print(string format, params string[] cells) =>
        Cast.To(new PrintfFormat(format), Cast.Csv(cells.Prepend("value").Select(cell => new[] { cell })), WithPoint).Text;
}
