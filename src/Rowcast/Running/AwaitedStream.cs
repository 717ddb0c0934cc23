namespace Rowcast.Running;

/// <summary>
/// The blocking face of a stream that may allow only asynchronous calls. The bytes pass through a buffer of its own, so
/// that a call that outlives the run cannot touch memory that is in use again.
/// </summary>
internal sealed class AwaitedStream(Stream stream, BackgroundRun run) : Stream
{
    private readonly byte[] _buffer = new byte[64 * 1024];

    public override bool CanRead => stream.CanRead;

    public override bool CanWrite => stream.CanWrite;

    public override bool CanSeek { get; } = stream.CanSeek;

    public override long Length => stream.Length;

    public override long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = run.Call(
            (Stream: stream, Room: _buffer.AsMemory(0, Math.Min(buffer.Length, _buffer.Length))),
            static (read, token) => read.Stream.ReadAsync(read.Room, token));
        _buffer.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int count = Math.Min(buffer.Length, _buffer.Length);
            buffer[..count].CopyTo(_buffer);
            buffer = buffer[count..];
            run.Call(
                (Stream: stream, Bytes: _buffer.AsMemory(0, count)),
                static (write, token) => Done(write.Stream.WriteAsync(write.Bytes, token)));
        }
    }

    public override void Flush() =>
        run.Call(stream, static (stream, token) => Done(new ValueTask(stream.FlushAsync(token))));

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => stream.Seek(offset, origin);

    public override void SetLength(long value) => throw new NotSupportedException();

    private static async ValueTask<bool> Done(ValueTask call)
    {
        await call.ConfigureAwait(false);
        return true;
    }
}
