using System.Buffers.Binary;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Running.Spooling;

/// <summary>Runs of bytes that are each stored after their length, so that they can be told apart again.</summary>
internal static class Frames
{
    public const int HeadSize = sizeof(int);

    /// <summary>Starts a frame. Write its content, and then pass the result to <see cref="End"/>.</summary>
    public static int Begin(OutputBuffer output)
    {
        output.GetSpan(HeadSize);
        output.Advance(HeadSize);
        return output.Length;
    }

    public static void End(OutputBuffer output, int start) =>
        BinaryPrimitives.WriteInt32LittleEndian(output.Written[(start - HeadSize)..], output.Length - start);

    /// <summary>The content of the frame with which the bytes start.</summary>
    public static ReadOnlySpan<byte> First(ReadOnlySpan<byte> bytes) =>
        bytes.Slice(HeadSize, BinaryPrimitives.ReadInt32LittleEndian(bytes));
}

/// <summary>Reads the frames in part of a spool, one after another.</summary>
internal sealed class FrameReader(Spool spool)
{
    private const int ReadSize = 128 * 1024;

    private byte[] _buffer = [];
    private int _start;
    private int _filled;
    private int _currentSize;
    private long _position;
    private long _end;

    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_start + Frames.HeadSize, _currentSize - Frames.HeadSize);

    /// <summary>
    /// Goes to just before the frame at <paramref name="start"/>, and will stop at <paramref name="end"/>.
    /// </summary>
    public FrameReader Over(long start, long end)
    {
        (_position, _end, _start, _filled, _currentSize) = (start, end, 0, 0, 0);
        return this;
    }

    public bool MoveNext()
    {
        _start += _currentSize;
        _currentSize = 0;
        if (_start == _filled && _position == _end)
        {
            return false;
        }

        Ensure(Frames.HeadSize);
        _currentSize = Frames.HeadSize + BinaryPrimitives.ReadInt32LittleEndian(_buffer.AsSpan(_start));
        Ensure(_currentSize);
        return true;
    }

    private void Ensure(int count)
    {
        if (_filled - _start >= count)
        {
            return;
        }

        ReadOnlySpan<byte> kept = _buffer.AsSpan(_start.._filled);
        int wanted = Math.Max(count, (int)Math.Min(ReadSize, kept.Length + _end - _position));
        _buffer = wanted > _buffer.Length ? Buffers.Grow(_buffer, 0, wanted) : _buffer;
        kept.CopyTo(_buffer);
        _position += spool.Read(_position, _buffer.AsSpan(kept.Length..wanted));
        (_start, _filled) = (0, wanted);
    }
}
