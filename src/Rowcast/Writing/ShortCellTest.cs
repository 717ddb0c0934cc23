using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Rowcast.Writing;

/// <summary>
/// Looks for the members of a <see cref="ByteSet"/> in up to 32 padded bytes without a loop, by two table look-ups: a
/// byte's low half picks a row of eight bits, and its high half picks the bit.
/// </summary>
internal readonly struct ShortCellTest(Vector128<byte> rows, byte lastOrdinary)
{
    /// <summary>One bit for each high half of an ASCII byte, and none for the others.</summary>
    private const ulong Bits = 0x8040201008040201;

    // As fields, the constants stay in registers through a caller's loop.
    private readonly Vector256<byte> _wideBits = Vector256.Create(Bits, 0, Bits, 0).AsByte();
    private readonly Vector256<byte> _wideLowHalf = Vector256.Create((byte)0xF);
    private readonly Vector256<byte> _wideCarry = Vector256.Create((byte)0x7F);
    private readonly Vector256<byte> _wideRows = Vector256.Create(rows);
    private readonly Vector256<byte> _wideLastOrdinary = Vector256.Create(lastOrdinary);
    private readonly Vector128<byte> _rows = rows;
    private readonly Vector128<byte> _lastOrdinary = Vector128.Create(lastOrdinary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool FindsMember(ref byte start, int length) => Bmi1.IsSupported
        ? Bmi1.TrailingZeroCount(Members(ref start, length)) < (uint)length
        : (Members(ref start, length) & ((1UL << length) - 1)) != 0;

    /// <summary>How many of the bytes come before the first member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOrdinary(ref byte start, int length) =>
        BitOperations.TrailingZeroCount(Members(ref start, length) | (1UL << length));

    /// <summary>A bit for each member. Those past the length mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Members(ref byte start, int length)
    {
        uint members;
        if (Avx2.IsSupported)
        {
            Vector256<byte> bytes = Vector256.LoadUnsafe(ref start);
            Vector256<byte> hits =
                Avx2.Shuffle(_wideRows, bytes) & Avx2.Shuffle(
                    _wideBits, Avx2.ShiftRightLogical(bytes.AsUInt16(), 4).AsByte() & _wideLowHalf);

            // Any hit carries into its byte's top bit.
            members = Avx2.AddSaturate(hits | Avx2.SubtractSaturate(bytes, _wideLastOrdinary), _wideCarry)
                .ExtractMostSignificantBits();
        }
        else
        {
            Vector128<byte> bits = Vector128.Create(Bits, 0).AsByte();
            members =
                MembersOf(Vector128.LoadUnsafe(ref start), bits)
                    | (length > 16 ? MembersOf(Vector128.LoadUnsafe(ref start, 16), bits) << 16 : 0);
        }

        return members;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint MembersOf(Vector128<byte> bytes, Vector128<byte> bits)
    {
        Vector128<byte> hits =
            Vector128.ShuffleNative(_rows, bytes & Vector128.Create((byte)0xF)) & Vector128.ShuffleNative(
                bits, bytes >>> 4);
        return Vector128.Equals(hits | (Vector128.Max(bytes, _lastOrdinary) ^ _lastOrdinary), Vector128<byte>.Zero)
            .ExtractMostSignificantBits() ^ 0xFFFF;
    }
}
