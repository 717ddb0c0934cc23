using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>The fixed text around one column's cells.</summary>
/// <param name="open">Before the value.</param>
/// <param name="close">After the value.</param>
/// <param name="empty">In place of all three for an empty cell; by default the two together.</param>
internal sealed class CellMarkup(string open, string close, string? empty = null)
{
    public readonly Literal Open = new(open);
    public readonly Literal Close = new(close);
    public readonly Literal Empty = new(empty ?? open + close);

    /// <summary>For a column that is not written.</summary>
    public static CellMarkup Omitted { get; } = new("", "") { IsNeverOrdinary = true };

    /// <summary>For a column whose values the writer must look at itself, such as numbers to convert.</summary>
    public bool IsNeverOrdinary { get; init; }
}

/// <summary>
/// A row compiled into bytes and slots. This is the inner loop of most formats, which use it so:
/// <code>
/// for (int column = 0; (column = template.WriteOrdinary(row, column, output)) &lt; row.Count; column++) { WriteCell(row, column, output); }
/// </code>
/// </summary>
internal sealed class RowTemplate
{
    private const int Stride = OutputBuffer.Stride;

    private readonly Escaper _escaper;
    private readonly ShortCellTest _test;
    private readonly PerColumn<CellMarkup> _markup;
    private readonly Slot[] _slots;
    private readonly byte[] _fixedText;
    private readonly int _room;

    /// <summary>
    /// <paramref name="markup"/> is also asked about the cells of a long row, past <paramref name="columns"/>.
    /// </summary>
    public RowTemplate(Escaper escaper, int columns, Func<int, CellMarkup> markup)
    {
        _escaper = escaper;
        _test = escaper.Special.Test;
        _markup = new PerColumn<CellMarkup>(columns, markup);
        var text = new OutputBuffer();
        _slots = new Slot[columns + 1];
        for (int column = 0; column < columns; column++)
        {
            CellMarkup cell = _markup[column];
            ReadOnlySpan<byte> next = column + 1 < columns ? _markup[column + 1].Open.Span : [];
            ref Slot slot = ref _slots[column];
            slot.Open = Append(cell.Open, []);
            slot.AfterValue = Append(cell.Close, next);
            slot.InPlaceOfEmpty = Append(cell.Empty, next);
            slot.LongestOrdinary = cell.IsNeverOrdinary ? 0u : Stride;
            text.Written.Slice(slot.AfterValue.Start, Math.Min(slot.AfterValue.Length, Stride))
                .CopyTo(slot.AfterValueHead);
        }

        _fixedText = [.. text.Written, .. new byte[Stride]];
        _room = _fixedText.Length + ((columns + 1) * Stride);

        CellRange Append(in Literal literal, ReadOnlySpan<byte> next)
        {
            int start = text.Length;
            text.Write(literal);
            text.Write(next);
            return new CellRange(start, text.Length - start);
        }
    }

    public CellMarkup this[int column] => _markup[column];

    /// <summary>
    /// Writes cells from a column on for as long as they are short and need no escaping, and returns the column where
    /// it stopped. The loop makes no call, so all that it needs stays in registers. It writes one cell's closing and
    /// the next one's opening as one piece, and takes an opening back if it was not wanted.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int WriteOrdinary(in Row row, int column, OutputBuffer output)
    {
        int end = Math.Min(row.StoredCount, _slots.Length - 1);
        if (column >= end)
        {
            return column;
        }

        ref byte start = ref MemoryMarshal.GetReference(output.GetSpan(_room));
        ref byte fixedText = ref MemoryMarshal.GetArrayDataReference(_fixedText);
        ref byte data = ref row.Data;
        ref CellRange cell = ref Unsafe.Add(ref MemoryMarshal.GetReference(row.Ranges), (uint)column);
        ref CellRange last = ref Unsafe.Add(ref MemoryMarshal.GetReference(row.Ranges), (uint)end);
        ref Slot slot = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_slots), (uint)column);
        ref byte target = ref Copy(ref start, ref fixedText, slot.Open);
        ShortCellTest test = _test;
        do
        {
            int length = cell.Length;
            if ((uint)(length - 1) < slot.LongestOrdinary)
            {
                ref byte value = ref Unsafe.Add(ref data, (uint)cell.Start);
                if (test.FindsMember(ref value, length))
                {
                    break;
                }

                Unsafe.CopyBlockUnaligned(ref target, ref value, Stride);
                target = ref Unsafe.Add(ref target, (uint)length);
                if (slot.AfterValue.Length > Stride)
                {
                    target = ref Copy(ref target, ref fixedText, slot.AfterValue);
                }
                else
                {
                    Unsafe.CopyBlockUnaligned(ref target, ref slot.AfterValueHead[0], Stride);
                    target = ref Unsafe.Add(ref target, (uint)slot.AfterValue.Length);
                }
            }
            else if (length == 0 && slot.LongestOrdinary > 0)
            {
                target = ref Copy(
                    ref Unsafe.Subtract(ref target, (uint)slot.Open.Length), ref fixedText, slot.InPlaceOfEmpty);
            }
            else
            {
                break;
            }

            cell = ref Unsafe.Add(ref cell, 1);
            slot = ref Unsafe.Add(ref slot, 1);
        }
        while (Unsafe.IsAddressLessThan(ref cell, ref last));

        output.Advance((int)Unsafe.ByteOffset(ref start, ref target) - slot.Open.Length);
        return end - (int)((nuint)Unsafe.ByteOffset(ref cell, ref last) / (nuint)Unsafe.SizeOf<CellRange>());
    }

    /// <summary>
    /// Writes any cell, escaped and in its markup. False as for <see cref="Escaper.Write(Cell, OutputBuffer)"/>.
    /// </summary>
    public bool WriteCell(in Row row, int column, OutputBuffer output)
    {
        CellMarkup markup = _markup[column];
        Cell cell = row[column];
        if (cell.IsEmpty || markup == CellMarkup.Omitted)
        {
            output.Write(markup.Empty);
            return true;
        }

        output.Write(markup.Open);
        bool isIntact = _escaper.WriteByStrides(cell, output);
        output.Write(markup.Close);
        return isIntact;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte Copy(ref byte target, ref byte fixedText, CellRange piece)
    {
        ref byte source = ref Unsafe.Add(ref fixedText, (uint)piece.Start);
        Unsafe.CopyBlockUnaligned(ref target, ref source, Stride);
        for (nuint done = Stride; done < (uint)piece.Length; done += Stride)
        {
            Unsafe.CopyBlockUnaligned(ref Unsafe.Add(ref target, done), ref Unsafe.Add(ref source, done), Stride);
        }

        return ref Unsafe.Add(ref target, (uint)piece.Length);
    }

    /// <summary>One column's pieces of the fixed text. After the last column's comes one that is blank.</summary>
    private struct Slot
    {
        public Head AfterValueHead;
        public CellRange AfterValue;
        public CellRange Open;
        public CellRange InPlaceOfEmpty;

        /// <summary>0 if no cell is ordinary, not even an empty one.</summary>
        public uint LongestOrdinary;
    }

    /// <summary>A copy of a piece's first bytes, which saves looking them up.</summary>
    [InlineArray(Stride)]
    private struct Head
    {
        private byte _first;
    }
}
