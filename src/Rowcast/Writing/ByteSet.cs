using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>The bytes that a syntax treats specially: any ASCII ones, and all from some value up.</summary>
internal sealed class ByteSet
{
    private readonly SearchValues<byte> _members;
    private readonly bool[] _isMember = new bool[0x100];
    private readonly int _firstHighMember;

    /// <param name="isAsciiMember">Asked of each ASCII character.</param>
    /// <param name="firstHighMember">
    /// Bytes from this one up are members: 0x80 for all that is not ASCII, 0x100 for none.
    /// </param>
    public ByteSet(Func<char, bool> isAsciiMember, int firstHighMember = 0x100)
    {
        Span<byte> rows = stackalloc byte[16];
        List<byte> members = [];
        for (int value = 0; value < 0x100; value++)
        {
            if (value < 0x80 ? isAsciiMember((char)value) : value >= firstHighMember)
            {
                members.Add((byte)value);
                _isMember[value] = true;
                rows[value & 0xF] |= (byte)(1 << (value >> 4));
            }
        }

        _firstHighMember = firstHighMember;
        Test = new ShortCellTest(Vector128.Create<byte>(rows), (byte)(firstHighMember - 1));
        _members = SearchValues.Create(CollectionsMarshal.AsSpan(members));
    }

    public ShortCellTest Test { get; }

    /// <summary>The offset of the first member, or -1.</summary>
    public int IndexIn(ReadOnlySpan<byte> text)
    {
        // Where members are dense or the text is short, a look at each byte beats setting up a vector search.
        const int Near = 12;
        for (int at = 0; at < Math.Min(text.Length, Near); at++)
        {
            if (_isMember[text[at]])
            {
                return at;
            }
        }

        return text.Length > Near ? text.IndexOfAny(_members) : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIn(Cell cell) =>
        cell.Length <= OutputBuffer.Stride
            ? Test.FindsMember(ref MemoryMarshal.GetReference(cell.Span), cell.Length)
            : IndexIn(cell) >= 0;
}
