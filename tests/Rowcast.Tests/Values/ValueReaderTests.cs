using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using Rowcast.Values;
using static Rowcast.Tests.Values.SampledColumn;

namespace Rowcast.Tests.Values;

public class ValueReaderTests
{
    private const string Seed = "0000000000001";

    [Theory]
    [InlineData(".", ",")]
    [InlineData(",", ".")]
    [InlineData(",", "\u202F")]
    [InlineData(".", "")]
    public void A_formatted_number_comes_back_with_its_digits(string mark, string group)
    {
        ValueReader reader = Types("", new TypeOptions { DecimalMark = mark[0] }).Declare(0, ColumnType.Number);
        var format = new NumberFormatInfo { NumberDecimalSeparator = mark, NumberGroupSeparator = group };
        Gen.Select(Gen.Long, Gen.Int[0, 12]).Sample(
            (digits, scale) =>
            {
                decimal number = digits * new decimal(1, 0, 0, false, (byte)scale);
                string cell = number.ToString($"N{scale}", format);
                Assert.Equal(number.ToString($"F{scale}", CultureInfo.InvariantCulture), reader.Read(cell));
                Assert.True(reader.TryReadDecimal(Encoding.UTF8.GetBytes(cell), out decimal value));
                Assert.Equal(number, value);
            },
            seed: Seed,
            iter: 2000,
            threads: 1);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("1.5")]
    [InlineData("1,5")]
    public void Whatever_reads_as_a_number_is_a_json_number_of_the_same_value(string sample)
    {
        ValueReader reader = Types(sample).Declare(0, ColumnType.Number);
        var random = new Random(1);
        string[] cells = [.. Enumerable.Range(0, 20_000).Select(_ => random.GetString("000112359.,-+ 'e", random.Next(10)))];
        string[] numbers = [.. cells.Where(cell => reader.Read(cell) != "?")];

        Assert.True(numbers.Length > 1000);
        foreach (string cell in numbers)
        {
            using var json = JsonDocument.Parse(reader.Read(cell));
            Assert.True(double.IsFinite(json.RootElement.GetDouble()), cell);
            bool hasValue = reader.TryReadDecimal(Encoding.UTF8.GetBytes(cell), out decimal value);
            Assert.True(hasValue ? value == json.RootElement.GetDecimal() : cell.Contains('e'), cell);
        }
    }

    [Theory]
    [InlineData("007", "7")]
    [InlineData(" +1.50 ", "1.50")]
    [InlineData("12345678901234567890.5", "12345678901234567890.5")]
    [InlineData("1,234", null)]
    [InlineData("1e-40", null)]
    [InlineData("1e40", null)]
    [InlineData("-.", null)]
    public void Text_gives_the_value_of_a_plain_number(string cell, string? expected) => Assert.Equal(
        expected,
        ValueReader.Text.TryReadDecimal(Encoding.UTF8.GetBytes(cell), out decimal value) ? value.ToString(CultureInfo.InvariantCulture) : null);

    [Fact]
    public void Moments_compare_by_instant()
    {
        Assert.True(ValueReader.Text.TryReadMoment("2024-03-01T00:30+01:00"u8, out Moment paris));
        Assert.True(ValueReader.Text.TryReadMoment("2024-02-29T23:30Z"u8, out Moment same));
        Assert.True(ValueReader.Text.TryReadMoment("2024-02-29T23:30:00.000000001Z"u8, out Moment later));
        Assert.Equal((0, -1), (paris.CompareTo(same), Math.Sign(paris.CompareTo(later))));
    }

    [Fact]
    public void Reading_allocates_nothing()
    {
        ValueReader numbers = Types("1.234,5")[0], dates = Types("1 Mar 2024", new TypeOptions { DateFormat = "%d %b %Y" })[0];
        byte[] plain = new byte[ValueReader.MaxNumberLength];
        bool ReadAll() => numbers.TryReadNumber("1.234,5"u8, plain, out _) && numbers.TryReadDecimal("1.234,5"u8, out _)
            && dates.TryReadMoment("2 Mar 2024"u8, out _) && dates.TryReadMoment("2024-03-01"u8, out _);

        Assert.True(ReadAll());
        long before = GC.GetAllocatedBytesForCurrentThread();
        ReadAll();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
