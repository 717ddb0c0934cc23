using System.Runtime.CompilerServices;

namespace Rowcast.Values;

/// <summary>The padding that may surround a value.</summary>
internal static class Blanks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        cell is [> (byte)' ', .., > (byte)' '] ? cell : cell.Trim(" \t"u8);
}
