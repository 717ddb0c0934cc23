using System.Text;
using Rowcast.Fuzz;

namespace Rowcast.Tests.Fuzzing;

/// <summary>A short, seeded run of what <c>scripts/fuzz</c> does at length.</summary>
public sealed class TargetTests
{
    private const int Mutants = 150;

    public static TheoryData<string> Names => [.. Target.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Mutated_seeds_give_a_result_or_a_clear_error(string name)
    {
        var target = Target.Named(name);
        byte[][] seeds = [.. target.Seeds()];
        var random = new Random(1);
        int results = 0;
        foreach (byte[] input in seeds.Concat(
            Enumerable.Range(0, Mutants).Select(count => Mutate(seeds[count % seeds.Length], target.Words, random))))
        {
            Exception? fault = Record.Exception(() => results += target.Run(input) is null ? 1 : 0);
            Assert.True(fault is null, $"input {Convert.ToHexString(input)}: {fault}");
        }

        // A target that refused nearly everything would reach little of its parser.
        Assert.True(results > Mutants / 10, $"only {results} inputs gave a result");
    }

    private static byte[] Mutate(byte[] seed, string[] words, Random random)
    {
        int start = random.Next(seed.Length), end = Math.Min(seed.Length, start + random.Next(3));
        byte[] patch = random.Next(2) == 0 ? Encoding.UTF8.GetBytes(words[random.Next(words.Length)]) : [(byte)random.Next(256)];
        return [.. seed[..start], .. patch, .. seed[end..]];
    }
}
