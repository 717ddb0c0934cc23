using System.IO.Hashing;
using Rowcast.Buffering;

namespace Rowcast.Office;

/// <summary>A whole part, compressed, for any number of packages.</summary>
internal sealed record PackedPart(byte[] Packed, long Size, uint Checksum)
{
    public static PackedPart Of(ReadOnlySpan<byte> bytes)
    {
        (DeflatedPiece piece, OutputBuffer packed) = (new(), new());
        for (int start = 0; start < bytes.Length; start += PackageWriter.PieceSize)
        {
            piece.Compress(bytes.Slice(start, Math.Min(PackageWriter.PieceSize, bytes.Length - start)));
            packed.Write(piece.Packed.Written);
        }

        packed.Write(bytes.IsEmpty ? [] : DeflatedPiece.LastBlock);
        return new PackedPart(packed.Written.ToArray(), bytes.Length, Crc32.HashToUInt32(bytes));
    }
}
