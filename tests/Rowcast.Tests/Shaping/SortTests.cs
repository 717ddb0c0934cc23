using System.Globalization;
using System.Text;
using CsCheck;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Shaping;

public sealed class SortTests
{
    private static readonly Comparer<string> ByCodePoint =
        Comparer<string>.Create((left, right) => Encoding.UTF8.GetBytes(left).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(right)));

    [Fact]
    public void In_memory_or_spilled_it_agrees_with_a_stable_sort()
    {
        Gen<string> number = Gen.Select(Gen.Int[-30, 30], Gen.Int[0, 3])
            .Select(n => new decimal(Math.Abs(n.Item1) * 5, 0, 0, n.Item1 < 0, (byte)n.Item2).ToString(CultureInfo.InvariantCulture));
        Gen<string> text = Awkward.From(["a", "B", "\0", "\u0001", "é", "😀", "\uFFFD", "a long shared start "], most: 3);
        Gen.Select(Gen.Select(text, number).Array[0, 300], Gen.Bool, Gen.Bool, Awkward.OneOf(1L, 2000L, 1L << 30)).ForAll(300, sample =>
        {
            ((string Text, string Number)[] cells, bool textDown, bool numberDown, long memory) = sample;
            string[][] rows = [.. cells.Select((cell, index) => new[] { cell.Text, cell.Number, $"{index}" })];
            ConversionOptions options = Cast.PlainCsv with
            {
                Reading = Cast.PlainCsv.Reading with { BatchSize = 200 },
                Shape = new ShapeOptions { Sort = [new("t", textDown), new("n", numberDown)], SortMemory = memory },
                Types = new TypeOptions { DecimalMark = '.' },
                Threads = 3,
            };
            IOrderedEnumerable<string[]> emptyLast = rows.OrderBy(row => row[0].Length == 0);
            IEnumerable<string[]> expected =
                (textDown ? emptyLast.ThenByDescending(row => row[0], ByCodePoint) : emptyLast.ThenBy(row => row[0], ByCodePoint))
                .ThenBy(row => decimal.Parse(row[1], CultureInfo.InvariantCulture) * (numberDown ? -1 : 1));
            Assert.Equal(expected, Cast.To(Cast.JsonArrays, Cast.Csv([["t", "n", "i"], .. rows]), options).Rows());
        });
    }

    [Fact]
    public void Runs_on_disk_are_merged()
    {
        const int Count = 200_000;
        string csv = "n,pad\n" + string.Concat(Enumerable.Range(0, Count).Select(n => $"{n * 7919L % Count},some padding\n"));
        var options = new ConversionOptions { Shape = new ShapeOptions { Sort = [new("n")], SortMemory = 1_500_000 } };
        Assert.Equal(Enumerable.Range(0, Count).Select(n => $"{n}"), Cast.To(Cast.JsonArrays, csv, options).Rows().Select(row => row[0]));
    }

    [Theory]
    [InlineData("-1e-05|0|0.001|1.5e3|123456789012345678901234567890123|123456789012345678901234567890124")]
    [InlineData("-10,5|2,25|1.000,00")]
    [InlineData("31/12/2023|01/02/2024|13/02/2024")]
    [InlineData("2024-03-01T10:00:00+02:00|2024-03-01T09:00:00Z")]
    [InlineData("9:05|10:00|1:00 PM")]
    [InlineData("2|9|10|many|")]
    public void Values_are_ordered_as_what_they_are(string inOrder)
    {
        string[] values = inOrder.Split('|');
        string csv = "v;x\n" + string.Concat(values.Reverse().Select(value => value + ";x\n"));
        Assert.Equal(
            values,
            Cast.To(Cast.JsonArrays, csv, new ConversionOptions { Shape = new ShapeOptions { Sort = [new("v")] } }).Rows().Select(row => row[0]));
    }
}
