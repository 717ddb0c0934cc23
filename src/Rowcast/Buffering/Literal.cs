using System.Text;

namespace Rowcast.Buffering;

/// <summary>
/// Fixed text that is written for every row or cell. Its bytes are padded, so a short one is copied as one vector.
/// </summary>
internal readonly struct Literal
{
    public Literal(string text)
        : this(Encoding.UTF8.GetBytes(text))
    {
    }

    public Literal(ReadOnlySpan<byte> bytes)
    {
        Padded = new byte[Math.Max(bytes.Length, OutputBuffer.Stride)];
        bytes.CopyTo(Padded);
        Length = bytes.Length;
    }

    public byte[] Padded { get; }

    public int Length { get; }

    public ReadOnlySpan<byte> Span => Padded.AsSpan(0, Length);
}
