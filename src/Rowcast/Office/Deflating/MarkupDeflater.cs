using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Buffering;

namespace Rowcast.Office.Deflating;

/// <summary>
/// Compresses rows of markup, whose repeats are long and start where they started before. So it remembers only where
/// each token starts, and tries one place for a long match and one for a short. One thread uses it at a time.
/// </summary>
internal sealed class MarkupDeflater
{
    private const int Window = 32_768, HashBits = 13, TokensInBlock = 32_768;

    /// <summary>The bytes at the end are literals, so that no comparison has to watch for it.</summary>
    private const int Margin = BlockWriter.LongestMatch + 32;

    private const ulong Spread = 0x9E37_79B1_85EB_CA87;

    /// <summary>The low 16 bits of the last position with each hash: over 20 bytes, and over 6.</summary>
    private readonly ushort[] _longPlaces = new ushort[1 << HashBits], _shortPlaces = new ushort[1 << HashBits];

    private readonly uint[] _tokens = new uint[TokensInBlock + Margin];
    private readonly BlockWriter _blocks = new();

    /// <summary>Writes blocks that refer to nothing before them, are not the last, and end on a byte.</summary>
    public void Compress(ReadOnlySpan<byte> text, OutputBuffer output)
    {
        Array.Clear(_longPlaces);
        Array.Clear(_shortPlaces);
        for (int at = 0; at < text.Length;)
        {
            (at, int count) = FindTokens(text, at);
            for (; at >= text.Length - Margin && at < text.Length; at++)
            {
                _tokens[count++] = BlockWriter.Literal(text[at]);
            }

            _blocks.Write(_tokens.AsSpan(0, count), output);
        }

        _blocks.Align(output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Eight(ref byte text, nint at) => Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref text, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartAlike(ref byte text, nint at, nint earlier) =>
        Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref text, at))
        == Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref text, earlier));

    /// <summary>Remembers a position, and returns how far back the one before it with the same hash is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Swap(ref ushort places, ulong bytes, int at)
    {
        ref ushort place = ref Unsafe.Add(ref places, (nint)((bytes * Spread) >> (64 - HashBits)));
        int distance = (ushort)(at - place);
        place = (ushort)at;
        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInWindow(int distance) => (uint)(distance - 3) <= Window - 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LengthOfMatch(ref byte here, int distance)
    {
        ref byte there = ref Unsafe.Subtract(ref here, distance);
        for (nuint length = 0; length < BlockWriter.LongestMatch; length += 32)
        {
            Vector256<byte> own = Vector256.LoadUnsafe(ref here, length);
            uint differs = ~Vector256.Equals(own, Vector256.LoadUnsafe(ref there, length)).ExtractMostSignificantBits();
            if (differs != 0)
            {
                return Math.Min((int)length + BitOperations.TrailingZeroCount(differs), BlockWriter.LongestMatch);
            }
        }

        return BlockWriter.LongestMatch;
    }

    /// <summary>A distance never reaches before the text, since every place that is remembered is 0 or in it.</summary>
    private (int End, int Count) FindTokens(ReadOnlySpan<byte> text, int at)
    {
        ref byte start = ref MemoryMarshal.GetReference(text);
        ref ushort longPlaces = ref MemoryMarshal.GetArrayDataReference(_longPlaces);
        ref ushort shortPlaces = ref MemoryMarshal.GetArrayDataReference(_shortPlaces);
        Span<uint> tokens = _tokens.AsSpan(0, TokensInBlock);
        (int count, int lastDistance) = (0, 0);
        for (int end = text.Length - Margin; at < end && count < tokens.Length; count++)
        {
            // After the digit in which an address differs from the one above it, the same match goes on.
            ulong first = Eight(ref start, at);
            int distance = lastDistance;
            if (distance == 0 || Eight(ref start, at - distance) != first)
            {
                int far = Swap(ref longPlaces, first + BitOperations.RotateLeft(Eight(ref start, at + 12), 29), at);
                int near = Swap(ref shortPlaces, first << 16, at);
                distance = Eight(ref start, at - far) == first && IsInWindow(far) ? far : near;
                if (!IsInWindow(distance) || !StartAlike(ref start, at, at - distance))
                {
                    tokens[count] = BlockWriter.Literal(Unsafe.Add(ref start, at++));
                    continue;
                }
            }

            int length = LengthOfMatch(ref Unsafe.Add(ref start, at), distance);
            tokens[count] = BlockWriter.Match(length, distance);
            (at, lastDistance) = (at + length, distance);
        }

        return (at, count);
    }
}
