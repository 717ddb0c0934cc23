using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// 64 bytes of text. A set of places in it is a <see cref="ulong"/> whose lowest bit is the first byte.
/// </summary>
internal readonly ref struct Block
{
    public const int Size = 64;

    /// <summary>The most cells that <see cref="WriteCells"/> touches.</summary>
    public const int CellRoom = Size;

    private readonly ref byte _start;

    public Block(ref byte start) => _start = ref start;

    /// <summary>The places before the first of a set; all of them if it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Before(ulong places) => ~places & (places - 1);

    /// <summary>
    /// Writes the cells that end at some places of the block at an offset, and returns where the next one starts. To
    /// save a branch on their number, it writes rubbish after them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteCells(ulong ends, int offset, int start, ref CellRange first)
    {
        int count = BitOperations.PopCount(ends), next = ends == 0
            ? start
            : offset + Size - BitOperations.LeadingZeroCount(ends);
        if (Avx512Vbmi2.IsSupported && count <= 16)
        {
            Vector128<byte> places =
                Avx512Vbmi2.Compress(Vector512<byte>.Zero, Spread(ends), Vector512<byte>.Indices).GetLower().GetLower();
            Vector512<int> stops = Avx512F.ConvertToVector512Int32(places) + Vector512.Create(offset);
            Vector512<int> starts =
                Avx512F.AlignRight32(stops + Vector512<int>.One, Vector512.Create(start), 15), lengths = stops - starts;
            Vector512<int> inTurn = Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
            ref int target = ref Unsafe.As<CellRange, int>(ref first);
            Avx512F.PermuteVar16x32x2(starts, inTurn, lengths).StoreUnsafe(ref target);
            Avx512F.PermuteVar16x32x2(starts, inTurn + Vector512.Create(8), lengths).StoreUnsafe(ref target, 16);
            return next;
        }

        WriteFour(ref ends, offset, ref start, ref first);
        WriteFour(ref ends, offset, ref start, ref Unsafe.Add(ref first, 4));
        for (int done = 8; done < count; done += 4)
        {
            WriteFour(ref ends, offset, ref start, ref Unsafe.Add(ref first, done));
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Find(byte value) =>
        Vector512.IsHardwareAccelerated
            ? Vector512.Equals(Vector512.LoadUnsafe(ref _start), Vector512.Create(value)).ExtractMostSignificantBits()
        : Vector256.IsHardwareAccelerated ? Find(Vector256.Create(value), 0) | Find(Vector256.Create(value), 32)
        : Find(Vector128.Create(value), 0) | Find(Vector128.Create(value), 16)
            | Find(Vector128.Create(value), 32) | Find(Vector128.Create(value), 48);

    /// <summary>A byte of ones for each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<byte> Spread(ulong places)
    {
        Vector512<byte> bits = Vector512.Create(0x8040201008040201).AsByte();
        return Vector512.Equals(
            Avx512BW.Shuffle(Vector512.Create(places).AsByte(), Vector512<byte>.Indices >>> 3) & bits, bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteFour(ref ulong ends, int offset, ref int start, ref CellRange first)
    {
        WriteOne(ref ends, offset, ref start, ref first);
        WriteOne(ref ends, offset, ref start, ref Unsafe.Add(ref first, 1));
        WriteOne(ref ends, offset, ref start, ref Unsafe.Add(ref first, 2));
        WriteOne(ref ends, offset, ref start, ref Unsafe.Add(ref first, 3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteOne(ref ulong ends, int offset, ref int start, ref CellRange cell)
    {
        // Older processors count the zeros of an empty set by a branch.
        int stop = offset + BitOperations.TrailingZeroCount(Bmi1.IsSupported ? ends : ends | (1UL << 63));
        cell = new CellRange(start, stop - start);
        start = stop + 1;
        ends &= ends - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Find(Vector256<byte> value, int offset) =>
        (ulong)Vector256.Equals(Vector256.LoadUnsafe(ref _start, (nuint)offset), value).ExtractMostSignificantBits()
            << offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Find(Vector128<byte> value, int offset) =>
        (ulong)Vector128.Equals(Vector128.LoadUnsafe(ref _start, (nuint)offset), value).ExtractMostSignificantBits()
            << offset;
}
