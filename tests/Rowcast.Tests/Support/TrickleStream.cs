using Rowcast.Buffering;

namespace Rowcast.Tests.Support;

/// <summary>A pipe that gives at most so many bytes for each read.</summary>
internal sealed class TrickleStream(byte[] bytes, int step) : ForwardStream(FileAccess.Read)
{
    private int _at;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(step, buffer.Length), bytes.Length - _at);
        bytes.AsSpan(_at, count).CopyTo(buffer);
        _at += count;
        return count;
    }
}
