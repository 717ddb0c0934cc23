using Rowcast.Reporting;

namespace Rowcast.Running;

/// <summary>What every part of one run shares.</summary>
internal sealed class RunContext(WarningLog log)
{
    private long _bytesRead;

    public WarningLog Log { get; } = log;

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Called after each batch, one call at a time, with the number of rows handled so far.</summary>
    public Action<long>? OnProgress { get; set; }

    /// <summary>The bytes taken from the inputs, before they are unpacked or decoded.</summary>
    public long BytesRead => Interlocked.Read(ref _bytesRead);

    /// <summary>The size of the inputs, or null if one of them is a pipe.</summary>
    public long? BytesExpected { get; set; } = 0;

    /// <summary>For work whose rows are not the run's progress, perhaps with a log and threads of its own.</summary>
    public RunContext Silent(WarningLog? log = null, int? threads = null) =>
        new(log ?? Log) { Threads = threads ?? Threads, Cancellation = Cancellation };

    public void AddBytesRead(long count) => Interlocked.Add(ref _bytesRead, count);
}
