using System.Globalization;
using CsCheck;
using Rowcast.Tests.Support;
using Rowcast.Values;
using static Rowcast.Tests.Values.SampledColumn;

namespace Rowcast.Tests.Values;

public sealed class AmountTests
{
    [Theory]
    [InlineData(
        "$1,200.00|($30.00)|-$0.50|$-2|$ (4.00)|$.50| $ -  |+$5|7", "$", "1200.00|-30.00|-0.50|-2|-4.00|0.50|0|5|7")]
    [InlineData("1.234,50 €|-5,00\u00A0€|12,- €|5,00- €|(3,00) €", "€", "1234.50|-5.00|12|-5.00|-3.00")]
    [InlineData("CHF 1'250.50|CHF 12.--|CHF \u22123.20", "CHF", "1250.50|12|-3.20")]
    [InlineData("Rs.1,23,456|Rs. 50", "Rs.", "123456|50")]
    [InlineData("R$ 1.200,00|-R$ 3,10", "R$", "1200.00|-3.10")]
    [InlineData("1 200 kr|15 kr", "kr", "1200|15")]
    [InlineData("USD12.50|USD 3", "USD", "12.50|3")]
    [InlineData("$1,200|$3,400", "$", "1200|3400")]
    [InlineData("£1.250", "£", "1.250")]
    [InlineData(
        "9.5%|85%|100%|1234.5 %|-0.25%|+1.2%|(3%)|0|0%", "%", "0.095|0.85|1.00|12.345|-0.0025|0.012|-0.03|0|0.00")]
    [InlineData("4.125%", "%", "0.04125")]
    [InlineData("2000.00|5.00-|(30.00)|\u20137|(0.00)", null, "2000.00|-5.00|-30.00|-7|0.00")]
    [InlineData("0.30000000000000004|12.500000000000000000", null, "0.30000000000000004|12.500000000000000000")]
    public void An_amount_is_a_number(string cells, string? unit, string values)
    {
        ValueReader reader = Types(cells)[0];
        Assert.Equal((ColumnType.Number, unit, values), (reader.Type, reader.Unit?.Symbol, reader.Read(cells)));
    }

    [Theory]
    [InlineData("$5|£3", "$5|5%", "5%|12", "$5 USD", "(1)|(2)", "1990-|2001-", "18+|21+", "(-5)", "(5", "5)", "--5")]
    [InlineData("CAD123|CAD124", "PEN-7", "ABC 123", "5 kg", "$007", "%20", "$1e5", "$", "5-6", "0.123456789012345678")]
    public void What_only_resembles_amounts_is_text(params string[] columns) =>
        Assert.All(columns, cells => Assert.Same(ValueReader.Text, Types(cells)[0]));

    [Theory]
    [InlineData("$5", "£3|3%|$3|3", "?|?|3|3")]
    [InlineData("5", "$3|(3)", "?|-3")]
    [InlineData("5%", "12|0|12%", "?|0|0.12")]
    public void A_later_amount_must_be_in_the_unit_of_the_sample(string sample, string cells, string values) =>
        Assert.Equal(values, Types(sample)[0].Read(cells));

    [Theory]
    [InlineData("1|NA|n/a|#N/A|null|NaN|\\N|-|\u2014|.| NA ", ColumnType.Number)]
    [InlineData("2024-03-01|NULL", ColumnType.Date)]
    [InlineData("10:00|-", ColumnType.Time)]
    [InlineData("true|NA", ColumnType.Boolean)]
    [InlineData("DE|NA", ColumnType.Text)]
    [InlineData("NA|NA", ColumnType.Text)]
    public void A_mark_is_missing_only_among_values(string cells, ColumnType type)
    {
        ValueReader reader = Types(cells)[0];
        Assert.Equal((type, type != ColumnType.Text), (reader.Type, reader.IsMissing("NA"u8)));
    }

    [Theory]
    [InlineData("-999", "4.5|-999|-999.00|-9990|-999.5", "4.5|?|?|-9990|-999.5")]
    [InlineData("999", "1,200.5|999,000", "1200.5|999000")]
    [InlineData("9999-12-31", "2024-03-01|9999-12-31", "2024-03-01|?")]
    [InlineData("none", "1|NA", "?|?")]
    public void The_users_marks_replace_the_usual_ones(string mark, string cells, string values) =>
        Assert.Equal(values, Types(cells, new TypeOptions { Missing = [mark] })[0].Read(cells));

    /// <summary>.NET's formatter knows every place that a sign and a currency can have.</summary>
    [Fact]
    public void A_formatted_amount_comes_back_with_its_value() => Gen
        .Select(Gen.Int[-99_999_999, 99_999_999], Gen.Int[0, 16], Gen.Int[0, 3],
            Awkward.OneOf("$", "€", "zł"), Gen.Bool)
        .ForAll(3000, sample =>
        {
            (int cents, int negative, int positive, string symbol, bool hasComma) = sample;
            var format = new NumberFormatInfo
            {
                CurrencySymbol = symbol,
                CurrencyNegativePattern = negative,
                CurrencyPositivePattern = positive,
                CurrencyDecimalSeparator = hasComma ? "," : ".",
                CurrencyGroupSeparator = hasComma ? "." : ",",
            };
            string cell = (cents / 100m).ToString("C2", format);
            Assert.Equal((cents / 100m).ToString("F2", CultureInfo.InvariantCulture), Types(cell)[0].Read(cell));
        });

    [Fact]
    public void Whatever_reads_as_an_amount_is_a_json_number()
    {
        ValueReader reader = Types("").Declare(0, ColumnType.Number);
        var random = new Random(1);
        string[] values = [.. Enumerable.Range(0, 40_000)
            .Select(_ => reader.Read(random.GetString("0011259.,-()%$€ ", random.Next(1, 8))))
            .Where(value => value != "?")];

        Assert.True(values.Length > 2000);
        Assert.All(values, value => Assert.Matches(@"^-?(0|[1-9]\d*)(\.\d+)?$", value));
    }
}
