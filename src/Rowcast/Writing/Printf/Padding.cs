using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowcast.Buffering;

namespace Rowcast.Writing.Printf;

/// <summary>The blanks that bring a value to its width.</summary>
internal static class Padding
{
    /// <summary>Writes so many blanks, or none if the count is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(OutputBuffer output, int count)
    {
        if (count > OutputBuffer.Stride)
        {
            output.WriteRepeated((byte)' ', count);
            return;
        }

        ref byte target = ref output.GetSpan(OutputBuffer.Stride)[0];
        Vector128.Create((byte)' ').StoreUnsafe(ref target);
        Vector128.Create((byte)' ').StoreUnsafe(ref target, 16);
        output.Advance(count & ~(count >> 31));
    }

    /// <summary>Pads what was written from <paramref name="start"/> on.</summary>
    public static void Fill(OutputBuffer output, int start, int count, in Spec spec) =>
        output.PadBefore(spec.Has(Style.Left) ? output.Length : start, (byte)' ', count);
}
