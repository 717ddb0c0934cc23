using System.IO.Compression;
using Rowcast.Buffering;
using Rowcast.Office.Deflating;

namespace Rowcast.Office;

/// <summary>
/// Part of a zip entry, compressed on its own so that workers can do it side by side. It refers to nothing before it
/// and ends on a byte, so such pieces one after another are one deflate stream.
/// </summary>
internal sealed class DeflatedPiece
{
    /// <summary>For less than this, zlib's smaller tables count for more than speed.</summary>
    private const int LongText = 32 * 1024;

    private static readonly ZLibCompressionOptions Level = new() { CompressionLevel = 2 };

    [ThreadStatic]
    private static MarkupDeflater? _deflater;

    public OutputBuffer Text { get; } = new();

    public OutputBuffer Packed { get; } = new();

    /// <summary>What ends a deflate stream: an empty last block.</summary>
    public static ReadOnlySpan<byte> LastBlock => [0x03, 0x00];

    /// <summary>Makes these bytes its text, and compresses them.</summary>
    public void Compress(ReadOnlySpan<byte> bytes)
    {
        Text.Clear();
        Text.Write(bytes);
        Compress();
    }

    /// <summary>Makes <see cref="Packed"/> from <see cref="Text"/>.</summary>
    public void Compress()
    {
        Packed.Clear();
        if (Text.Length == 0)
        {
            return;
        }

        if (Text.Length >= LongText)
        {
            (_deflater ??= new MarkupDeflater()).Compress(Text.Written, Packed);
            return;
        }

        int flushed;
        using (var deflater = new DeflateStream(new BufferStream(Packed), Level))
        {
            deflater.Write(Text.Written);
            deflater.Flush();
            flushed = Packed.Length;
        }

        // Closing has added a last block.
        Packed.Truncate(flushed);
    }
}
