using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>
/// The bytes that a syntax treats specially: any ASCII ones, and all from some value up. A short cell is tested without a loop,
/// by two table look-ups: a byte's low half picks a row of eight bits, and its high half picks the bit.
/// </summary>
internal sealed class ByteSet
{
    private static readonly Vector128<byte> BitOfHighHalf = Vector128.Create((byte)1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0);

    private readonly Vector256<byte> _rows;
    private readonly Vector256<byte> _bits = Vector256.Create(BitOfHighHalf);
    private readonly Vector256<byte> _lastOrdinary;
    private readonly SearchValues<byte> _members;

    /// <param name="isAsciiMember">Asked of each ASCII character.</param>
    /// <param name="firstHighMember">Bytes from this one up are members: 0x80 for all that is not ASCII, 0x100 for none.</param>
    public ByteSet(Func<char, bool> isAsciiMember, int firstHighMember = 0x100)
    {
        Span<byte> rows = stackalloc byte[16];
        List<byte> members = [];
        for (int value = 0; value < 0x100; value++)
        {
            if (value < 0x80 ? isAsciiMember((char)value) : value >= firstHighMember)
            {
                members.Add((byte)value);
                rows[value & 0xF] |= (byte)(1 << (value >> 4));
            }
        }

        _rows = Vector256.Create(Vector128.Create<byte>(rows));
        _lastOrdinary = Vector256.Create((byte)(firstHighMember - 1));
        _members = SearchValues.Create(CollectionsMarshal.AsSpan(members));
    }

    /// <summary>The offset of the first member, or -1.</summary>
    public int IndexIn(ReadOnlySpan<byte> text) => text.IndexOfAny(_members);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIn(Cell cell) => cell.Length <= OutputBuffer.Stride ? IsInShort(cell) : IndexIn(cell) >= 0;

    /// <summary>For a cell of at most <see cref="OutputBuffer.Stride"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInShort(Cell cell)
    {
        ref byte start = ref MemoryMarshal.GetReference(cell.Span);
        ulong inCell = (1UL << cell.Length) - 1;
        if (Avx2.IsSupported)
        {
            Vector256<byte> bytes = Vector256.LoadUnsafe(ref start);
            Vector256<byte> hits = (Avx2.Shuffle(_rows, bytes) & Avx2.Shuffle(_bits, bytes >>> 4)) | Avx2.SubtractSaturate(bytes, _lastOrdinary);
            return (~Vector256.Equals(hits, Vector256<byte>.Zero).ExtractMostSignificantBits() & inCell) != 0;
        }

        if (!Vector128.IsHardwareAccelerated)
        {
            return IndexIn(cell) >= 0;
        }

        uint members = MembersOf(Vector128.LoadUnsafe(ref start));
        if (cell.Length > Vector128<byte>.Count)
        {
            members |= MembersOf(Vector128.LoadUnsafe(ref start, 16)) << 16;
        }

        return (members & inCell) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint MembersOf(Vector128<byte> bytes)
    {
        Vector128<byte> hits = Vector128.ShuffleNative(_rows.GetLower(), bytes & Vector128.Create((byte)0xF)) & Vector128.ShuffleNative(_bits.GetLower(), bytes >>> 4);
        return Vector128.Equals(hits | Vector128.SubtractSaturate(bytes, _lastOrdinary.GetLower()), Vector128<byte>.Zero).ExtractMostSignificantBits() ^ 0xFFFF;
    }
}
