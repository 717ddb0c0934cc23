namespace Rowcast.Rows;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Longer words are compared by their start, which keeps the quadratic comparison quick.</summary>
    private const int LongestCompared = 64;

    /// <summary>The candidate that takes the fewest edits to reach, or null if there are no candidates.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        string key = Key(word);
        return candidates.MinBy(candidate => Distance(key, Key(candidate)));
    }

    /// <summary>The end of a message about an unknown word: <c>; did you mean "jsonl"?</c></summary>
    public static string Suggest(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"; did you mean {VisibleText.Quote(nearest)}?" : "";

    private static string Key(string word) => ColumnNames.LooseKey(word[..Math.Min(word.Length, LongestCompared)]);

    /// <summary>Insertions, deletions, replacements and swaps of neighbours. A swap, the commonest slip, costs the least.</summary>
    private static int Distance(string from, string to)
    {
        const int Edit = 2, Swap = 1;
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = (i + j) * Edit;
                    continue;
                }

                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + Edit, cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : Edit));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + Swap);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
