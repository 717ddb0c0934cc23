using System.Diagnostics;
using Rowcast.Reporting;
using Rowcast.Running;

namespace Rowcast.Reading.Bytes;

/// <summary>Reads a stream. No stream offers a read with a time limit, so a wait is a read on another thread.</summary>
internal sealed class StreamSource(Stream stream, string name, bool mayPause, RunContext run) : ByteSource
{
    private const int WaitingReadSize = 64 * 1024;

    private byte[]? _buffer;
    private Task<int>? _pending;
    private long _pendingSince;
    private Memory<byte> _arrived;

    /// <summary>Whether what is read counts as the run's progress, which unpacked bytes do not.</summary>
    public bool CountsAsProgress { get; init; } = true;

    public override int Read(Span<byte> destination)
    {
        if (_arrived.IsEmpty)
        {
            if (_pending is null && !(mayPause && run.Cancellation.CanBeCanceled))
            {
                return ReadStream(destination);
            }

            Task<int> pending = StartRead();
            Task.WaitAny([pending], run.Cancellation);
            _pending = null;
            _arrived = _buffer.AsMemory(0, pending.GetAwaiter().GetResult());
        }

        int count = Math.Min(_arrived.Length, destination.Length);
        _arrived.Span[..count].CopyTo(destination);
        _arrived = _arrived[count..];
        return count;
    }

    public override bool Wait(TimeSpan silence)
    {
        if (!mayPause || !_arrived.IsEmpty)
        {
            return true;
        }

        Task<int> pending = StartRead();
        double left = (silence - Stopwatch.GetElapsedTime(_pendingSince)).TotalMilliseconds;
        return Task.WaitAny([pending], (int)Math.Max(left, 0), run.Cancellation) == 0;
    }

    private Task<int> StartRead()
    {
        if (_pending is null)
        {
            byte[] buffer = _buffer ??= new byte[WaitingReadSize];
            _pendingSince = Stopwatch.GetTimestamp();

            // A thread of its own, as a busy pool would look like a pause.
            _pending = Task.Factory.StartNew(
                () => ReadStream(buffer),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }

        return _pending;
    }

    private int ReadStream(Span<byte> destination)
    {
        try
        {
            int count = stream.Read(destination);
            run.AddBytesRead(CountsAsProgress ? count : 0);
            return count;
        }
        catch (Exception cause) when (FileFaults.Is(cause))
        {
            throw FileFaults.Describe(cause, name, "read");
        }
    }
}
