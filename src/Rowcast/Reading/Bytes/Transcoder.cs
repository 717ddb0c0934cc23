using System.Text;
using System.Text.Unicode;

namespace Rowcast.Reading.Bytes;

/// <summary>Turns bytes in any encoding into UTF-8, across any split between reads.</summary>
internal sealed class Transcoder
{
    /// <summary>
    /// Stands for undecodable bytes until they are found again. It is a noncharacter, so no text should hold it.
    /// </summary>
    private const char Marker = '\uFDDF';

    /// <summary>Room for the characters that the decoder held back from the read before.</summary>
    private const int Held = 8;

    private readonly Decoder _decoder;
    private readonly char[] _characters = new char[16 * 1024];

    public Transcoder(Encoding encoding)
    {
        var marking = (Encoding)encoding.Clone();
        marking.DecoderFallback = new DecoderReplacementFallback(Marker.ToString());
        _decoder = marking.GetDecoder();
    }

    /// <summary>
    /// Like <see cref="ByteSource.Read"/>. The destination's first byte has the given offset in the decoded text.
    /// </summary>
    public int Read(Lookahead input, Span<byte> destination, long offset, Queue<DecodingEvent> events)
    {
        while (true)
        {
            input.FillTo(1);
            bool atEnd = input.Buffered.IsEmpty;
            int taken = Math.Min(input.Buffered.Length, Math.Min(_characters.Length, destination.Length / 3) - Held);
            Span<char> text =
                _characters.AsSpan(0, _decoder.GetChars(input.Buffered[..taken], _characters, flush: atEnd));
            input.Skip(taken);
            if (text.IsEmpty && !atEnd)
            {
                continue;
            }

            int written = 0;
            while (true)
            {
                int marker = text.IndexOf(Marker);
                Utf8.FromUtf16(marker < 0 ? text : text[..marker], destination[written..], out _, out int count);
                written += count;
                if (marker < 0)
                {
                    return written;
                }

                events.Enqueue(new DecodingEvent(offset + written, DecodingEventKind.Undecodable));
                written += Rune.ReplacementChar.EncodeToUtf8(destination[written..]);
                text = text[(marker + 1)..];
            }
        }
    }
}
