using Rowcast.Reading.Bytes;

namespace Rowcast.Classic.Common;

/// <summary>
/// Another decoder's text without its carriage returns. They stay in a file whose lines they end, which would
/// otherwise become one row.
/// </summary>
internal sealed class ReturnDropper(Lookahead bytes, TextDecoder inner)
    : TextDecoder(bytes, inner.Encoding, repairs: false)
{
    private bool? _returnsEndLines;
    private long _taken;
    private long _given;

    public override int Read(Span<byte> destination)
    {
        while (inner.Read(destination) is > 0 and int count)
        {
            Span<byte> text = destination[..count];
            _returnsEndLines ??= ReturnsEndLines(text);
            PassEventsOn(text);
            int kept = _returnsEndLines == false ? Drop(text) : count;
            (_taken, _given) = (_taken + count, _given + kept);
            if (kept > 0)
            {
                return kept;
            }
        }

        PassEventsOn([]);
        return 0;
    }

    /// <summary>Null until a line has ended. A return in the last place may yet have its line feed.</summary>
    private static bool? ReturnsEndLines(ReadOnlySpan<byte> text) =>
        text.Contains((byte)'\n') || text[..^1].Contains((byte)'\r')
            ? text[..^1].Count((byte)'\r') - text.Count("\r\n"u8) - text.Count("\r\r"u8) > text.Count((byte)'\n')
            : null;

    private static int Drop(Span<byte> text)
    {
        int kept = text.IndexOf((byte)'\r');
        if (kept < 0)
        {
            return text.Length;
        }

        ReadOnlySpan<byte> rest = text[kept..];
        foreach (Range piece in rest.Split((byte)'\r'))
        {
            rest[piece].CopyTo(text[kept..]);
            kept += rest[piece].Length;
        }

        return kept;
    }

    /// <summary>A warning finds its line by its offset, which must be the one after the dropping.</summary>
    private void PassEventsOn(ReadOnlySpan<byte> text)
    {
        int seen = 0, dropped = 0;
        while (inner.Events.TryDequeue(out DecodingEvent found))
        {
            int at = (int)Math.Clamp(found.Offset - _taken, seen, text.Length);
            dropped += _returnsEndLines == false ? text[seen..at].Count((byte)'\r') : 0;
            seen = at;
            Events.Enqueue(found with { Offset = _given + at - dropped });
        }
    }
}
