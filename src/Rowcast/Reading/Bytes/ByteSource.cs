namespace Rowcast.Reading.Bytes;

/// <summary>Bytes that may come slowly. Unlike a stream, it can tell that the input has paused.</summary>
internal abstract class ByteSource
{
    /// <summary>Waits for at least one byte, and returns 0 at the end.</summary>
    public abstract int Read(Span<byte> destination);

    /// <summary>
    /// True once there are bytes to read or the end has come; false once the input has been silent for this long.
    /// </summary>
    public abstract bool Wait(TimeSpan silence);
}
