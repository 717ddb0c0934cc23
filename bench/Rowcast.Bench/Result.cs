namespace Rowcast.Bench;

/// <summary>What a job measured. The ratio is the peer's time divided by Rowcast's.</summary>
internal sealed record Result(Job Job, int Runs, Cost Rowcast, Cost? Peer = null, double? Ratio = null)
{
    /// <summary>The size of Rowcast's output divided by the peer's, where the job caps it.</summary>
    public double? SizeRatio { get; init; }

    public bool CompactEnough => SizeRatio is null || SizeRatio <= Job.Peer?.SizeCap;

    public bool FastEnough => Job.Peer is null || Ratio >= Job.Peer.Target;

    public bool SmallEnough => Rowcast.Megabytes <= Job.MemoryCap;
}

/// <summary>One program's best time and peak memory.</summary>
internal sealed record Cost(double Seconds, double Megabytes);
