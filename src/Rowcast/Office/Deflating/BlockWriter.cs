using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Buffering;

namespace Rowcast.Office.Deflating;

/// <summary>
/// Writes tokens as deflate blocks, each with its own codes. A token has, from its lowest bit: nine bits for a byte, or
/// for 256 plus a match's length less 3; five for the code of its distance; and the rest of the distance.
/// </summary>
internal sealed class BlockWriter
{
    public const int ShortestMatch = 3, LongestMatch = 258;

    private const int Heads = 512, DistanceShift = 9, ExtraShift = 14;
    private const int EndOfBlock = 256, LengthCodes = 286, DistanceCodes = 30, NoDistance = 31;

    private readonly int[] _headCounts = new int[Heads], _distanceCounts = new int[NoDistance + 1];

    /// <summary>The bits for each head, and for each code of a distance.</summary>
    private readonly Code[] _heads = new Code[Heads], _distances = new Code[NoDistance + 1];

    private ulong _pending;
    private int _pendingBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Literal(byte value) => value | (uint)(NoDistance << DistanceShift);

    /// <summary>The distance must be over 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Match(int length, int distance)
    {
        uint back = (uint)distance - 1;
        int extraBits = BitOperations.Log2(back) - 1;
        uint code = (uint)(2 * extraBits) + (back >> extraBits), extra = back & ((1u << extraBits) - 1);
        return (uint)(length + 256 - ShortestMatch) | (code << DistanceShift) | (extra << ExtraShift);
    }

    public void Write(ReadOnlySpan<uint> tokens, OutputBuffer output)
    {
        Span<byte> allLengths = stackalloc byte[LengthCodes + DistanceCodes];
        Span<byte> lengths = allLengths[..LengthCodes], distances = allLengths[LengthCodes..];
        Span<uint> codes = stackalloc uint[LengthCodes], distanceCodes = stackalloc uint[DistanceCodes];
        ChooseLengths(tokens, lengths, distances);
        HuffmanCode.FindCodes(lengths, codes);
        HuffmanCode.FindCodes(distances, distanceCodes);
        for (int head = 0; head < Heads; head++)
        {
            (int symbol, int extraBits, uint extra) = SymbolOf(head);
            _heads[head] = new Code(codes[symbol] | (extra << lengths[symbol]), (byte)(lengths[symbol] + extraBits), 0);
        }

        for (int code = 0; code < DistanceCodes; code++)
        {
            int extraBits = Math.Max(0, (code / 2) - 1);
            _distances[code] = new Code(distanceCodes[code], (byte)(distances[code] + extraBits), distances[code]);
        }

        WriteHeader(allLengths, output);
        WriteTokens(tokens, output);
        Put(codes[EndOfBlock], lengths[EndOfBlock], output);
    }

    /// <summary>An empty stored block brings the stream to the end of a byte.</summary>
    public void Align(OutputBuffer output)
    {
        Put(0, 3, output);
        Put(0, -_pendingBits & 7, output);
        output.Write([0x00, 0x00, 0xFF, 0xFF]);
    }

    private static (int Symbol, int ExtraBits, uint Extra) SymbolOf(int head)
    {
        int over = head - 256, extraBits = Math.Max(0, BitOperations.Log2((uint)Math.Max(over, 1)) - 2);
        return over < 0 ? (head, 0, 0)
            : over == LongestMatch - ShortestMatch ? (LengthCodes - 1, 0, 0)
            : (EndOfBlock + 1 + (4 * extraBits) + (over >> extraBits), extraBits, (uint)over & ((1u << extraBits) - 1));
    }

    private void ChooseLengths(ReadOnlySpan<uint> tokens, Span<byte> lengths, Span<byte> distanceLengths)
    {
        Span<int> heads = _headCounts.AsSpan(0, Heads), distances = _distanceCounts.AsSpan(0, NoDistance + 1);
        heads.Clear();
        distances.Clear();
        foreach (uint token in tokens)
        {
            heads[(int)(token % Heads)]++;
            distances[(int)((token >> DistanceShift) & NoDistance)]++;
        }

        Span<int> symbols = stackalloc int[LengthCodes];
        for (int head = 0; head < Heads; head++)
        {
            symbols[SymbolOf(head).Symbol] += heads[head];
        }

        // A code needs two symbols.
        (symbols[EndOfBlock], distances[0], distances[1]) = (1, 1, 1);
        HuffmanCode.FindLengths(symbols, lengths);
        HuffmanCode.FindLengths(distances[..DistanceCodes], distanceLengths);
    }

    /// <summary>
    /// Every code's length takes four bits. To pack them would save a hundred bytes in tens of thousands.
    /// </summary>
    private void WriteHeader(ReadOnlySpan<byte> lengths, OutputBuffer output)
    {
        const int WithOwnCodes = 0b100, Repeats = 3, PlainLengths = 16;
        Put(WithOwnCodes, 3, output);
        Put(LengthCodes - 257, 5, output);
        Put(DistanceCodes - 1, 5, output);
        Put(Repeats + PlainLengths - 4, 4, output);
        for (int index = 0; index < Repeats + PlainLengths; index++)
        {
            Put(index < Repeats ? 0u : 4u, 3, output);
        }

        foreach (byte length in lengths)
        {
            Put(HuffmanCode.Reversed(length, 4), 4, output);
        }
    }

    /// <summary>A token takes at most 48 bits, so it fits beside the 7 that may wait, and needs no branch.</summary>
    private void WriteTokens(ReadOnlySpan<uint> tokens, OutputBuffer output)
    {
        ReadOnlySpan<Code> heads = _heads.AsSpan(0, Heads), distances = _distances.AsSpan(0, NoDistance + 1);
        ref byte room = ref MemoryMarshal.GetReference(output.GetSpan((tokens.Length * 6) + sizeof(ulong)));
        (ulong pending, int bits, nint written) = (_pending, _pendingBits, 0);
        foreach (uint token in tokens)
        {
            ref readonly Code head = ref heads[(int)(token % Heads)];
            ref readonly Code distance = ref distances[(int)((token >> DistanceShift) & NoDistance)];
            ulong far = distance.Bits | ((token >> ExtraShift) << distance.ExtraAt);
            pending |= (head.Bits | (far << head.Length)) << bits;
            bits += head.Length + distance.Length;
            Unsafe.WriteUnaligned(
                ref Unsafe.Add(ref room, written),
                BitConverter.IsLittleEndian ? pending : BinaryPrimitives.ReverseEndianness(pending));
            written += bits >> 3;
            pending >>= bits & ~7;
            bits &= 7;
        }

        (_pending, _pendingBits) = (pending, bits);
        output.Advance((int)written);
    }

    private void Put(uint value, int count, OutputBuffer output)
    {
        _pending |= (ulong)value << _pendingBits;
        for (_pendingBits += count; _pendingBits >= 8; _pendingBits -= 8, _pending >>= 8)
        {
            output.Write((byte)_pending);
        }
    }

    /// <summary><c>Length</c> includes the extra bits of a distance, which follow at <c>ExtraAt</c>.</summary>
    private readonly record struct Code(uint Bits, byte Length, byte ExtraAt);
}
