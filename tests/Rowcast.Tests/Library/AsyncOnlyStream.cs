namespace Rowcast.Tests.Library;

/// <summary>Like the body of a web request or response, it refuses every blocking call.</summary>
internal sealed class AsyncOnlyStream(byte[]? content = null) : Stream
{
    private readonly MemoryStream _bytes = content is null ? new() : new(content);
    private readonly TaskCompletionSource _stalled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _pending;

    /// <summary>Whether a read past the content, or any write, waits for ever.</summary>
    public bool Stalls { get; init; }

    public bool IgnoresCancellation { get; init; }

    public Task Stalled => _stalled.Task;

    public int PendingCalls => Volatile.Read(ref _pending);

    public byte[] Written => _bytes.ToArray();

    public override bool CanRead => content is not null;

    public override bool CanWrite => content is null;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Wait(Stalls && _bytes.Position == _bytes.Length, cancellationToken);
        return _bytes.Read(buffer.Span);
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Wait(Stalls, cancellationToken);
        _bytes.Write(buffer.Span);
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Wait(stalls: false, cancellationToken);

    public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException("A blocking read.");

    public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException("A blocking write.");

    public override void Flush() => throw new InvalidOperationException("A blocking flush.");

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private async Task Wait(bool stalls, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _pending);
        try
        {
            await Task.Yield();
            if (stalls)
            {
                _stalled.TrySetResult();
                await Task.Delay(Timeout.Infinite, IgnoresCancellation ? CancellationToken.None : cancellation);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _pending);
        }
    }
}
