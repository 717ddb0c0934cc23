using System.Text;

namespace Rowcast.Rows;

/// <summary>
/// One value's UTF-8 bytes inside a <see cref="RowBatch"/>. Unlike a bare span it promises that
/// <see cref="RowBatch.Padding"/> readable bytes follow, so a whole vector can be loaded from any place in it.
/// </summary>
internal readonly ref struct Cell
{
    /// <summary>Only <see cref="Row"/> makes whole cells, as only it can keep the promise.</summary>
    internal Cell(ReadOnlySpan<byte> padded) => Span = padded;

    public ReadOnlySpan<byte> Span { get; }

    public int Length => Span.Length;

    public bool IsEmpty => Span.IsEmpty;

    public static implicit operator ReadOnlySpan<byte>(Cell cell) => cell.Span;

    public Cell Slice(int start, int length) => new(Span.Slice(start, length));

    public override string ToString() => Encoding.UTF8.GetString(Span);
}

/// <summary>Where a cell lies in its batch's bytes.</summary>
internal record struct CellRange(int Start, int Length);
