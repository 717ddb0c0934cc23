using Rowcast.Buffering;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// A <see cref="ByteSource"/> as a stream. Its reader may go a long way without giving a row, so it heeds cancellation
/// itself.
/// </summary>
internal sealed class SourceStream(ByteSource source, CancellationToken cancellation) : ForwardStream(FileAccess.Read)
{
    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        return source.Read(buffer);
    }
}
