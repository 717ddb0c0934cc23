using Rowcast.Running;
using Rowcast.Running.Spooling;

namespace Rowcast.Reading.Bytes;

/// <summary>An open input, unpacked if it is gzip. What the bytes mean is left to a reader.</summary>
internal sealed class InputBytes : IDisposable
{
    /// <summary>How long a live pipe must be silent for detection to settle on what has come.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private const int SniffedSize = 64 * 1024;

    private readonly Input _input;
    private readonly Stream _stream;
    private readonly RunContext _run;
    private readonly long _start;
    private readonly long _readBefore;
    private RereadableInput? _kept;

    public InputBytes(Input input, RunContext run, bool unpacks = true)
    {
        (_input, _run, _readBefore) = (input, run, run.BytesRead);
        _stream = input.Open();
        try
        {
            _start = _stream.CanSeek ? _stream.Position : 0;
            Size = _stream.CanSeek ? _stream.Length - _start : null;
            bool mayPause = !_stream.CanSeek && !OperatingSystem.IsBrowser();
            var stored = new Lookahead(new StreamSource(_stream, Name, mayPause, run));
            IsGzip = unpacks && StartsAsGzip(stored);
            Bytes = IsGzip ? Unpack(stored, mayPause) : stored;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name => _input.Name;

    public Lookahead Bytes { get; }

    /// <summary>As many of the first bytes as have come, and as it takes to tell what kind of file this is.</summary>
    public ReadOnlySpan<byte> Start => Bytes.Buffered[..Math.Min(Bytes.Buffered.Length, SniffedSize)];

    /// <summary>The number of bytes as stored, or null for a pipe.</summary>
    public long? Size { get; }

    /// <summary>True for a pipe that paused before the sample was full.</summary>
    public bool IsLive { get; set; }

    public bool IsGzip { get; }

    /// <summary>Waits until the sample is full, the input has ended, or it has paused after two records.</summary>
    public void AwaitSample(ReadOptions options)
    {
        while (Bytes.Buffered.Length < Math.Max(options.SampleSize, SniffedSize) && !Bytes.HasEnded)
        {
            if (!Bytes.FillUnlessSilent(Pause) && !Bytes.HasEnded)
            {
                if (!options.FillsBatches && HasTwoRecords(Bytes.Buffered))
                {
                    IsLive = true;
                    return;
                }

                Bytes.Fill();
            }
        }
    }

    /// <summary>Hands the input to a reader, and closes it if that fails.</summary>
    public T ReadWith<T>(Func<InputBytes, T> open)
    {
        try
        {
            return open(this);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The bytes, for a reader that needs them once.</summary>
    public Stream Read() => new SourceStream(Bytes, _run.Cancellation);

    /// <summary>The bytes from their start, as often as wanted. Only the latest reading counts as progress.</summary>
    public Stream Reread()
    {
        if (_stream.CanSeek)
        {
            _stream.Position = _start;
        }

        _kept ??= new RereadableInput(Input.FromStream(_stream.CanSeek ? _stream : Read(), Name), _run.Cancellation);
        _run.AddBytesRead(_readBefore - _run.BytesRead);
        var stored = new Lookahead(new StreamSource(_kept.FromStart().Open(), Name, false, _run));
        return new SourceStream(StartsAsGzip(stored) ? Unpack(stored, mayPause: false) : stored, _run.Cancellation);
    }

    public void Dispose()
    {
        _kept?.Dispose();
        _input.Close(_stream);
    }

    private static bool StartsAsGzip(Lookahead bytes)
    {
        bytes.FillTo(GzipReader.Signature.Length);
        return bytes.Buffered.StartsWith(GzipReader.Signature);
    }

    /// <summary>A rough count that needs neither the encoding nor the dialect: line ends outside quotes.</summary>
    private static bool HasTwoRecords(ReadOnlySpan<byte> bytes)
    {
        int feeds = 0, returns = 0;
        bool quoted = false;
        byte previous = 0;
        foreach (byte current in bytes)
        {
            quoted ^= current == '"' && (quoted || !char.IsAsciiLetterOrDigit((char)previous));
            feeds += !quoted && current == '\n' ? 1 : 0;
            returns += !quoted && current == '\r' ? 1 : 0;
            previous = current == 0 ? previous : current;
        }

        return Math.Max(feeds, returns) >= 2;
    }

    private Lookahead Unpack(Lookahead gzip, bool mayPause) =>
        new(new StreamSource(new GzipReader(gzip, Name), Name, mayPause, _run) { CountsAsProgress = false });
}
