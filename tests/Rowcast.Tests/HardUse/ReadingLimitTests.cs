using System.Globalization;
using Rowcast.Tests.Expressions;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.HardUse;

/// <summary>The limits of reading and shaping: at the edge the result is right, and past it the refusal names the limit.</summary>
public sealed class ReadingLimitTests
{
    private const int Kibi = 1024;

    /// <summary>Makes 64 MiB of the 8 KiB in <see cref="Cells"/>.</summary>
    private const string Squared = "replace($a,'x',$a)";

    private static readonly string Cells = $"a|{new string('x', 8 * Kibi)}";

    [Theory]
    [InlineData("<r><a>&e;</a></r>")]
    [InlineData("<r a='&e;'/>")]
    public void Entities_expand_to_ten_million_characters(string row)
    {
        string text = new('x', 10_000), start = $"<!DOCTYPE d [<!ENTITY e '{text}'><!ENTITY one 'y'>]><d>{Times(row, 1000)}";
        Assert.Equal(Enumerable.Repeat<string[]>([text], 1000), Cast.To(Cast.JsonArrays, $"{start}</d>").Rows());
        Assert.Contains("10,000,000", Refusal($"{start}{row.Replace("&e;", "&one;", StringComparison.Ordinal)}</d>"));
    }

    [Theory]
    [InlineData("", "<d>&e12;</d>")]
    [InlineData("<b/>", "<d>&e12;</d>")]
    [InlineData("x", "<d a='&e12;'/>")]
    public void Entities_made_of_entities_are_refused(string innermost, string body)
    {
        string entities = string.Concat(Enumerable.Range(0, 12).Select(level => $"<!ENTITY e{level + 1} '{Times($"&e{level};", 10)}'>"));
        Assert.Contains("10,000,000", Refusal($"<!DOCTYPE d [<!ENTITY e0 '{innermost}'>{entities}]>{body}"));
    }

    [Theory]
    [InlineData("replace(" + Squared + " . substr($a,2) . 'y','y','z')", "replace(" + Squared + " . substr($a,2) . 'y','y','zz')")]
    [InlineData(Squared + " . $a", Squared + " . $a . 'y'")]
    public void A_text_outgrows_the_longest_cell_by_64_MiB(string edge, string past)
    {
        Assert.Equal($"{(64 * Kibi * Kibi) + (8 * Kibi)}", Sheet.Scope(Cells).Run($"len({edge})"));
        Assert.Contains("64 MiB", Sheet.Scope(Cells).Fault($"len({past})").Message);
    }

    [Fact]
    public void The_texts_on_the_way_to_a_result_are_limited_together() =>
        Assert.Contains("256 MiB", Sheet.Scope(Cells).Fault($"len({Times("upper(", 40)}{Squared}{Times(")", 40)})").Message);

    [Fact]
    public void Columns_that_each_multiply_the_one_before_are_refused()
    {
        var doubling = new ShapeOptions { Add = [new("b", Squared), .. Enumerable.Repeat(new ComputedColumn("b", "$b . $b . $b"), 2)] };
        Assert.Contains("64 MiB", Refusal($"a\n{Times("x", 8 * Kibi)}\n", new() { Shape = doubling }));
    }

    [Fact]
    public void Large_values_for_short_rows_are_made_a_few_rows_at_a_time()
    {
        string csv = "a,b\n" + string.Concat(Enumerable.Range(0, 100).Select(row => row % 10 == 0 ? $"{row}\n" : $"{row},y\n"));
        var progress = new List<long>();
        var options = new ConversionOptions
        {
            Shape = new() { Add = [new("large", $"'{Times("x", Kibi * Kibi)}'"), new("length", "len($large)")], Select = [new("a"), new("length")] },
            Progress = new RowCounts(progress),
        };
        Converted converted = Cast.To(Cast.JsonArrays, csv, options);
        Assert.Equal(Enumerable.Range(0, 100).Select(row => new[] { $"{row}", "1048576" }), converted.Rows());
        Assert.Equal(Cast.To(Cast.JsonArrays, csv).Warnings.Select(warning => $"{warning}"), converted.Warnings.Select(warning => $"{warning}"));
        Assert.InRange(progress[0], 1, 20);
    }

    [Fact]
    public void Edits_that_each_multiply_a_field_are_refused()
    {
        using var sandbox = new Sandbox();
        string edit = $"s/x/{Times("x", 9000)}/g";
        Assert.Contains("64 MiB", sandbox.Run("rowcast", ["csvfix", "edit", "-e", edit, "-e", edit], "x\n"u8.ToArray()).Errors);
    }

    [Theory]
    [InlineData("9999999999999999999999999998+1", "9999999999999999999999999999")]
    [InlineData("1e-14*1e-14", "0.0000000000000000000000000001")]
    [InlineData("1e27/3", "333333333333333333333333333.33")]
    [InlineData("1e27/3*3", "1000000000000000000000000000")]
    [InlineData("1e12/3*3-1e12", "0")]
    [InlineData("1e20+1/3-1e20", "0.33333333")]
    [InlineData("1e-25/3", "0.0000000000000000000000000333")]
    public void Arithmetic_gives_the_digits_that_it_is_sure_of(string expression, string expected) =>
        Assert.Equal(expected, Sheet.Scope().Run(expression));

    [Theory]
    [InlineData("1e28+0.5", "28 digits")]
    [InlineData("1e-14*1e-15", "28 digits")]
    [InlineData("1e-28/10", "28 digits")]
    [InlineData("1e-27/3*1e27", "28 digits")]
    [InlineData("1e-14/3*1e-15", "28 digits")]
    [InlineData("1/3+1e27-1e27", "28 digits")]
    [InlineData("1/(1/3*3-1)", "divides by zero")]
    public void Arithmetic_refuses_what_it_is_not_sure_of(string expression, string named) =>
        Assert.Contains(named, Sheet.Scope().Fault(expression).Message);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("(1?)", "")]
    public void A_regular_expression_opens_a_thousand_parentheses(string before, string after)
    {
        Assert.Equal("1|0", Sheet.Scope("a|1|2").Run(Match(1000)));
        Assert.Contains("1,000", Sheet.Scope().Fault(Match(1001)).Message);

        string Match(int count) => $"match($a,'{Times(before, count)}1{Times(after, count)}')";
    }

    [Fact]
    public void An_edit_takes_groups_nested_a_thousand_deep()
    {
        using var sandbox = new Sandbox();
        string edit = $"s/{Times(@"\(", 1000)}1{Times(@"\)*", 1000)}/x/";
        Assert.Equal("\"x2\"\n", sandbox.Run("rowcast", ["csvfix", "edit", "-e", edit], "112\n"u8.ToArray()).Succeeded());
    }

    [Theory]
    [InlineData("match(1,$a)", "[1{0}]", "1")]
    [InlineData("len(date('2024-03-01',$a))", "%y{0}", "20000")]
    public void A_pattern_has_twenty_thousand_characters(string expression, string pattern, string expected)
    {
        string Table(int length) => "a|" + pattern.Replace("{0}", Times("x", length - pattern.Length + 3), StringComparison.Ordinal);
        Assert.Equal(expected, Sheet.Scope(Table(20_000)).Run(expression));
        Assert.Contains("20,000", Sheet.Scope(Table(20_001)).Fault(expression).Message);
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("", "\r\n")]
    [InlineData("<d><r><a>", "</a></r></d>")]
    public void The_first_record_may_have_all_of_the_size_that_is_allowed(string before, string after)
    {
        const int Size = Kibi * Kibi;
        ReadOptions reading = before.Length > 0 ? new() { From = InputFormat.Xml } : new() { HasHeader = false };
        var options = new ConversionOptions { Reading = reading with { MaxRecordSize = Size } };
        Converted converted = Cast.To(Cast.JsonArrays, before + Times("x", Size) + after, options);
        Assert.Equal([[Times("x", Size)]], converted.Rows());
        Assert.Empty(converted.Warnings);
        Assert.Contains("1 MiB", Refusal(before + Times("x", Size + 1) + after, options));
    }

    [Fact]
    public void The_size_of_a_record_can_be_raised_to_a_gibibyte()
    {
        using var sandbox = new Sandbox();
        Assert.Equal("a\n1\n", Run(1 << 30).Succeeded());
        Assert.Contains("up to 1G", Run((1 << 30) + 1).Errors);

        Outcome Run(int size) =>
            sandbox.Run("rowcast", ["--to", "csv", "--max-record-size", size.ToString(CultureInfo.InvariantCulture)], "a\n1\n"u8.ToArray());
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Refusal(string data, ConversionOptions? options = null) =>
        Assert.Throws<RowcastException>(() => Cast.To(Cast.JsonArrays, data, options)).Message;

    private sealed class RowCounts(List<long> counts) : IProgress<ConversionProgress>
    {
        public void Report(ConversionProgress value) => counts.Add(value.Rows);
    }
}
