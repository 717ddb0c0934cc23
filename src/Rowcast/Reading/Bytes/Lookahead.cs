using Rowcast.Rows;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// Lets a reader look at bytes before it takes them, and put back what it took too early. Other reads are not copied.
/// </summary>
internal sealed class Lookahead(ByteSource source) : ByteSource
{
    private const int FillSize = 64 * 1024;

    /// <summary>
    /// Taken at once by an input that is not tiny. Pages cost only when first written, so that is cheaper than
    /// doubling.
    /// </summary>
    private const int RoomForSample = 8 * FillSize;

    private byte[] _buffer = [];
    private int _start;
    private int _end;

    public ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_start.._end);

    /// <summary>True when nothing will come after <see cref="Buffered"/>.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>The number of bytes taken and not put back.</summary>
    public long Position { get; private set; }

    /// <summary>Waits for more bytes and buffers them. False at the end.</summary>
    public bool Fill()
    {
        if (!HasEnded)
        {
            if (_buffer.Length - _end < FillSize)
            {
                MoveTo(0, FillSize);
            }

            int count = source.Read(_buffer.AsSpan(_end, FillSize));
            _end += count;
            HasEnded = count == 0;
        }

        return !HasEnded;
    }

    /// <summary>Buffers this many bytes, or fewer if the input ends.</summary>
    public void FillTo(int count)
    {
        while (Buffered.Length < count && Fill())
        {
        }
    }

    /// <summary>Like <see cref="Fill"/>, but also false once the input has been silent for this long.</summary>
    public bool FillUnlessSilent(TimeSpan silence) => !HasEnded && source.Wait(silence) && Fill();

    public void Skip(int count)
    {
        _start += count;
        Position += count;
    }

    public void Unread(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _start)
        {
            MoveTo(bytes.Length, 0);
        }

        Skip(-bytes.Length);
        bytes.CopyTo(_buffer.AsSpan(_start));
    }

    public override int Read(Span<byte> destination)
    {
        int count = Math.Min(Buffered.Length, destination.Length);
        if (count > 0)
        {
            Buffered[..count].CopyTo(destination);
            Skip(count);
        }
        else if (!HasEnded)
        {
            count = source.Read(destination);
            Position += count;
            HasEnded = count == 0;
        }

        return count;
    }

    public override bool Wait(TimeSpan silence) => _end > _start || HasEnded || source.Wait(silence);

    /// <summary>Moves the buffered bytes so that there is this much room before and after them.</summary>
    private void MoveTo(int before, int after)
    {
        ReadOnlySpan<byte> buffered = Buffered;
        long needed = (long)before + buffered.Length + after;
        if (needed > _buffer.Length)
        {
            _buffer = Buffers.Grow(_buffer, 0, buffered.Length >= FillSize ? Math.Max(needed, RoomForSample) : needed);
        }

        buffered.CopyTo(_buffer.AsSpan(before));
        (_start, _end) = (before, before + buffered.Length);
    }
}
