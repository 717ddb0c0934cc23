using System.Text;
using CsCheck;
using Rowcast.Shaping;
using Rowcast.Tests.Support;

namespace Rowcast.Tests.Shaping;

public sealed class UniqueTests
{
    [Fact]
    public void On_any_threads_and_in_memory_or_spilled_the_first_of_each_key_is_kept()
    {
        Gen<string> cell = Awkward.From(["a", "A", "\u0001", ",", "é", new('x', 127), new('x', 128)], most: 2);
        var cases =
            Gen.Select(cell.Array[3].Array[0, 400], Gen.Int[1, 4], Awkward.OneOf(1, 500, 1 << 20), Gen.Int[1, 200]);
        cases.ForAll(150, sample =>
        {
            (string[][] rows, int threads, int memory, int limit) = sample;
            ConversionOptions options = Cast.PlainCsv with
            {
                Reading = Cast.PlainCsv.Reading with { BatchSize = 300 },
                Shape = new() { UniqueBy = ["a", "b"], Drop = ["a"], Unique = true, Limit = limit, KeyMemory = memory },
                Threads = threads,
            };
            IEnumerable<string[]> expected =
                rows.DistinctBy(row => (row[0], row[1])).DistinctBy(row => (row[1], row[2]));

            Converted converted = Cast.To(Cast.JsonArrays, Cast.Csv([["a", "b", "c"], .. rows]), options);

            Assert.Equal(expected.Select(row => row[1..]).Take(limit), converted.Rows());
        });
    }

    [Fact]
    public void Keys_with_one_hash_are_told_apart()
    {
        using var set = new KeySet(memory: 100);
        byte[][] keys = [.. Enumerable.Range(0, 1000).Select(number => Encoding.ASCII.GetBytes($"{number};"))];

        Assert.Equal(Enumerable.Range(0, 1000), keys.Select(key => set.Add(key, hash: 7)));
        Assert.Equal(Enumerable.Range(0, 1000), keys.Select(key => set.Add(key, hash: 7)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_limit_on_keys_is_met_at_the_same_row(int threads)
    {
        string csv = "n\n" + string.Concat(Enumerable.Range(0, 5000).Select(number => $"{number / 2}\n"));
        var options = new ConversionOptions
        {
            Reading = new ReadOptions { BatchSize = 100, SampleSize = 100 },
            Shape = new ShapeOptions { Unique = true, MostKeys = 1000 },
            Threads = threads,
        };

        Diagnostic fault = Assert.Throws<RowcastException>(() => Cast.To(Cast.JsonArrays, csv, options)).Diagnostic;

        Assert.Equal(("too-many-keys", 2002), (fault.Code, fault.Line));
        ConversionOptions stopsBefore = options with { Shape = options.Shape with { Limit = 1000 } };
        Assert.Equal(1000, Cast.To(Cast.JsonArrays, csv, stopsBefore).Rows().Length);
    }

    [Fact]
    public void A_repeated_row_allocates_nothing()
    {
        static long Allocated(int rows)
        {
            string text = "a,b\n" + string.Concat(Enumerable.Repeat("12,text\n", rows));
            using var csv = new MemoryStream(Encoding.ASCII.GetBytes(text));
            var options = new ConversionOptions { Shape = new() { Unique = true, Drop = ["a"] }, Threads = 1 };
            long before = GC.GetAllocatedBytesForCurrentThread();
            Converter.Convert(csv, Stream.Null, new CsvFormat(), options);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long few = Allocated(200_000);
        Assert.InRange(Allocated(600_000) - few, long.MinValue, 400_000);
    }

    [Fact]
    public void A_null_or_empty_name_is_the_callers_mistake()
    {
        ShapeOptions[] wrong =
        [
            new() { Drop = [null!] }, new() { UniqueBy = null! },
            new() { Rename = [new("a", "")] }, new() { Rename = [new(null!, "b")] },
        ];

        Assert.All(wrong, shape => Assert.ThrowsAny<ArgumentException>(
            () => Cast.To(Cast.JsonArrays, "a\n1\n", new ConversionOptions { Shape = shape })));
    }
}
