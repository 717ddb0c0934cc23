using System.Buffers;
using System.Diagnostics;
using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// Gives valid UTF-8, whatever the input's encoding. UTF-8 is checked where it lies and not copied. If the encoding is
/// not known, it is guessed at the first byte that is not ASCII, however late that comes, from a fixed window of what
/// follows.
/// </summary>
internal class TextDecoder : ByteSource
{
    /// <summary>The least room that <see cref="Read"/> needs.</summary>
    public const int SmallestRead = 64;

    public const int GuessWindow = 64 * 1024;

    /// <summary>The letters before the first accent tell a Western word from a foreign one.</summary>
    private const int GuessContext = 16;

    private const int FewAccents = 3;

    private readonly Lookahead _input;
    private readonly bool _repairs;
    private byte[] _context = [];
    private Transcoder? _transcoder;
    private long _offset;

    /// <summary>
    /// A null encoding is guessed. With <paramref name="repairs"/>, stray bytes in UTF-8 are read as Windows-1252.
    /// </summary>
    public TextDecoder(Lookahead input, Encoding? encoding, bool repairs)
    {
        _input = input;
        _repairs = repairs;
        if (encoding is not null)
        {
            Use(encoding);
        }
    }

    /// <summary>Null while the encoding is not known and all has been ASCII.</summary>
    public Encoding? Encoding { get; private set; }

    /// <summary>In the order of their offsets. The reader takes them out.</summary>
    public Queue<DecodingEvent> Events { get; } = new();

    public static Rune FromWindows1252(byte stray) => Windows1252.Characters[stray - 0x80];

    public override bool Wait(TimeSpan silence) => _input.Wait(silence);

    public override int Read(Span<byte> destination)
    {
        int count = Encoding is null ? ReadAscii(destination) : ReadDecoded(destination);
        _offset += count;
        return count;
    }

    private int ReadDecoded(Span<byte> destination) =>
        _transcoder?.Read(_input, destination, _offset, Events) ?? ReadUtf8(destination);

    /// <summary>Warns about the text from here on.</summary>
    protected void Doubt(string code, string message) =>
        Events.Enqueue(new DecodingEvent(_offset, DecodingEventKind.Doubt) { Doubt = new Diagnostic(code, message) });

    protected void Use(Encoding encoding)
    {
        Encoding = encoding;
        _transcoder = encoding.CodePage == Encoding.UTF8.CodePage ? null : new Transcoder(encoding);
    }

    private int ReadAscii(Span<byte> destination)
    {
        Span<byte> read = destination[.._input.Read(destination)];
        int ascii = Ascii.IsValid(read) ? read.Length : read.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        _input.Unread(read[ascii..]);
        if (ascii > 0 || read.IsEmpty)
        {
            byte[] seen = [.. _context, .. read[Math.Max(0, ascii - GuessContext)..ascii]];
            _context = seen[Math.Max(0, seen.Length - GuessContext)..];
            return ascii;
        }

        Guess();
        return ReadDecoded(destination);
    }

    private void Guess()
    {
        // The wait is limited in all, not for each read, or a live log would be held back until it had filled the
        // window.
        long started = Stopwatch.GetTimestamp();
        while (_input.Buffered.Length < GuessWindow && Stopwatch.GetElapsedTime(started) < InputBytes.Pause
            && _input.FillUnlessSilent(InputBytes.Pause))
        {
        }

        while (_input.Buffered.Length < GuessWindow && !_input.Buffered.ContainsAny((byte)'\n', (byte)'\r')
            && _input.Fill())
        {
        }

        Settle(_input.Buffered[..Math.Min(_input.Buffered.Length, GuessWindow)]);
    }

    /// <summary>Chooses the encoding by the bytes from the first that is not ASCII on.</summary>
    protected virtual void Settle(ReadOnlySpan<byte> window)
    {
        // The sniffer forgives a character that the window cuts off. At the input's end nothing is cut off.
        ReadOnlySpan<byte> end = _input.HasEnded && window.Length < GuessWindow ? "\n"u8 : [];
        Encoding? legacy = LegacySniffer.Guess([.. _context, .. window, .. end]);
        if (legacy is not null)
        {
            Doubt(
                "encoding-guess",
                $"the text is not UTF-8, so it is read as {EncodingNames.Of(legacy)}, which is a guess; "
                + "--encoding confirms or corrects it");
        }

        Use(legacy ?? Encoding.UTF8);
        if (legacy?.CodePage == 1252 && window.Length - CountAscii(window) <= FewAccents)
        {
            // These may be the strays in a file whose UTF-8 comes later. Repairing reads both kinds of file rightly.
            _transcoder = null;
        }
    }

    private static int CountAscii(ReadOnlySpan<byte> bytes)
    {
        int count = 0;
        foreach (byte value in bytes)
        {
            count += value < 0x80 ? 1 : 0;
        }

        return count;
    }

    private int ReadUtf8(Span<byte> destination)
    {
        Span<byte> read = destination[.._input.Read(destination)];
        int whole = LengthOfWholeCharacters(read);
        if (read.IsEmpty || (whole > 0 && Utf8Check.IsValid(read[..whole])))
        {
            _input.Unread(read[whole..]);
            return whole;
        }

        _input.Unread(read);
        return Repair(destination);
    }

    /// <summary>The length up to a last character that the read has split, if there is one.</summary>
    protected static int LengthOfWholeCharacters(ReadOnlySpan<byte> text) =>
        Rune.DecodeLastFromUtf8(text, out _, out int length) == OperationStatus.NeedMoreData
            ? text.Length - length
            : text.Length;

    private int Repair(Span<byte> destination)
    {
        const int LongestCharacter = 4;
        int written = 0;
        while (!_input.Buffered.IsEmpty && destination.Length - written >= LongestCharacter)
        {
            ReadOnlySpan<byte> next = _input.Buffered[..Math.Min(_input.Buffered.Length, destination.Length - written)];
            if (next[0] < 0x80)
            {
                int ascii = next.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and int end ? end : next.Length;
                written += _input.Read(destination.Slice(written, ascii));
                continue;
            }

            OperationStatus status = Rune.DecodeFromUtf8(_input.Buffered, out Rune character, out int length);
            if (status == OperationStatus.NeedMoreData && !_input.HasEnded)
            {
                if (written > 0)
                {
                    break;
                }

                _input.Fill();
                continue;
            }

            if (status != OperationStatus.Done)
            {
                byte stray = _input.Buffered[0];
                if (Encoding!.CodePage == Encoding.UTF8.CodePage)
                {
                    Events.Enqueue(
                        new DecodingEvent(
                            _offset + written,
                            _repairs ? DecodingEventKind.StrayByte : DecodingEventKind.Undecodable,
                            stray));
                }

                (character, length) = (_repairs ? FromWindows1252(stray) : Rune.ReplacementChar, 1);
            }

            written += character.EncodeToUtf8(destination[written..]);
            _input.Skip(length);
        }

        return written;
    }

    /// <summary>A class of its own, so that the code page is loaded only for a file that needs it.</summary>
    private static class Windows1252
    {
        public static readonly Rune[] Characters =
            [.. CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(
                [.. Enumerable.Range(0x80, 0x80).Select(code => (byte)code)])
                .EnumerateRunes()];
    }
}
