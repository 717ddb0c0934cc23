namespace Rowcast.Buffering;

/// <summary>
/// The base of our streams, none of which can seek. A subclass overrides the span form of reading or of writing.
/// </summary>
internal abstract class ForwardStream(FileAccess access) : Stream
{
    public sealed override bool CanRead => access.HasFlag(FileAccess.Read);

    public sealed override bool CanWrite => access.HasFlag(FileAccess.Write);

    public sealed override bool CanSeek => false;

    public sealed override long Length => throw new NotSupportedException();

    public sealed override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    public sealed override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public sealed override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public sealed override void WriteByte(byte value) => Write([value]);

    public sealed override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public sealed override void SetLength(long value) => throw new NotSupportedException();
}
