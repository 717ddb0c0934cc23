using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Passes over the rows that are plainly data. Every row comes through here, so it reads just the ends of three cells:
/// whatever is not data leaves one of them empty, starts or ends one with a telling word, or has a word for a value.
/// </summary>
internal readonly struct RowSieve
{
    private const int None = -1;

    private readonly int _width;
    private readonly int _lead;

    /// <summary>A second dense column, which a row of totals would leave empty or put its label in.</summary>
    private readonly int _witness = None;

    /// <summary>A dense column of values.</summary>
    private readonly int _value = None;

    private readonly uint _headerKey;

    public RowSieve(TableProfile profile)
    {
        // Rows without cells do not exist, so a table of which nothing is known passes none.
        (_width, _lead) = (profile.Width, profile.Lead);
        _headerKey = profile.CanRepeatHeader ? TotalLabels.KeyOf(profile.Header[0].Text(_lead)) : 0;
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ColumnProfile next = profile[column];
            _value = _value == None && next.IsFullOfValues ? column : _value;
            bool isBetter = _witness == None || !next.HoldsNumbers || profile[_witness].HoldsNumbers;
            _witness = next.IsDense && column != _lead && isBetter ? column : _witness;
        }
    }

    /// <summary>The index of the first row from <paramref name="index"/> on that needs a closer look, or the count.</summary>
    public int SkipPlain(RowBatch batch, int index)
    {
        RowSieve sieve = this;
        ReadOnlySpan<RowEntry> entries = batch.Entries;
        ref byte data = ref MemoryMarshal.GetArrayDataReference(batch.Data);
        ref CellRange cells = ref MemoryMarshal.GetArrayDataReference(batch.Cells);
        while ((uint)index < (uint)entries.Length && entries[index].CellCount == sieve._width
            && sieve.IsPlain(ref data, ref Unsafe.Add(ref cells, (uint)entries[index].FirstCell)))
        {
            index++;
        }

        return index;
    }

    public bool IsPlain(Row row) =>
        row.StoredCount == _width && IsPlain(ref row.Data, ref MemoryMarshal.GetReference(row.Ranges));

    /// <summary>Moves past the spaces before a cell, and says whether anything is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FindText(ref byte data, ref int start, int end)
    {
        while (start < end && Unsafe.Add(ref data, (uint)start) <= ' ')
        {
            start++;
        }

        return start < end;
    }

    /// <summary>The key of up to three bytes. The batch's padding makes it safe to load four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint KeyAt(ref byte data, int start, int end)
    {
        uint bytes = BinaryPrimitives.ReadUInt32LittleEndian(
            MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref data, (uint)start), sizeof(uint)));
        return TotalLabels.KeyOf(end - start >= 3 ? bytes : bytes & ~(uint.MaxValue << (8 * (end - start))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(ref byte data, ref CellRange cells) =>
        IsPlainLead(ref data, Unsafe.Add(ref cells, (uint)_lead))
        && (_witness == None || IsPlainWitness(ref data, Unsafe.Add(ref cells, (uint)_witness)))
        && (_value == None || StartsAsValue(ref data, Unsafe.Add(ref cells, (uint)_value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainLead(ref byte data, CellRange cell)
    {
        int start = cell.Start, end = start + cell.Length;
        if (!FindText(ref data, ref start, end))
        {
            return false;
        }

        while (Unsafe.Add(ref data, (uint)(end - 1)) <= ' ')
        {
            end--;
        }

        uint key = KeyAt(ref data, start, end);
        return key != _headerKey && !TotalLabels.IsEdge(key)
            && (end - start <= 3 || !TotalLabels.IsEdge(KeyAt(ref data, end - 3, end)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainWitness(ref byte data, CellRange cell)
    {
        int start = cell.Start, end = start + cell.Length;
        return FindText(ref data, ref start, end) && !TotalLabels.IsEdge(KeyAt(ref data, start, end));
    }

    /// <summary>Digits and signs come before the letters, and currency signs start with one of two bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsAsValue(ref byte data, CellRange cell)
    {
        int start = cell.Start;
        return FindText(ref data, ref start, start + cell.Length)
            && Unsafe.Add(ref data, (uint)start) is (> (byte)'#' and < (byte)'A') or 0xC2 or 0xE2;
    }
}
