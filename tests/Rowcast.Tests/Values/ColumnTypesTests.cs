using Rowcast.Reporting;
using Rowcast.Values;
using static Rowcast.Tests.Values.SampledColumn;

namespace Rowcast.Tests.Values;

public class ColumnTypesTests
{
    [Theory]
    [InlineData("1|-20|0|| 7 ", ColumnType.Number, "1|-20|0|?|7")]
    [InlineData("1234.50|.5|-.25|\u22123", ColumnType.Number, "1234.50|0.5|-0.25|-3")]
    [InlineData("1.234|0.123", ColumnType.Number, "1.234|0.123")]
    [InlineData("1.234|1234.567", ColumnType.Number, "1.234|1234.567")]
    [InlineData("1,234|1,5", ColumnType.Number, "1.234|1.5")]
    [InlineData("1.234|1.234,50", ColumnType.Number, "1234|1234.50")]
    [InlineData("1,234|12,34,567|1,234,567.8", ColumnType.Number, "1234|1234567|1234567.8")]
    [InlineData("1 234,5|1\u00A0234|1\u202F234|1'234", ColumnType.Number, "1234.5|1234|1234|1234")]
    [InlineData("123 456|12", ColumnType.Number, "123456|12")]
    [InlineData("1.5e3|1e-05|999999999999999", ColumnType.Number, "1.5e3|1e-05|999999999999999")]
    [InlineData("true|FALSE", ColumnType.Boolean, "True|False")]
    [InlineData("1066-10-14|2024/2/29", ColumnType.Date, "1066-10-14|2024-02-29")]
    [InlineData("01/02/2024|13/02/2024", ColumnType.Date, "2024-02-01|2024-02-13")]
    [InlineData("1-2-2024|2-13-2024", ColumnType.Date, "2024-01-02|2024-02-13")]
    [InlineData("01.02.2024", ColumnType.Date, "2024-02-01")]
    [InlineData("01/01/2024|5/5/99", ColumnType.Date, "2024-01-01|1999-05-05")]
    [InlineData("15/11/23|15/12/23|15/01/24", ColumnType.Date, "2023-11-15|2023-12-15|2024-01-15")]
    [InlineData("15/03/23|15/01/23|15/12/23", ColumnType.Date, "2023-03-15|2023-01-15|2023-12-15")]
    [InlineData("25/12/23", ColumnType.Date, "2023-12-25")]
    [InlineData("25.12.23|01.02.24", ColumnType.Date, "2023-12-25|2024-02-01")]
    [InlineData("1 Mar 2024|01-MAR-24|March 1, 2024|Sept. 2 2024", ColumnType.Date, "2024-03-01|2024-03-01|2024-03-01|2024-09-02")]
    [InlineData("2024-03-01|2024-03-01 14:30", ColumnType.DateTime, "2024-03-01|2024-03-01T14:30:00")]
    [InlineData("2024-03-01T14:30:00.123456789Z", ColumnType.DateTime, "2024-03-01T14:30:00.123456789Z")]
    [InlineData("2024-03-01 14:30:00.50 -0330", ColumnType.DateTime, "2024-03-01T14:30:00.50-03:30")]
    [InlineData("3/13/2024 12:05 AM|Mar 1, 2024, 2:30\u202Fpm", ColumnType.DateTime, "2024-03-13T00:05:00|2024-03-01T14:30:00")]
    [InlineData("9:05|23:59:59.5|12:00 PM", ColumnType.Time, "09:05:00|23:59:59.5|12:00:00")]
    public void A_column_whose_cells_all_fit_is_typed(string cells, ColumnType type, string values)
    {
        ValueReader reader = Types(cells)[0];
        Assert.Equal((type, values, null), (reader.Type, reader.Read(cells), reader.Doubt));
    }

    [Theory]
    [InlineData("", " |", "1|x", "yes|no", "-", ".", "1.", "NaN", "Infinity", "0x1F")]
    [InlineData("1|007", "+44", "1234567890123456", "1E5", "12E3", "1.5e999", "1.5e-999")]
    [InlineData("1.5|1,5", "1,23,4", "1234,567.8", "1,234 567.8", "0,123.5")]
    [InlineData("123 456|654 321", "612 345 678|612345679", "612.345.678", "192.168.100.200|10.100.100.100")]
    [InlineData("1.2.10", "10.15.10", "2024.1.2", "24-03-01", "4711-1-2", "20x4-03-01", "2023-02-29", "13/01/2024|01/13/2024")]
    [InlineData("24:00", "9:60", "13:00 PM", "9:00|2024-03-01", "2024-03-01 10:00-12:00", "2024-03-01T10:00+25:00")]
    public void Codes_and_misfits_stay_text_without_a_warning(params string[] columns) =>
        Assert.All(columns, cells => Assert.Same(ValueReader.Text, Types(cells)[0]));

    [Theory]
    [InlineData("5|1,234", "1,234", "--decimal", true)]
    [InlineData("|1.234", "1.234", "--decimal", true)]
    [InlineData("01/01/2024|01/02/2024", "01/02/2024", "--date-format %d/%m/%Y", false)]
    [InlineData("|24/03/01|24/03/15|24/04/02", "24/03/01", "--date-format %y/%m/%d", false)]
    [InlineData("|24/01/01|24/02/01|24/03/01", "24/01/01", "--date-format %y/%m/%d", false)]
    [InlineData("|23.12.30 10:00|24.01.02 09:00", "23.12.30 10:00", "--date-format %y.%m.%d", false)]
    [InlineData("|10.11.12", "10.11.12", "--date-format %d.%m.%y", false)]
    public void An_ambiguous_column_stays_text_and_names_the_option(string cells, string value, string option, bool looksNumeric)
    {
        ColumnTypes types = Types(cells);
        var log = new WarningLog();
        types.ReportDoubts(log);

        string warning = Assert.Single(log.Warnings).ToString();
        Assert.StartsWith($"in.csv:3: column value: {VisibleText.Quote(value)}", warning);
        Assert.Contains(option, warning);
        Assert.Equal((ColumnType.Text, looksNumeric), (types[0].Type, types[0].LooksNumeric));
    }

    [Theory]
    [InlineData("1|2", "1.5|1,5|1,234|1.234|007|+1|x", "1.5|1.5|?|?|?|?|?")]
    [InlineData("1,5", "1.234|1.5", "1234|?")]
    [InlineData("2024-03-01", "01/02/2024|13/02/2024|2024-03-01 10:00|10:00|24-03-01", "?|2024-02-13|?|?|?")]
    [InlineData("13/02/2024", "02/13/2024", "?")]
    public void A_cell_past_the_sample_is_never_guessed(string sample, string cells, string values) =>
        Assert.Equal(values, Types(sample)[0].Read(cells));

    [Theory]
    [InlineData("+18.80|007|1E5|12345678901234567890|n/a", ColumnType.Number, "18.80|7|1E5|12345678901234567890|?", false)]
    [InlineData("1,234|5", ColumnType.Number, "?|5", true)]
    [InlineData("Yes|n|T|0|maybe", ColumnType.Boolean, "True|False|True|False|?", false)]
    [InlineData("01/02/2024|soon|13/02/2024", ColumnType.Date, "2024-02-01|?|2024-02-13", false)]
    [InlineData("01/02/2024|2024-03-01", ColumnType.Date, "?|2024-03-01", true)]
    [InlineData("12", ColumnType.Text, "?", false)]
    public void A_declared_column_takes_whatever_parses(string cells, ColumnType type, string values, bool hasDoubt)
    {
        ValueReader reader = Types(cells, new TypeOptions { Columns = new Dictionary<string, ColumnType> { ["VALUE"] = type } })[0];
        Assert.Equal((type, values, hasDoubt), (reader.Type, reader.Read(cells), reader.Doubt is not null));
    }

    [Theory]
    [InlineData(',', null, "1,234|1.234", "1.234|1234")]
    [InlineData('.', null, "1,234|1.234", "1234|1.234")]
    [InlineData(null, "%m/%d/%Y", "01/02/2024|2024-03-01", "2024-01-02|2024-03-01")]
    [InlineData(null, "%d/%m/%Y", "01/02/2024 10:00", "2024-02-01T10:00:00")]
    [InlineData(null, "%d/%m/%Y", "01/02/2024|02/13/2024", "?|?")]
    [InlineData(null, "%Y%m%d", "20240301", "2024-03-01")]
    [InlineData(null, "%Y%m%d", "202431", "202431")]
    [InlineData(null, "%s", "1709303400", "2024-03-01T14:30:00Z")]
    [InlineData(null, "%s", "12", "12")]
    [InlineData(null, "%Hh%M", "9h30", "09:30:00")]
    public void Options_settle_what_the_sample_cannot(char? mark, string? format, string cells, string values) =>
        Assert.Equal(values, Types(cells, new TypeOptions { DecimalMark = mark, DateFormat = format })[0].Read(cells));

    [Theory]
    [InlineData(';', null, "value", "--decimal")]
    [InlineData(null, "%d/%Q", "value", "--date-format")]
    [InlineData(null, "%d/%m", "value", "--date-format")]
    [InlineData(null, "dd/MM/yyyy", "value", "--date-format")]
    [InlineData(null, null, "valeu", "--type")]
    public void A_bad_option_is_a_usage_error(char? mark, string? format, string column, string option)
    {
        var columns = new Dictionary<string, ColumnType> { [column] = ColumnType.Text };
        var options = new TypeOptions { DecimalMark = mark, DateFormat = format, Columns = columns };
        RowcastException error = Assert.Throws<RowcastException>(() => Types("1", options));
        Assert.True(error.IsUsageError);
        Assert.StartsWith(option, error.Message);
    }

    [Theory]
    [InlineData("1.50|1,234.00", 2, true, false)]
    [InlineData("1|2", 0, false, false)]
    [InlineData("1.5|2", null, false, false)]
    [InlineData("10:00|10:00:00", null, false, true)]
    [InlineData("2024-03-01 10:00", null, false, false)]
    public void The_sample_shows_how_values_are_formatted(string cells, int? decimals, bool isGrouped, bool hasSeconds)
    {
        ValueReader reader = Types(cells)[0];
        Assert.Equal((decimals, isGrouped, hasSeconds), (reader.Decimals, reader.IsGrouped, reader.HasSeconds));
    }

    [Fact]
    public void A_cell_past_the_last_column_is_text() => Assert.Same(ValueReader.Text, Types("1")[1]);
}
