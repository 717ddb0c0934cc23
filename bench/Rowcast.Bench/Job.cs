namespace Rowcast.Bench;

/// <summary>One row of the results. Jobs that share a name are chosen together.</summary>
/// <param name="Name">What the command line calls it.</param>
/// <param name="Input">The table, whose path is added as the last argument of each command.</param>
/// <param name="Arguments">Rowcast's arguments.</param>
/// <param name="CountRows">Counts the rows in the output of Rowcast or the peer.</param>
/// <param name="Peer">The program to beat, or null if only memory matters.</param>
/// <param name="MemoryCap">The most memory that Rowcast may use, in MB.</param>
internal sealed record Job(string Name, Orders Input, string[] Arguments, Func<Stream, long> CountRows, Peer? Peer = null, int MemoryCap = 64)
{
    /// <summary>What Rowcast fills, if anything.</summary>
    public SalesTemplate? Template { get; init; }

    /// <summary>
    /// Whether both programs are given the table as XML to judge. Their status then shows that they read all of it, and no rows are
    /// counted.
    /// </summary>
    public bool JudgesXml { get; init; }

    /// <summary>Whether both programs write into the <see cref="OutputFolder"/>.</summary>
    public bool WritesFiles { get; init; }
}

/// <summary>Another program that does a job.</summary>
/// <param name="Name">What the results call it.</param>
/// <param name="Command">The program and its arguments.</param>
/// <param name="Target">How many times as fast Rowcast should be.</param>
internal sealed record Peer(string Name, string[] Command, double Target)
{
    /// <summary>Whether the peer is Rowcast too, so that <see cref="Command"/> holds only arguments.</summary>
    public bool IsRowcast { get; init; }

    /// <summary>Counts the rows in the peer's output, if the job's way does not fit it.</summary>
    public Func<Stream, long>? CountRows { get; init; }

    /// <summary>How many times the size of the peer's output Rowcast's may be, if size matters.</summary>
    public double? SizeCap { get; init; }
}
