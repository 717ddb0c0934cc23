using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Rows;

namespace Rowcast.Writing.Latex;

/// <summary>
/// Tells the rows that need no thought: each cell is short, has no word that is too wide for its column, and has no
/// control character, leading space, or doubled hyphen, comma or space.
/// </summary>
internal static class PlainCells
{
    private const int Lanes = 16;

    /// <summary>How far a word may reach into the gap between columns, which is twice as wide.</summary>
    private const int Overhang = ColumnFit.Digit;

    public static bool AreAll(in Row row, int[] widths)
    {
        ReadOnlySpan<CellRange> cells = row.Ranges;
        for (int column = 0; column < cells.Length; column++)
        {
            if (!IsPlain(ref Unsafe.Add(ref row.Data, (uint)cells[column].Start), cells[column].Length, widths[column]))
            {
                return false;
            }
        }

        return true;
    }

    public static bool IsPlain(Cell cell, int room) =>
        IsPlain(ref MemoryMarshal.GetReference(cell.Span), cell.Length, room);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(ref byte text, int length, int room)
    {
        if (length > 2 * Lanes || (text == ' ' && length > 0))
        {
            return false;
        }

        uint faults = 0;
        int width = Survey(ref text, Math.Min(length, Lanes), ref faults);
        if (length > Lanes)
        {
            width += Survey(ref Unsafe.Add(ref text, Lanes), length - Lanes, ref faults);
        }

        return faults == 0 && (width <= room + Overhang || WordsFit(ref text, length, room));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool WordsFit(ref byte text, int length, int room) =>
        PrintedWidth.Measure(MemoryMarshal.CreateReadOnlySpan(ref text, length)).Word <= room;

    /// <summary>
    /// Returns a width that real text stays under: a digit's for each byte, and more for capitals, signs, m and w.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Survey(ref byte text, int length, ref uint faults)
    {
        uint inCell = (1u << length) - 1;
        Vector128<byte> bytes = Vector128.LoadUnsafe(ref text);
        Vector128<byte> small = bytes | Vector128.Create((byte)0x20);
        Vector128<byte> doubled = Vector128.Equals(bytes, Vector128.LoadUnsafe(ref text, 1)) & (Within(bytes, ',', '-')
            | Within(bytes, ' ', ' '));
        faults |= (doubled | Within(bytes, '\0', '\x1F')).ExtractMostSignificantBits() & inCell;
        uint wide = (Within(bytes, '<', '_') | Within(bytes, '#', '+')).ExtractMostSignificantBits() & inCell;
        uint wider = (Within(small, 'm', 'm') | Within(small, 'w', 'w')).ExtractMostSignificantBits() & inCell;
        return (length * ColumnFit.Digit) + (12 * (BitOperations.PopCount(wide) + BitOperations.PopCount(wider)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Within(Vector128<byte> bytes, char first, char last) => first == last
        ? Vector128.Equals(bytes, Vector128.Create((byte)first))
        : Vector128.LessThan(
            (bytes + Vector128.Create((byte)(0x80 - first))).AsSByte(),
            Vector128.Create((sbyte)(last - first - 0x7F))).AsByte();
}
