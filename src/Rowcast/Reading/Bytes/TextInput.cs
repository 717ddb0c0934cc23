using System.Text;
using Rowcast.Reading.Sniffing;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Running;
using Rowcast.Running.Spooling;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// An open input as UTF-8 text: unpacked, decoded, and refused if it is not text at all. XML declares its own encoding, so it is read as
/// bytes.
/// </summary>
internal sealed class TextInput : IDisposable
{
    /// <summary>How long a live pipe must be silent for detection to settle on what has come.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private const int SniffedSize = 64 * 1024;

    private readonly Input _input;
    private readonly Stream _stream;
    private readonly TextDecoder _decoder;
    private readonly RunContext _run;
    private readonly Lookahead _bytes;
    private readonly long _start;
    private readonly long _readBefore;
    private RereadableInput? _kept;

    /// <summary>If there is anything to detect, waits until the sample is full, the input has ended, or it has paused after two records.</summary>
    public TextInput(Input input, ReadOptions options, RunContext run)
    {
        string? encodingName = options.Encoding;
        Unmarked = options.Verbatim?.Unmarked ?? UnmarkedText.Detect;
        Encoding? named = encodingName is null ? null : EncodingNames.Find(encodingName)
            ?? throw RowcastException.Usage(
                $"no encoding is named {VisibleText.Quote(encodingName)}{Spelling.Suggest(encodingName, EncodingNames.Common)}");
        (_input, _run, _readBefore, NamedEncoding) = (input, run, run.BytesRead, named);
        _stream = input.Open();
        try
        {
            _start = _stream.CanSeek ? _stream.Position : 0;
            Size = _stream.CanSeek ? _stream.Length - _start : null;
            Lookahead bytes = _bytes = Unpack(_stream, mayPause: !_stream.CanSeek && !OperatingSystem.IsBrowser(), out bool isGzip);
            IsGzip = isGzip;
            IsLive = options.Verbatim is { ChooseDialect: null }
                ? !AwaitMark(bytes)
                : !AwaitSample(bytes, Math.Max(options.SampleSize, SniffedSize), !options.FillsBatches);
            IsXml = options.ClassicXml is not null || options.From == InputFormat.Xml
                || (options is { From: null, Verbatim: null }
                    && XmlSniffer.IsXml(Name, bytes.Buffered[..Math.Min(bytes.Buffered.Length, SniffedSize)]));
            _decoder = new TextDecoder(bytes, IsXml ? null : ChooseEncoding(bytes, named), Unmarked, repairs: named is null);
            Text = new Lookahead(_decoder);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name => _input.Name;

    public Lookahead Text { get; }

    /// <summary>The number of bytes as stored, or null for a pipe.</summary>
    public long? Size { get; }

    /// <summary>True for a pipe that paused before the sample was full.</summary>
    public bool IsLive { get; }

    public bool IsGzip { get; }

    public bool IsXml { get; }

    public UnmarkedText Unmarked { get; }

    public Encoding? NamedEncoding { get; }

    public bool IsEncodingNamed => NamedEncoding is not null;

    public string EncodingName => EncodingNames.Of(_decoder.Encoding ?? Encoding.UTF8);

    public Queue<DecodingEvent> Events => _decoder.Events;

    /// <summary>The next <paramref name="size"/> bytes of text, or fewer if the input ends or a live pipe has no more for now.</summary>
    public ReadOnlySpan<byte> Peek(int size, out bool isWhole)
    {
        while (Text.Buffered.Length <= size && Text.FillUnlessSilent(IsLive ? TimeSpan.Zero : Pause))
        {
        }

        isWhole = Text.HasEnded && Text.Buffered.Length <= size;
        return Text.Buffered[..Math.Min(Text.Buffered.Length, size)];
    }

    /// <summary>The unpacked bytes, for a reader that needs them once.</summary>
    public Stream ReadBytes() => new SourceStream(_bytes, _run.Cancellation);

    /// <summary>The unpacked bytes from their start, as often as wanted. Only the latest reading counts as progress.</summary>
    public Stream RereadBytes()
    {
        if (_stream.CanSeek)
        {
            _stream.Position = _start;
        }

        _kept ??= new RereadableInput(Input.FromStream(_stream.CanSeek ? _stream : ReadBytes(), Name), _run.Cancellation);
        _run.AddBytesRead(_readBefore - _run.BytesRead);
        return new SourceStream(Unpack(_kept.FromStart().Open(), mayPause: false, out _), _run.Cancellation);
    }

    public void Dispose()
    {
        _kept?.Dispose();
        _input.Close(_stream);
    }

    private Lookahead Unpack(Stream stream, bool mayPause, out bool isGzip)
    {
        isGzip = false;
        var bytes = new Lookahead(new StreamSource(stream, Name, mayPause, _run));
        if (Unmarked != UnmarkedText.Detect)
        {
            return bytes;
        }

        bytes.FillTo(GzipReader.Signature.Length);
        isGzip = bytes.Buffered.StartsWith(GzipReader.Signature);
        return isGzip ? new Lookahead(new StreamSource(new GzipReader(bytes, Name), Name, mayPause, _run) { CountsAsProgress = false }) : bytes;
    }

    /// <summary>Waits only while the first bytes could be part of a byte-order mark. True if the input has ended.</summary>
    private static bool AwaitMark(Lookahead bytes)
    {
        bytes.FillTo(1);
        bytes.FillTo(bytes.Buffered is [0 or 0xEF or 0xFE or 0xFF, ..] ? 4 : 1);
        return bytes.HasEnded;
    }

    /// <summary>False if it was a pause that ended the wait.</summary>
    private static bool AwaitSample(Lookahead bytes, int size, bool settlesOnPause)
    {
        while (bytes.Buffered.Length < size && !bytes.HasEnded)
        {
            if (!bytes.FillUnlessSilent(Pause) && !bytes.HasEnded)
            {
                if (settlesOnPause && HasTwoRecords(bytes.Buffered))
                {
                    return false;
                }

                bytes.Fill();
            }
        }

        return true;
    }

    /// <summary>A rough count that needs neither the encoding nor the dialect: line ends outside double quotes.</summary>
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

    /// <summary>Takes off a byte-order mark. Null leaves the guess to the decoder.</summary>
    private Encoding? ChooseEncoding(Lookahead bytes, Encoding? named)
    {
        ReadOnlySpan<byte> start = bytes.Buffered[..Math.Min(bytes.Buffered.Length, SniffedSize)];
        if (UnicodeSniffer.FromMark(start, out int markLength) is { } marked && (named is null || SameWidth(named, marked)))
        {
            bytes.Skip(markLength);
            return Unmarked == UnmarkedText.Bytes && named is null && marked.CodePage == Encoding.UTF8.CodePage ? null : marked;
        }

        if (Unmarked != UnmarkedText.Detect)
        {
            return named ?? (Unmarked == UnmarkedText.Utf8 ? Encoding.UTF8 : null);
        }

        Encoding? encoding = named ?? UnicodeSniffer.WideWithoutMark(start);
        if ((encoding is null || encoding.GetByteCount("a") == 1) && BinarySniffer.Describe(start) is { } description)
        {
            throw RowcastException.InFile("not-text", $"this is {description}", Name);
        }

        return encoding;
    }

    /// <summary>A mark settles the byte order that a name such as <c>utf-16</c> leaves open.</summary>
    private static bool SameWidth(Encoding named, Encoding marked) => !named.Preamble.IsEmpty && named.GetByteCount("a") == marked.GetByteCount("a");
}
