namespace Rowcast.Reporting;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>
    /// A name without what loose matching ignores: case, spaces, <c>_</c>, <c>-</c> and <c>="…"</c>.
    /// </summary>
    public static string LooseKey(string name)
    {
        name = name is ['=', '"', .. string text, '"'] ? text : name;
        return string.Concat(name.Where(character => character is not ('_' or '-') && !char.IsWhiteSpace(character)))
            .ToUpperInvariant();
    }

    /// <summary>Longer words are compared by their start, which keeps the quadratic comparison quick.</summary>
    private const int LongestCompared = 64;

    /// <summary>A swap of neighbours, the commonest slip, costs less than any other edit.</summary>
    private const int Edit = 2, Swap = 1;

    /// <summary>A near word has at most one slip for so many letters, up to <see cref="MostSlips"/>.</summary>
    private const int LettersPerSlip = 3;

    private const int MostSlips = 3;

    private const int MostListed = 10;

    /// <summary>The end of a message about an unknown word: the candidate that is near it, or else a list.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates)
    {
        string[] all = [.. candidates.Distinct()];
        if (SuggestNear(word, all) is { Length: > 0 } near)
        {
            return near;
        }

        string list = string.Join(", ", all.Take(MostListed).Select(candidate => VisibleText.Quote(candidate)));
        return all.Length == 0 ? "" : $"; choose from {list}{(all.Length > MostListed ? ", …" : "")}";
    }

    /// <summary>Gives <c>; did you mean "jsonl"?</c>, or nothing if no candidate is near.</summary>
    public static string SuggestNear(string word, IEnumerable<string> candidates)
    {
        string key = Key(word);
        string? nearest = candidates
            .Where(candidate => IsSlipFor(key, Key(candidate)) || IsPartOf(key, Key(candidate)))
            .MinBy(candidate => (Distance(key, Key(candidate)), !IsPartOf(key, Key(candidate))));
        return nearest is null ? "" : $"; did you mean {VisibleText.Quote(nearest)}?";
    }

    private static string Key(string word) => LooseKey(word[..Math.Min(word.Length, LongestCompared)]);

    private static bool IsSlipFor(string word, string candidate)
    {
        int slips = Math.Min(Math.Max(word.Length, candidate.Length) / LettersPerSlip, MostSlips);
        int allowed = Math.Min(slips, Math.Max(1, word.Length / LettersPerSlip)) * Edit;
        return Distance(word, candidate) <= Math.Max(allowed, Swap);
    }

    /// <summary>Such as "delim" for "delimiter", "price" for "Unit Price", and "substring" for "substr".</summary>
    private static bool IsPartOf(string word, string candidate)
    {
        const int ShortestStart = 3, ShortestEnd = 4;
        if (word.Length > candidate.Length)
        {
            return candidate.Length >= Math.Max(ShortestStart, word.Length / 2.0)
                && word.StartsWith(candidate, StringComparison.Ordinal);
        }

        return (word.Length >= ShortestStart && candidate.StartsWith(word, StringComparison.Ordinal))
            || (word.Length >= ShortestEnd && candidate.EndsWith(word, StringComparison.Ordinal));
    }

    /// <summary>The cost of the insertions, deletions, replacements and swaps that make one into the other.</summary>
    private static int Distance(string from, string to)
    {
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

                int replaced = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : Edit);
                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + Edit, replaced);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + Swap);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
