namespace Rowcast.Buffering;

/// <summary>Adds what is written to a buffer, which <paramref name="afterWrite"/> may then empty.</summary>
internal sealed class BufferStream(OutputBuffer buffer, Action<OutputBuffer>? afterWrite = null)
    : ForwardStream(FileAccess.Write)
{
    public override void Write(ReadOnlySpan<byte> bytes)
    {
        buffer.Write(bytes);
        afterWrite?.Invoke(buffer);
    }
}
