using Rowcast.Expressions;
using Rowcast.Reporting;

namespace Rowcast.Tests.Expressions;

public sealed class FaultTests
{
    [Theory]
    [InlineData("", 0, "a value is missing")]
    [InlineData(" > 10", 1, "single quotes")]
    [InlineData("$price *", 8, "a value is missing")]
    [InlineData("$price = 1", 7, "compare with ==")]
    [InlineData("1 and 2", 2, "&&")]
    [InlineData("!$price", 0, "not(")]
    [InlineData("2 * (1", 4, "never closed")]
    [InlineData("1)", 1, "closes nothing")]
    [InlineData("'東京' . 'a", 9, "no end")]
    [InlineData("$Unit Price", 0, "no column is named")]
    [InlineData("1 + $prise", 4, "did you mean \"price\"")]
    [InlineData("price", 0, "$price")]
    [InlineData("$0", 0, "counted from 1")]
    [InlineData("uper(1)", 0, "did you mean \"upper\"")]
    [InlineData("len(1,2)", 0, "len is given 2 arguments; write len(text)")]
    [InlineData("len(1,)", 6, "a value is missing")]
    [InlineData("match(1, '(')", 9, "is not a regular expression")]
    [InlineData(@"match(1, '(a)\1')", 9, "linear time")]
    [InlineData("find('[[:digits:]]')", 5, "not a class")]
    [InlineData("date(1, '%d', '%F')", 8, "neither a date")]
    [InlineData("date(1, '%F', '%Q')", 14, "not a date code")]
    [InlineData("1 + count()", 4, "--layout")]
    public void A_fault_in_the_text_is_pointed_at(string expression, int place, string message)
    {
        RowcastException fault = Sheet.Scope("price|1").Fault(expression);
        Assert.True(fault.IsUsageError);
        Assert.StartsWith("--add: ", fault.Message);
        Assert.Contains(message, fault.Message);
        Assert.EndsWith($"\n  {expression}\n  {new string(' ', place)}^", fault.Message);
    }

    [Theory]
    [InlineData("a|1|x", "$a+1", "in.csv:3: column a: \"x\" is not a number")]
    [InlineData("a;b|1;", "$a+$b", "in.csv:2: column b: \"\" is empty")]
    [InlineData("a|x", "upper($a)+1", "in.csv:2: column a: \"X\" is not a number")]
    [InlineData("a;b|1;0", "$a/$b", "in.csv:2: column b: 1 / 0 divides by zero")]
    [InlineData("a;b|1;0", "$a%$b", "in.csv:2: column b: 1 % 0 divides by zero")]
    [InlineData("a|1,234", "$a*2", "--decimal")]
    [InlineData("a|1,234", "$a>2", "--decimal")]
    [InlineData("a|1e20", "$a*$a", "column a: 100000000000000000000 * 100000000000000000000 needs more than 28 digits")]
    [InlineData("a|1234567890.123456789", "$a*$a", "needs more than 28 digits")]
    [InlineData("a|1e-20", "$a*$a", "needs more than 28 digits")]
    [InlineData("a|1e28", "$a+0.1", "needs more than 28 digits")]
    [InlineData("a|1.00000000000000000000000000000001", "$a*1", "needs more than 28 digits")]
    [InlineData("a|79000000000000000000000000000", "round($a,-28)", "needs more than 28 digits")]
    [InlineData("a|01/02/2024", "$a>'2024-01-15'", "--date-format")]
    [InlineData("a|01/02/2024", "month($a)", "--date-format")]
    [InlineData("a|2024-01-15", "$a>'01/02/2024'", "write it year first")]
    [InlineData("a|soon", "year($a)", "column a: \"soon\" is not a date")]
    [InlineData("a|30.2.2024", "date($a,'%d.%m.%Y','%F')", "column a: \"30.2.2024\" is not a date of the form")]
    [InlineData("a|12:00", "date($a,'%H:%M','%F')", "a time without a date")]
    [InlineData("a|0", "substr('x',$a,1)", "column a: start is 0")]
    [InlineData("a|1.5", "fixed(1,$a)", "from 0 to 28")]
    [InlineData("a|(", "match('x',$a)", "column a: \"(\" is not a regular expression")]
    public void A_fault_in_a_row_names_its_place_and_value(string table, string expression, string message)
    {
        RowcastException fault = Sheet.Scope(table).Fault(expression);
        Assert.False(fault.IsUsageError);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void Replacing_cannot_use_up_the_memory() =>
        Assert.Contains("64 MiB longer", Sheet.Scope($"a|{new string('x', 10_000)}").Fault("replace($a,'x',$a)").Message);

    [Fact]
    public void Syntax_is_checked_without_a_table()
    {
        Expression.CheckSyntax("$any + sum(thing) + match($1, $2)", "a.layout:1", allowsTotals: true);
        foreach (string text in new[] { "sum(count())", "count(1)", "sum(a, b)", "sum()", "nope(1)" })
        {
            Assert.StartsWith(
                "a.layout:1: ", Assert.Throws<RowcastException>(() => Expression.CheckSyntax(text, "a.layout:1", allowsTotals: true)).Message);
        }
    }

    [Theory]
    [InlineData("(", "0")]
    [InlineData("abs(", "0")]
    [InlineData("1;0||1&&1!=2 . 0+1*-abs(", "1")]
    public void Nesting_works_up_to_the_limit(string opening, string expected)
    {
        string Nested(int depth) => string.Concat(Enumerable.Repeat(opening, depth)) + "0" + new string(')', depth);
        Assert.Equal(expected, Sheet.Scope().Run(Nested(Limits.Nesting)));
        string message = Sheet.Scope().Fault(Nested(Limits.Nesting + 1)).Message;
        Assert.Contains("more than 1,000 deep", message);
        Assert.InRange(message.Length, 0, 300);
    }

    [Theory]
    [InlineData("1+", "100001")]
    [InlineData("1*", "1")]
    [InlineData("- ", "1")]
    [InlineData("1==", "1")]
    [InlineData("0||", "1")]
    [InlineData("''. ", "1")]
    [InlineData("2;", "1")]
    public void A_long_chain_needs_no_stack(string link, string expected) =>
        Assert.Equal(expected, Sheet.Scope().Run(string.Concat(Enumerable.Repeat(link, 100_000)) + "1"));
}
