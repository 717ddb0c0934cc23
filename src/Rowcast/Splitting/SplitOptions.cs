using Rowcast.Reporting;

namespace Rowcast;

/// <summary>How the rows are shared out among many documents, the parts. Each part keeps its rows' order.</summary>
public sealed record SplitOptions
{
    /// <summary>
    /// The columns of the key. Each distinct key gets a part, in the order of their first rows. They may be columns
    /// that
    /// are not written.
    /// </summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The most rows in a part. A key with more gets further parts.</summary>
    public long? Every { get; init; }

    internal string Option => By.Count > 0 ? "--split-by" : "--split-every";

    internal void CheckArguments()
    {
        Arguments.ThrowIfAnyNull(By, "Split.By");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Every ?? By.Count, "Split");
    }
}

/// <summary>One of the documents of a conversion that is split.</summary>
public sealed class DocumentPart
{
    internal DocumentPart(int number, long rows, IReadOnlyList<string> key, string file, long line) =>
        (Number, Rows, Key, File, Line) = (number, rows, key, file, line);

    /// <summary>Its place among the parts, from 1.</summary>
    public int Number { get; }

    /// <summary>The number of its rows.</summary>
    public long Rows { get; }

    /// <summary>
    /// Its values in the columns of <see cref="SplitOptions.By"/>. They are the data's own text, and not safe in a
    /// path.
    /// </summary>
    public IReadOnlyList<string> Key { get; }

    /// <summary>The values of the columns that its destination asked for.</summary>
    internal IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>How many parts there are in all.</summary>
    internal int Count { get; init; }

    /// <summary>Where its first row is.</summary>
    internal string File { get; }

    internal long Line { get; }
}
