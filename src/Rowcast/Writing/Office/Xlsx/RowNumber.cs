using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Buffering;

namespace Rowcast.Writing.Office.Xlsx;

/// <summary>The end of every address in one row: its digits and the closing quote, which fit in eight bytes.</summary>
internal readonly struct RowNumber
{
    private readonly ulong _bytes;
    private readonly int _length;

    /// <summary><paramref name="number"/> counts from 1.</summary>
    public RowNumber(int number)
    {
        Span<byte> text = MemoryMarshal.AsBytes(new Span<ulong>(ref _bytes));
        number.TryFormat(text, out _length, default, CultureInfo.InvariantCulture);
        text[_length++] = (byte)'"';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(OutputBuffer output)
    {
        MemoryMarshal.Write(output.GetSpan(sizeof(ulong)), _bytes);
        output.Advance(_length);
    }
}
