using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Unicode;
using Rowcast.Reading.Scanning;

namespace Rowcast.Reading.Bytes;

/// <summary>
/// Says what <see cref="Utf8.IsValid"/> says. That one leaves its vector loop at every accent, and this one does not.
/// </summary>
internal static class Utf8Check
{
    public static bool IsValid(ReadOnlySpan<byte> text) =>
        Utf8.IsValid(Vector256.IsHardwareAccelerated ? text[LengthOfOrdinary(text)..] : text);

    /// <summary>
    /// The length of a start of whole characters in which continuation bytes come just where first bytes call for them,
    /// and no first byte is of the few that restrict the second: C0, C1, E0, ED, and F0 on.
    /// </summary>
    private static int LengthOfOrdinary(ReadOnlySpan<byte> text)
    {
        int at = 0;
        for (ulong calledFor = 0; at <= text.Length - Block.Size; at += Block.Size)
        {
            var block = new Block(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), at));
            ulong firsts = block.FindFrom(0xC2), longFirsts = block.FindFrom(0xE0);
            ulong continuations = block.FindFrom(0x80) ^ block.FindFrom(0xC0);
            calledFor |= (firsts << 1) | (longFirsts << 2);
            ulong faults = (block.FindFrom(0xC0) ^ firsts) | (continuations ^ calledFor);
            if (faults != 0 || (longFirsts != 0 && (block.Find(0xE0) | block.Find(0xED) | block.FindFrom(0xF0)) != 0))
            {
                break;
            }

            calledFor = (firsts >> 63) | (longFirsts >> 62);
        }

        // The last character may reach into what has not been judged.
        do
        {
            at--;
        }
        while (at > 0 && (text[at] & 0xC0) == 0x80);
        return Math.Max(at, 0);
    }
}
