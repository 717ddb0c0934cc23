using System.Data;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Library;

public sealed class DataReaderTests
{
    private static readonly JsonFormat Typed = Cast.JsonArrays with { Typed = true };

    public static TheoryData<object, string> Spellings => new()
    {
        { "007", "\"007\"" },
        { "12", "\"12\"" },
        { "true", "\"true\"" },
        { 1.234m, "1.234" },
        { 0.1 + 0.2, "0.30000000000000004" },
        { 0.1f, "0.1" },
        { 1e21, "1E+21" },
        { long.MinValue, "-9223372036854775808" },
        { double.NaN, "null" },
        { true, "true" },
        { 'é', "\"é\"" },
        { new DateTime(2024, 3, 1, 9, 30, 0), "\"2024-03-01T09:30:00\"" },
        { new DateTimeOffset(2024, 3, 1, 9, 30, 0, 250, TimeSpan.FromHours(-5)), "\"2024-03-01T09:30:00.25-05:00\"" },
        { new DateOnly(2024, 3, 1), "\"2024-03-01\"" },
        { new TimeOnly(9, 30), "\"09:30:00\"" },
        { new TimeSpan(9, 30, 0), "\"09:30:00\"" },
        { Guid.Empty, "\"00000000-0000-0000-0000-000000000000\"" },
        { new byte[] { 1, 2, 255, 4 }, "\"AQL/BA==\"" },
    };

    [Theory]
    [MemberData(nameof(Spellings), DisableDiscoveryEnumeration = true)]
    public void A_value_keeps_its_type_and_has_invariant_text(object value, string json) =>
        Assert.Equal($"[{json}]\n", Convert(Typed, null, ReaderOf(["v"], [value])).Text);

    [Fact]
    public void A_row_of_nulls_is_kept() =>
        Assert.Equal("[1,\"a\"]\n[null,\"\"]\n", Convert(Typed, null, ReaderOf(["n", "s"], [1, "a"], [DBNull.Value, DBNull.Value])).Text);

    [Fact]
    public void Types_follow_columns_through_shaping_and_ignore_the_decimal_mark_of_files()
    {
        var options = new ConversionOptions
        {
            Types = new() { DecimalMark = ',', Columns = new Dictionary<string, ColumnType> { ["count"] = ColumnType.Number } },
            Shape = new()
            {
                Add = [new("twice", "$price * 2")],
                Where = "$price > 1",
                Sort = [new("code")],
                Select = [new("twice"), new("price", "p"), new("code"), new("count")],
            },
        };
        Converted converted = Convert(
            Typed, options, ReaderOf(["code", "price", "count"], ["9", 1.234m, "1"], ["10", 2.125m, "2"], ["8", 0.125m, "3"]));
        Assert.Matches("^\\[4.250?,2.125,\"10\",2]\n\\[2.468,1.234,\"9\",1]\n$", converted.Text);
        Assert.Empty(converted.Warnings);
    }

    [Fact]
    public async Task Every_format_writes_what_it_would_for_the_same_rows_in_a_file()
    {
        using DataTable table = TableOf(["id", "name"], [.. Enumerable.Range(0, 500).Select(id => new object[] { id, $"<name> & {id}" })]);
        byte[] csv = Convert(new CsvFormat(), null, Input.FromDataReader(table.CreateDataReader())).Bytes;
        foreach (OutputFormat format in AsyncTests.Formats)
        {
            using var output = new MemoryStream();
            await Converter.ConvertAsync(Input.FromDataReader(table.CreateDataReader(), "in.csv"), output, format);
            Assert.True(Cast.To(format, csv).Bytes.AsSpan().SequenceEqual(output.ToArray()), format.GetType().Name);
        }
    }

    [Fact]
    public void Rows_stream_in_order_and_a_limit_leaves_the_rest_unread()
    {
        using DataTable table = TableOf(["id", "name"], [.. Enumerable.Range(0, 40_000).Select(id => new object[] { id, new string('x', 40) })]);
        Converted all = Convert(new PrintfFormat("%{id}s\n"), new() { Threads = 3 }, Input.FromDataReader(table.CreateDataReader()));
        Assert.Equal(string.Concat(Enumerable.Range(0, 40_000).Select(id => $"{id}\n")), all.Text);
        using DataTableReader reader = table.CreateDataReader();
        Convert(Typed, new() { Shape = new() { Limit = 1 } }, Input.FromDataReader(reader));
        Assert.True(reader.Read());
    }

    [Fact]
    public void Joined_inputs_keep_the_types_on_which_they_agree()
    {
        Converted readers = Convert(Typed, null, ReaderOf(["a", "b"], [1.234m, 1]), ReaderOf(["b", "a"], ["2", 5]));
        Assert.Equal("[1.234,\"1\"]\n[5,\"2\"]\n", readers.Text);
        Converted mixed = Convert(Typed, null, new MemoryStream("a;b\n1,5;7\n"u8.ToArray()), ReaderOf(["a", "b"], [1.234m, 1.234m]));
        Assert.Equal("[\"1,5\",7]\n[\"1.234\",1.234]\n", mixed.Text);
    }

    [Fact]
    public void A_field_without_a_type_takes_that_of_its_values()
    {
        using var table = new DataTable { Columns = { { "n", typeof(object) }, { "mixed", typeof(object) } }, Rows = { { 1.234, 1 }, { 2L, "2" } } };
        Assert.Equal("[1.234,\"1\"]\n[2,\"2\"]\n", Convert(Typed, null, Input.FromDataReader(table.CreateDataReader())).Text);
    }

    [Fact]
    public void Messages_give_the_row_and_the_column()
    {
        Converted repaired = Convert(Typed, null, ReaderOf(["s"], ["a"], ["b\uD800"]));
        Assert.Equal("[\"a\"]\n[\"b\uFFFD\"]\n", repaired.Text);
        Assert.StartsWith("query:2: column s: ", Assert.Single(repaired.Warnings).ToString(), StringComparison.Ordinal);
        var array = Assert.Throws<RowcastException>(() => Convert(Typed, null, ReaderOf(["s"], [new[] { 1 }])));
        Assert.StartsWith("query:1: column s: a value of type Int32[]", array.Message, StringComparison.Ordinal);
        var large = Assert.Throws<RowcastException>(
            () => Convert(Typed, new() { Reading = new() { MaxRecordSize = 4 } }, ReaderOf(["s"], ["a"], ["ééé"])));
        Assert.Equal(("record-too-large", 2), (large.Diagnostic.Code, large.Diagnostic.Line));
    }

    [Fact]
    public void A_reader_is_refused_where_bytes_are_meant()
    {
        Input reader = ReaderOf(["a"], [1]);
        Action[] uses =
        [
            () => XmlValidator.Validate(reader),
            () => Cast.To(new LayoutFormat(reader), "a\n"),
            () => Cast.To(new TemplateFormat(reader), "a\n"),
            () => Cast.To(new XmlFormat(), "a\n", new() { Schemas = [reader] }),
            () => Convert(Typed, new() { Reading = new() { Delimiter = ";" } }, reader),
        ];
        Assert.All(uses, use => Assert.Contains("a data reader", Assert.Throws<RowcastException>(use).Message, StringComparison.Ordinal));
    }

    /// <summary>Each column has the type of its first value.</summary>
    internal static DataTable TableOf(string[] names, params object[][] rows)
    {
        var table = new DataTable();
        table.Columns.AddRange([.. names.Select((name, column) => new DataColumn(name, rows[0][column].GetType()))]);
        Array.ForEach(rows, row => table.Rows.Add(row));
        return table;
    }

    private static Input ReaderOf(string[] names, params object[][] rows) => Input.FromDataReader(TableOf(names, rows).CreateDataReader(), "query");

    private static Converted Convert(OutputFormat format, ConversionOptions? options, params Input[] inputs)
    {
        using var output = new MemoryStream();
        ConversionResult result = Converter.ConvertAll(inputs, output, format, options);
        return new Converted(output.ToArray(), result.Warnings);
    }
}
