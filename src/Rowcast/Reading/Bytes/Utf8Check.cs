using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Unicode;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// Says what <see cref="Utf8.IsValid"/> says. That one leaves its vector loop at every accent, and this one does not.
/// </summary>
internal static class Utf8Check
{
    /// <summary>How far an ordinary character reaches past its first byte.</summary>
    private const int Reach = 2;

    /// <summary>The bytes that are judged together, with one branch.</summary>
    private const int Stretch = 256;

    public static bool IsValid(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(Vector256.IsHardwareAccelerated ? text[LengthOfOrdinary(text)..] : text);

    /// <summary>The length of a start that consists of whole ordinary characters.</summary>
    private static int LengthOfOrdinary(ReadOnlySpan<byte> text)
    {
        if (text.Length < Reach + Stretch)
        {
            return 0;
        }

        // Each byte is judged with those before it, so the first ones are put behind zeros.
        Span<byte> start = stackalloc byte[Reach + Stretch];
        text[..Stretch].CopyTo(start[Reach..]);
        if (!IsOrdinary(start))
        {
            return 0;
        }

        int at = Stretch;
        while (at <= text.Length - Stretch && IsOrdinary(text.Slice(at - Reach, Reach + Stretch)))
        {
            at += Stretch;
        }

        // The last character may reach into what has not been judged.
        do
        {
            at--;
        }
        while ((text[at] & 0xC0) == 0x80);
        return at;
    }

    /// <summary>
    /// Whether, after the bytes that only lead up to the stretch, continuation bytes come just where first bytes call
    /// for them, and no first byte is of the few that restrict the second: C0, C1, E0, ED, and F0 on.
    /// </summary>
    private static bool IsOrdinary(ReadOnlySpan<byte> text)
    {
        ref byte start = ref MemoryMarshal.GetReference(text);
        Vector256<byte> faults = Vector256<byte>.Zero, highest = Vector256<byte>.Zero;
        for (nuint at = 0; at < Stretch; at += (nuint)Vector256<byte>.Count)
        {
            Vector256<byte> bytes = Vector256.LoadUnsafe(ref start, at + Reach);
            Vector256<byte> calls =
                Vector256.SubtractSaturate(Vector256.LoadUnsafe(ref start, at + 1), Vector256.Create((byte)0xBF))
                | Vector256.SubtractSaturate(Vector256.LoadUnsafe(ref start, at), Vector256.Create((byte)0xDF));
            Vector256<sbyte> isCalledFor = Vector256.GreaterThan(calls.AsSByte(), Vector256<sbyte>.Zero);
            Vector256<sbyte> continues = Vector256.LessThan(bytes.AsSByte(), Vector256.Create((byte)0xC0).AsSByte());
            faults |= (isCalledFor ^ continues).AsByte()
                | Vector256.Equals(bytes | Vector256<byte>.One, Vector256.Create((byte)0xC1))
                | Vector256.Equals(bytes, Vector256.Create((byte)0xE0))
                | Vector256.Equals(bytes, Vector256.Create((byte)0xED));
            highest = Vector256.Max(highest, bytes);
        }

        return (faults | Vector256.SubtractSaturate(highest, Vector256.Create((byte)0xEF))) == Vector256<byte>.Zero;
    }
}
