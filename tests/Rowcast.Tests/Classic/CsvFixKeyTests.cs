using Rowcast.Tests.Support;

namespace Rowcast.Tests.Classic;

/// <summary>
/// <c>unique</c>, <c>join</c> and <c>find</c> on more rows than one thread takes, against other means.
/// </summary>
public sealed class CsvFixKeyTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    [Fact]
    public void Repeats_come_in_the_order_of_their_second_rows()
    {
        string[][] rows = Table("in.csv", seed: 1, count: 150_000, keys: 90_000);
        Dictionary<string, string[]?> waiting = [];
        List<string[]> expected = [];
        foreach (string[] row in rows.Where(row => !waiting.TryAdd(row[0], row)))
        {
            expected.AddRange(waiting[row[0]] is { } first ? [first, row] : [row]);
            waiting[row[0]] = null;
        }

        Assert.Equal(Lines(expected), Run("unique -d -f 1 in.csv"));
        Assert.Equal(Lines(rows.DistinctBy(row => row[0])), Run("unique -f 1 in.csv"));
    }

    [Theory]
    [InlineData(100_000, 60_000, 80_000)]
    [InlineData(300, 3000, 4)]
    public void A_join_gives_each_match_in_order(int leftRows, int rightRows, int keys)
    {
        string[][] left = Table("l.csv", seed: 2, leftRows, keys + 1);
        ILookup<string, string[]> right = Table("r.csv", seed: 3, rightRows, keys).ToLookup(row => row[0]);

        Assert.Equal(
            Lines(left.SelectMany(row => right[row[0]].Select(match => row.Append(match[1])).DefaultIfEmpty(row))),
            Run("join -oj -f 1:1 l.csv r.csv"));
        Assert.Equal(Lines(left.Where(row => !right.Contains(row[0]))), Run("join -inv -f 1:1 l.csv r.csv"));
    }

    [Fact]
    public void A_missing_key_matches_only_a_missing_one()
    {
        _sandbox.Write("l.csv", "a\nb,\n");
        _sandbox.Write("r.csv", "missing\nempty,\n");

        Assert.Equal("a,missing\nb,,empty\n", Run("join -f 2:2 l.csv r.csv"));
    }

    [Theory]
    [InlineData("^k1+2?3")]
    [InlineData("[^0-8]9*0$")]
    [InlineData("1.?1.*7")]
    [InlineData("^k?k[0-1]")]
    public void A_search_finds_what_grep_finds(string pattern)
    {
        _sandbox.Write("in.csv", Lines(Enumerable.Range(0, 100_000).Select(number => new[] { $"k{number}" })));

        Assert.Equal(_sandbox.Bash($"grep -E '{pattern}' in.csv").Succeeded(), Run($"find -e '{pattern}' in.csv"));
        Assert.Equal(_sandbox.Bash($"grep -vE '{pattern}' in.csv").Succeeded(), Run($"remove -e '{pattern}' in.csv"));
    }

    public void Dispose() => _sandbox.Dispose();

    private static string Lines(IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    private string Run(string arguments) => _sandbox.Bash($"rowcast csvfix {arguments} -smq").Succeeded();

    private string[][] Table(string file, int seed, int count, int keys)
    {
        var random = new Random(seed);
        string[][] rows =
            [.. Enumerable.Range(0, count).Select(row => new[] { $"k{random.Next(keys)}", $"{file}{row}" })];
        _sandbox.Write(file, Lines(rows));
        return rows;
    }
}
