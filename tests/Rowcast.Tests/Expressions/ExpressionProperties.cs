using System.Globalization;
using System.Numerics;
using CsCheck;
using Rowcast.Expressions;
using Rowcast.Expressions.Functions;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Expressions;

public sealed class ExpressionProperties
{
    private const string Table = "n;t;d;e|1,5;Zoë 😀;25/03/2024;|-79228162514264337593543950335;(;01/02/2024;1,234";

    private static readonly Gen<decimal> Money = Gen.Select(Gen.Long[-99_999_999_999, 99_999_999_999], Gen.Int[0, 6])
        .Select((units, places) => units * new decimal(1, 0, 0, false, (byte)places));

    private static readonly Gen<decimal> AnyDecimal = Gen.Select(Gen.Int, Gen.Int, Gen.Int, Gen.Int[0, 3], Gen.Bool, Gen.Int[0, 28]).Select(
        (low, middle, high, words, isNegative, places) =>
            new decimal(words > 0 ? low : low & 15, words > 1 ? middle : 0, words > 2 ? high : 0, isNegative, (byte)places));

    private static readonly string[] Atoms =
    [
        "$n", "$t", "$d", "$e", "$9", "$line", "0", "2", "-1", "0.5", "28", "1e28", "1e-28", "1e99",
        "''", "'é'", "'%F'", "'%s'", "'a,b'", "'9999-12-31'",
    ];

    private static readonly string[] Operators = ["+", "-", "*", "/", "%", " . ", "==", "!=", "<", ">=", "&&", "||", ";"];

    [Fact]
    public void Arithmetic_on_money_agrees_with_decimal() => Gen.Select(Money, Money, Gen.Int[0, 4]).ForAll(1000, (sample) =>
    {
        (decimal a, decimal b, int places) = sample;
        ExpressionScope scope = Pair(a, b);
        decimal rounded = decimal.Round(a, places, MidpointRounding.AwayFromZero);
        Assert.Equal(
            $"{Plain(a + b)} {Plain(a - b)} {Plain(a * b)} {(a < b ? 1 : 0)} {Plain(rounded)} "
                + $"{rounded.ToString($"F{places}", CultureInfo.InvariantCulture)}",
            scope.Run($"$a+$b . ' ' . $a-$b . ' ' . $a*$b . ' ' . ($a<$b) . ' ' . round($a,{places}) . ' ' . fixed($a,{places})"));
        if (b != 0)
        {
            Assert.Equal(Plain(a % b), scope.Run("$a%$b"));
            Assert.InRange(Math.Abs(Parse(scope.Run("$a/$b")) - (a / b)), 0, Math.Max(Math.Abs(a / b) * 1e-14m, 1e-20m));
        }
    });

    [Fact]
    public void What_comes_from_a_quotient_is_right_to_its_last_digit_or_is_refused() =>
        Gen.Select(AnyDecimal, AnyDecimal.Where(divisor => divisor != 0)).ForAll(2000, sample =>
    {
        (decimal a, decimal b) = sample;
        foreach ((string expression, decimal truth) in ((string, decimal)[])[("$a/$b*$b", a), ("$a/3+$b-$a/3", b), ("$a/7*7-$a", 0)])
        {
            string text = "";
            if (Record.Exception(() => text = Pair(a, b).Run(expression)) is { } fault)
            {
                Assert.Equal("number-too-long", Assert.IsType<RowcastException>(fault).Diagnostic.Code);
                continue;
            }

            // Trailing zeros are not shown, but fifteen digits or six places are always meant.
            decimal result = Parse(text);
            BigInteger lastPlace = BigInteger.Min(
                Scaled(new decimal(1, 0, 0, isNegative: false, result.Scale)),
                BigInteger.Max(Scaled(0.000001m), BigInteger.Abs(Scaled(result)) / 100_000_000_000_000));
            Assert.InRange(BigInteger.Abs(Scaled(result) - Scaled(truth)), 0, lastPlace);
        }
    });

    [Fact]
    public void A_sum_or_product_is_refused_just_when_decimal_would_lose_a_digit() =>
        Gen.Select(AnyDecimal, AnyDecimal, Gen.Bool).ForAll(2000, sample =>
    {
        (decimal a, decimal b, bool isProduct) = sample;
        BigInteger exact = isProduct ? Scaled(a) * Scaled(b) : (Scaled(a) + Scaled(b)) * Scaled(1);
        decimal result = 0;
        bool fits = Record.Exception(() => result = isProduct ? a * b : a + b) is null && Scaled(result) * Scaled(1) == exact;
        string expression = isProduct ? "$a*$b" : "$a+$b";
        if (fits)
        {
            Assert.Equal(Plain(result), Pair(a, b).Run(expression));
        }
        else
        {
            Assert.Equal("number-too-long", Pair(a, b).Fault(expression).Diagnostic.Code);
        }
    });

    [Fact]
    public void Token_soup_gives_a_result_or_a_clear_error() =>
        Awkward.From(
            [.. Atoms, .. Operators, "(", ")", ",", "'", "\"", "\\", "$", "${", "}", " ", "\n", "😀", "\uD800", "e", ".", "if(", "sum(", "len("], 8)
            .ForAll(3000, AssertResultOrError);

    [Fact]
    public void Any_function_on_any_values_gives_a_result_or_a_clear_error() => WellFormed(2).ForAll(3000, AssertResultOrError);

    [Fact]
    public void Every_function_is_in_the_manual()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/expressions.md"));
        Assert.All(FunctionTable.Functions, function => Assert.Contains($"`{function.Usage}`", manual));
    }

    private static Gen<string> WellFormed(int depth)
    {
        if (depth == 0)
        {
            return Awkward.OneOf(Atoms);
        }

        Gen<string> part = WellFormed(depth - 1);
        return Gen.Frequency(
            (2, Awkward.OneOf(Atoms)),
            (1, Gen.Select(part, Awkward.OneOf(Operators), part).Select((left, sign, right) => $"({left}{sign}{right})")),
            (3, Gen.Select(Awkward.OneOf([.. FunctionTable.Functions]), part.Array[3]).Select(
                (function, parts) => $"{function.Name}({string.Join(',', parts.Take(Enumerable.Range(0, 4).Last(function.Takes)))})")));
    }

    private static void AssertResultOrError(string text)
    {
        ExpressionScope scope = Sheet.Scope(Table);
        try
        {
            string results = scope.Run(text);

            // Rounding passes on a blank cell, and a mark for a missing one.
            const string NumberOrNone = @"(-?(0|[1-9]\d*)(\.\d+)?| *|n/a)";
            bool isNumeric = Expression.Compile(text, scope).IsNumeric;
            Assert.Matches(isNumeric ? $@"^{NumberOrNone}\|{NumberOrNone}$" : @"\|", results);
        }
        catch (RowcastException fault)
        {
            Assert.Matches(fault.IsUsageError ? @"^--add: .+; .+\n.*\n +\^$" : @"^in\.csv:[23]: .+; ", fault.Message);
        }
    }

    private static ExpressionScope Pair(decimal a, decimal b) =>
        Sheet.Scope(string.Create(CultureInfo.InvariantCulture, $"a;b|{a};{b}"), new() { DecimalMark = '.' });

    private static BigInteger Scaled(decimal value) =>
        BigInteger.Parse(
            value.ToString("F28", CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    private static decimal Parse(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static string Plain(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);
}
