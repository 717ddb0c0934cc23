using System.Text;
using System.Text.Unicode;
using Rowcast.Reading.Bytes;

namespace Rowcast.Classic.Common;

/// <summary>What to make of an input whose encoding is not named and that has no byte-order mark.</summary>
internal enum UnmarkedText
{
    /// <summary>UTF-8, in which a stray byte is Windows-1252.</summary>
    Utf8,

    /// <summary>ISO-8859-1, with a warning if it is plainly UTF-8.</summary>
    Latin1,

    /// <summary>Bytes, which pass unchecked. Cells may then not be UTF-8.</summary>
    Bytes,
}

/// <summary>Decodes as the classic commands do, with no guess but by a byte-order mark.</summary>
internal static class ClassicText
{
    public static TextInput Open(InputBytes input, Encoding? named, UnmarkedText unmarked, bool dropsReturns)
    {
        Encoding? known = TextInput.TakeMark(input, named) ?? named;
        bool isUtf8OrUnknown = known is null || known.CodePage == Encoding.UTF8.CodePage;
        TextDecoder decoder = unmarked switch
        {
            UnmarkedText.Bytes when named is null && isUtf8OrUnknown => new Unchecked(input.Bytes),
            UnmarkedText.Latin1 when known is null => new AssumingLatin1(input.Bytes),
            _ => new TextDecoder(input.Bytes, known ?? Encoding.UTF8, repairs: named is null),
        };
        decoder = dropsReturns ? new ReturnDropper(input.Bytes, decoder) : decoder;
        return new TextInput(input, decoder, isEncodingNamed: named is not null);
    }

    /// <summary>
    /// Waits only while the first bytes could be part of a byte-order mark, so that no pipe is held up.
    /// </summary>
    public static void AwaitMark(InputBytes input)
    {
        Lookahead bytes = input.Bytes;
        bytes.FillTo(1);
        bytes.FillTo(bytes.Buffered is [0 or 0xEF or 0xFE or 0xFF, ..] ? 4 : 1);
        input.IsLive = !bytes.HasEnded;
    }

    private sealed class Unchecked : TextDecoder
    {
        private readonly Lookahead _bytes;

        public Unchecked(Lookahead bytes)
            : base(bytes, encoding: null, repairs: false) => _bytes = bytes;

        public override int Read(Span<byte> destination) => _bytes.Read(destination);
    }

    private sealed class AssumingLatin1(Lookahead bytes) : TextDecoder(bytes, encoding: null, repairs: true)
    {
        protected override void Settle(ReadOnlySpan<byte> window)
        {
            if (Utf8.IsValid(window[..Math.Max(1, LengthOfWholeCharacters(window))]))
            {
                Doubt(
                    "encoding-assumed",
                    "the text is plainly UTF-8 but is read as ISO-8859-1, which garbles it; add -e UTF-8");
            }

            Use(Encoding.Latin1);
        }
    }
}
