using Rowcast.Running.Spooling;

namespace Rowcast.Writing;

/// <summary>A further table, whose rows have been put aside so that every document can read them.</summary>
internal sealed record NamedRows(string Name, TableContext Data, CountedSource Rows);

/// <summary>How the rows are shared out among documents.</summary>
/// <param name="Keys">Those of the key's columns that are written.</param>
/// <param name="Sample">For each row of the table's sample, the first row of its document.</param>
/// <param name="HasOneRowEach">Whether each row is a document.</param>
internal sealed record Sharing(int[] Keys, int[] Sample, bool HasOneRowEach);

/// <summary>What all the documents of a conversion have in common, for which a format is made ready once.</summary>
internal sealed record DocumentBrief(TableContext Data)
{
    public IReadOnlyList<NamedRows> Others { get; init; } = [];

    /// <summary>The columns that are there to split, name or join by, and so need no place in a document.</summary>
    public IReadOnlyList<int> Incidental { get; init; } = [];

    /// <summary>Null if there is one document.</summary>
    public Sharing? Split { get; init; }
}

/// <summary>One part among those of a file.</summary>
/// <param name="Number">Counts from 0.</param>
/// <param name="Count">How many the file has.</param>
internal sealed record Chapter(int Number, int Count)
{
    public static Chapter Only { get; } = new(0, Count: 1);

    public bool IsLast => Number + 1 == Count;

    /// <summary>Its key's values, if it has a key.</summary>
    public string? Title { get; init; }

    /// <summary>Where its first row is.</summary>
    public (string? File, long Line) Place { get; init; }
}

/// <summary>A file that takes many parts, as its sheets or on its pages. The last one's writer finishes it.</summary>
internal interface IVolume : IDisposable
{
    bool NeedsOneThread => false;

    DocumentWriter Add(WriterContext context, Chapter chapter);
}
