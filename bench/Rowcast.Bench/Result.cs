namespace Rowcast.Bench;

/// <summary>What a job measured. The ratio is the median, over the rounds, of the peer's time divided by Rowcast's.</summary>
internal sealed record Result(Job Job, int Runs, Cost Rowcast, Cost? Peer = null, double? Ratio = null)
{
    public bool FastEnough => Job.Peer is null || Ratio >= Job.Peer.Target;

    public bool SmallEnough => Rowcast.Megabytes <= Job.MemoryCap;
}

/// <summary>One program's median time and peak memory.</summary>
internal sealed record Cost(double Seconds, double Megabytes);
