using System.Text;
using Rowcast.Reading.Sniffing;

namespace Rowcast.Reading.Bytes;

/// <summary>An open input as UTF-8 text.</summary>
/// <param name="input">Its bytes, which are closed with it.</param>
/// <param name="decoder">Reads from those.</param>
/// <param name="isEncodingNamed">
/// Whether the user named the encoding, so that bytes which contradict it are an error.
/// </param>
internal sealed class TextInput(InputBytes input, TextDecoder decoder, bool isEncodingNamed) : IDisposable
{
    public string Name => input.Name;

    public Lookahead Text { get; } = new(decoder);

    /// <inheritdoc cref="InputBytes.IsLive"/>
    public bool IsLive => input.IsLive;

    public bool IsEncodingNamed => isEncodingNamed;

    /// <summary>What ends a warning about bytes that could not be decoded.</summary>
    public string Advice { get; private init; } = "";

    public string EncodingName => EncodingNames.Of(decoder.Encoding ?? Encoding.UTF8);

    public Queue<DecodingEvent> Events => decoder.Events;

    /// <summary>
    /// Finds the encoding of an input whose sample has come, and refuses one that is not text at all.
    /// </summary>
    public static TextInput Detect(InputBytes input, Encoding? named)
    {
        Encoding? encoding = TakeMark(input, named);
        if (encoding is null)
        {
            encoding = named ?? UnicodeSniffer.WideWithoutMark(input.Start);
            bool isWide = encoding?.GetByteCount("a") > 1;
            if (!isWide && BinarySniffer.Describe(input.Start) is { } description)
            {
                throw RowcastException.InFile("not-text", $"this is {description}", input.Name);
            }
        }

        return new TextInput(input, new TextDecoder(input.Bytes, encoding, repairs: named is null), named is not null)
        {
            Advice = "; set --encoding if the file is in another encoding",
        };
    }

    /// <summary>
    /// Takes off a byte-order mark and returns its encoding, unless another was named. The mark does settle the order
    /// of bytes that a name such as <c>utf-16</c> leaves open.
    /// </summary>
    public static Encoding? TakeMark(InputBytes input, Encoding? named)
    {
        if (UnicodeSniffer.FromMark(input.Start, out int length) is not { } marked
            || (named is not null && (named.Preamble.IsEmpty || named.GetByteCount("a") != marked.GetByteCount("a"))))
        {
            return null;
        }

        input.Bytes.Skip(length);
        return marked;
    }

    /// <summary>
    /// The next so many bytes of text, or fewer if the input ends or a live pipe has no more for now.
    /// </summary>
    public ReadOnlySpan<byte> Peek(int size, out bool isWhole)
    {
        while (Text.Buffered.Length <= size && Text.FillUnlessSilent(IsLive ? TimeSpan.Zero : InputBytes.Pause))
        {
        }

        isWhole = Text.HasEnded && Text.Buffered.Length <= size;
        return Text.Buffered[..Math.Min(Text.Buffered.Length, size)];
    }

    public void Dispose() => input.Dispose();
}
