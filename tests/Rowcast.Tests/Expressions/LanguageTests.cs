using System.Text;
using Rowcast.Classic.CsvFix;
using Rowcast.Expressions;

namespace Rowcast.Tests.Expressions;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("1+2*3 . ' ' . (1+2)*3 . ' ' . 2-3-4 . ' ' . 8/2/2", "7 9 -5 2")]
    [InlineData("2+3 . 1", "51")]
    [InlineData("2*-3 . - -4 . +5 . -0", "-6450")]
    [InlineData("1||0&&0", "1")]
    [InlineData("1<2==1", "1")]
    [InlineData("1;2;", "2")]
    [InlineData("1.50 . ' ' . 1.50+0 . ' ' . .5*1 . ' ' . 1e3*1 . ' ' . 1E-7*1", "1.50 1.5 0.5 1000 0.0000001")]
    [InlineData("1.'a'.$a.$1", "1a11")]
    [InlineData("0.1+0.2", "0.3")]
    [InlineData("1234567.89*10", "12345678.9")]
    [InlineData("-7%3 . ' ' . 7.5%2 . ' ' . 10/3*3%10", "-1 1.5 0")]
    [InlineData("10/3 . ' ' . 2/3 . ' ' . 10/3*3 . ' ' . 1/3*3-1", "3.33333333333333 0.666666666666667 10 0")]
    [InlineData("round(1/3*1.5) . int(1/3*3) . (1/3*3==1)", "111")]
    [InlineData("100000000000000000000/3", "33333333333333333333.333333")]
    [InlineData("1234567890.1234567891/2", "617283945.06172839455")]
    [InlineData("1.00000000000000000000*2.50000000000000000000", "2.5")]
    [InlineData(@"'a\tb\n\\\'' . ""\""\d""", "a\tb\n\\'\"\\d")]
    [InlineData("(10>9) . ('10'>'9') . ('10a'>'9') . ('é'>'z') . ('😀'>'\uFFFD') . (1<>1.0) . (1!=2)", "1101101")]
    [InlineData(
        "(1e40>9) . ('-1e40'<'-9') . (1e-40>0) . (1e40==10e39) . (1.00000000000000000000000000000001>1)", "11111")]
    [InlineData("if(1,'a',1/0) . (0&&1/0) . (1||1/0)", "a01")]
    [InlineData("bool('0.0') . bool(' ') . bool('') . bool('false') . not('')", "01011")]
    [InlineData("abs(-2.50) . ' ' . int(-3.7) . ' ' . int(-0.5) . ' ' . sign(-0.1)", "2.5 -3 0 -1")]
    [InlineData(
        "round(2.5) . round(-2.5) . ' ' . round(2.675,2) . ' ' . round(1250,-2) . ' ' . round(1.5,3)",
        "3-3 2.68 1300 1.5")]
    [InlineData(
        "fixed(1,2) . ' ' . fixed(-0.004,2) . ' ' . fixed(0.125,2) . ' ' . fixed(9.5,0) . ' ' . fixed(.5,3)",
        "1.00 0.00 0.13 10 0.500")]
    [InlineData("max(2,10,3.0) . min('b','a') . min(1.0,1)", "10a1.0")]
    [InlineData(
        "isnum('1e3') . isnum('') . isnum('1,5') . isnum(1e40) . isint('3.0') . isint('-3') . isint(6/2)", "1001011")]
    [InlineData("len('é😀') . UPPER('éжa') . lower('ÉЖA') . streq('Éa','éA')", "2ÉЖAéжa1")]
    [InlineData(
        "substr('é😀xy',2,2) . substr('abc',9,1) . substr('abc',2) . substr('abc',3,1e20) . pos('é😀x','x') . "
            + "pos('a','b')",
        "😀xbcc30")]
    [InlineData("trim('\u00A0 a b\t') . isempty(' \t')", "a b1")]
    [InlineData("replace('a.b.c','.','$1') . replace('aaa','aa','b') . replace('x','','y')", "a$1b$1cbax")]
    [InlineData("index('b','a,b') . index('x','a,b') . pick(2,'a,b') . pick(3,'a,b') . pick(0,'a,b')", "20b")]
    [InlineData(
        @"match('ab','(x|a)b') . match('A','a') . match('é1','^[[:alpha:]]\d$') . match('d','[[:digit:]]')", "1010")]
    [InlineData("match('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!','^(a+)+$')", "0")]
    [InlineData(
        "day('2024-02-29') . month('2024-02-29') . year('2024-02-29') . isdate('2023-02-29') . isdate('12:00') "
            + ". year('')",
        "292202400")]
    [InlineData(
        "date('1.3.24','%d.%m.%y','%a %F') . date('','%F','%Y') . date('2024-03-01',' %b')", "Fri 2024-03-01 Mar")]
    [InlineData(
        @"isdate(today()) . match(now(),'^\d\d:\d\d:\d\d$') . (random()<1 && random()>=0) . (random()==random())",
        "1110")]
    [InlineData("env('NO_SUCH_VARIABLE') . env('') . not(isempty(env('PATH')))", "1")]
    public void An_expression_gives(string expression, string expected) =>
        Assert.Equal(expected, Sheet.Scope().Run(expression));

    [Theory]
    [InlineData("Unit Price;qty|1.5;2", "${unit price}*$QTY . $unit_price . $2 . $9", "31.52")]
    [InlineData("größe;a}b;2;2024_q|1;2;3;4", @"$größe . ${a\}b} . ${2} . $2024_q", "1234")]
    [InlineData("a;b|x;y|x;y;z", "$fields . $LINE . $file . field(3) . find('y')", "22in.csv2|33in.csvz2")]
    [InlineData("line;file|x;y", "$line . $file", "xy")]
    [InlineData("a|1.234,50|2,5|007", "$a*2", "2469|5|14")]
    [InlineData(
        "a|2,5|0,00", "if(1,$a,0)*2 . max($a,1)*2 . trim($a)*2 . field(1)*2 . bool($a) . isint($a)", "555510|020000")]
    [InlineData("a|1,234.5|n/a", "if(isnum($a),$a+1,'')", "1235.5|")]
    [InlineData("a|9|10,5|", "$a>9.5", "0|1|0")]
    [InlineData("a;b|1,234;1,234", "($a==$b) . ($a=='x')", "10")]
    [InlineData("a|true|FALSE", "if($a,'y','n')", "y|n")]
    [InlineData("a|25/03/2024|01/02/2024|", "($a>='2024-03-01') . ('02/02/2024'>$a) . month($a)", "103|012|01")]
    [InlineData("a|03/25/2024|n/a|02/01/2024", "isdate($a) && $a<'2024-03-01'", "0|0|1")]
    [InlineData("a;b|25/03/2024;2024-03-26", "max($a,$b) . ($a<$b)", "2024-03-261")]
    [InlineData("a|9:05|10:00", "$a<'09:30'", "1|0")]
    [InlineData("a|01/02/2024", "$a=='01/02/2024'", "1")]
    [InlineData("a;b|cat;^c|cat;^a", "match($a,$b)", "1|0")]
    public void Cells_are_read_as_their_column_is_written(string table, string expression, string expected) =>
        Assert.Equal(expected, Sheet.Scope(table).Run(expression));

    [Fact]
    public void Options_settle_how_a_column_is_read()
    {
        Assert.Equal("2.468", Sheet.Scope("a|1,234", new() { DecimalMark = ',' }).Run("$a*2"));
        Assert.Equal(
            "21", Sheet.Scope("a|01022024", new() { DateFormat = "%d%m%Y" }).Run("month($a) . ($a>'31012024')"));
        var asText = new TypeOptions { Columns = new Dictionary<string, ColumnType> { ["a"] = ColumnType.Text } };
        Assert.Equal("01", Sheet.Scope("a|007", asText).Run("($a==7) . ($a=='007')"));
    }

    [Fact]
    public void Classic_expressions_keep_the_rules_of_CSVfix()
    {
        ExpressionScope own = Sheet.Scope("a;b;c|1,5;false;caf\u00E9s", encoding: Encoding.Latin1);
        ExpressionScope scope = new CsvFixLanguage().Scope(own.Subject) with { Table = own.Table };
        scope.Table.Sample.SourceNames = ["stdin"];
        Assert.Equal("001<stdin>5", scope.Run("(1||0&&0) . isnum($1) . bool($2) . $file . day($2) . len($3)"));
        Assert.Equal(
            "CAF\u00E9S",
            Encoding.Latin1.GetString(
                Expression.Compile("upper($3)", scope).CreateEvaluator().Text(scope.Table.Sample[0])));
        Assert.Contains("no variable is named \"a\"", scope.Fault("$a").Message);
    }

    [Theory]
    [InlineData("$a*2", true)]
    [InlineData("fixed($a,2)", true)]
    [InlineData("if($a,1.50,$line)", true)]
    [InlineData("if($a,1,'')", false)]
    [InlineData("max($a,1)", false)]
    [InlineData("007", false)]
    [InlineData("'7'", false)]
    [InlineData("1 . 2", false)]
    public void It_is_known_whether_the_result_is_a_number(string expression, bool expected) =>
        Assert.Equal(expected, Expression.Compile(expression, Sheet.Scope()).IsNumeric);

    [Theory]
    [InlineData("(a(b)) c", 6)]
    [InlineData(@"(')' . ""\"")"" . ${a)}) c", 21)]
    [InlineData("(sum({it's (net}))", 18)]
    [InlineData("((a)", -1)]
    [InlineData("(')", -1)]
    [InlineData("a()", -1)]
    [InlineData("", -1)]
    public void The_closing_parenthesis_is_found(string text, int expected) =>
        Assert.Equal(expected, Expression.EndOfParenthesised(text));

    [Theory]
    [InlineData("unit_price")]
    [InlineData("unit-price")]
    [InlineData(" 2 ")]
    [InlineData("{Unit Price}")]
    [InlineData("${Unit Price}")]
    [InlineData("if($a, $2, '')")]
    public void A_total_is_registered_and_read_from_its_slot(string summand)
    {
        ExpressionScope scope = Sheet.Scope("a;Unit Price|1;0,10|1;|1;2,90") with { Totals = new TotalList() };
        Expression mean = Expression.Compile($"sum({summand}) / COUNT()", scope);
        Assert.Equal([0, 1], mean.TotalSlots);
        Assert.False(mean.UsesRow);
        Assert.Empty(mean.Columns);
        Assert.Null(scope.Totals[1].Argument);
        Assert.Contains(1, scope.Totals[0].Argument!.Columns);

        Evaluator adder = scope.Totals[0].Argument!.CreateEvaluator(), evaluator = mean.CreateEvaluator();
        evaluator.Totals =
            [Enumerable.Range(0, 3).Aggregate(0m, (sum, row) => adder.AddTo(sum, scope.Table.Sample[row])), 2];
        Assert.Equal("1.5"u8, evaluator.Text(default));
        evaluator.Totals = [0, 0];
        Assert.StartsWith(
            "in.csv: 0 / 0 divides by zero", Assert.Throws<RowcastException>(() => evaluator.Number(default)).Message);
    }

    [Fact]
    public void Evaluating_allocates_nothing()
    {
        ExpressionScope scope = Sheet.Scope("q;p;n;d|3;1.234,5;Zoë;25/03/2024");
        Evaluator evaluator = Expression.Compile(
            "$q*$p . fixed($p/7,2) . upper($n) . match($n,'o.$') . ($d>'2024-01-01') . ($n<$n) "
            + ". date($d,'%d/%m/%Y','%F') . replace($n,'o','0') "
            + ". $file . env('PATH') . field(2)*2 . year($d) . pick(2,'a,b') . today()",
            scope).CreateEvaluator();
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int row = 0; row < 100; row++)
            {
                evaluator.Text(scope.Table.Sample[0]);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.NotEqual(0, Allocated());
        Assert.Equal(0, Allocated());
    }
}
