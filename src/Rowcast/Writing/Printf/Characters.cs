using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing.Printf;

/// <summary>Measures UTF-8 in code points: each starts at a byte that is not 10xxxxxx.</summary>
internal static class Characters
{
    private const sbyte LastContinuation = unchecked((sbyte)0xBF);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(Cell cell)
    {
        if (cell.Length > OutputBuffer.Stride)
        {
            return Count(cell.Span);
        }

        ref byte start = ref MemoryMarshal.GetReference(cell.Span);
        uint starts = Starts(Vector128.LoadUnsafe(ref start)) | (Starts(Vector128.LoadUnsafe(ref start, 16)) << 16);
        ulong inside = (1UL << cell.Length) - 1;
        return (~starts & inside) == 0 ? cell.Length : BitOperations.PopCount(starts & inside);
    }

    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = 0;
        foreach (byte value in text)
        {
            count += (sbyte)value > LastContinuation ? 1 : 0;
        }

        return count;
    }

    /// <summary>The first so many characters, or all that there are.</summary>
    public static ReadOnlySpan<byte> Take(ReadOnlySpan<byte> text, int count)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if ((sbyte)text[at] > LastContinuation && count-- == 0)
            {
                return text[..at];
            }
        }

        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Starts(Vector128<byte> bytes) =>
        Vector128.GreaterThan(bytes.AsSByte(), Vector128.Create(LastContinuation)).ExtractMostSignificantBits();
}
