using System.Globalization;

namespace Rowcast.Rows;

/// <summary>How columns get names of their own.</summary>
internal static class ColumnNames
{
    /// <summary>The name of a column that has none: <c>col1</c> for index 0.</summary>
    public static string ForPosition(int index) => string.Create(CultureInfo.InvariantCulture, $"col{index + 1}");

    /// <summary>
    /// Gives later repeats the first free ending of <c>_2</c>, <c>_3</c> and so on. A name that
    /// <paramref name="hasPriority"/> marks (by default, any) is never taken by another's renaming.
    /// </summary>
    public static string[] MakeUnique(
        IReadOnlyList<string> names, StringComparer? comparer = null, Func<int, bool>? hasPriority = null)
    {
        var taken = new HashSet<string>(comparer);
        var nextEnding = new Dictionary<string, int>(comparer);
        string[] unique = new string[names.Count];
        foreach (bool isPrior in (ReadOnlySpan<bool>)[true, false])
        {
            for (int index = 0; index < unique.Length; index++)
            {
                if ((hasPriority?.Invoke(index) ?? true) == isPrior && taken.Add(names[index]))
                {
                    unique[index] = names[index];
                }
            }
        }

        for (int index = 0; index < unique.Length; index++)
        {
            while (unique[index] is null)
            {
                int ending = nextEnding[names[index]] = nextEnding.GetValueOrDefault(names[index], 1) + 1;
                string candidate = string.Create(CultureInfo.InvariantCulture, $"{names[index]}_{ending}");
                if (taken.Add(candidate))
                {
                    unique[index] = candidate;
                }
            }
        }

        return unique;
    }

    /// <summary>The name of a cell past the last column, made to differ from the names in use.</summary>
    public static string ForExtraCell(int index, IReadOnlySet<string> taken, string prefix = "")
    {
        string name = prefix + ForPosition(index);
        for (int ending = 2; taken.Contains(name); ending++)
        {
            name = string.Create(CultureInfo.InvariantCulture, $"{prefix}{ForPosition(index)}_{ending}");
        }

        return name;
    }
}
