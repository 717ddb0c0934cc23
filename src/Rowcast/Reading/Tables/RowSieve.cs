using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Passes over the rows that are plainly data. Every row comes through here, so it reads just the ends of three cells:
/// whatever is not data leaves one of them empty, has a telling word at an end of one, or has a word for a value.
/// </summary>
internal readonly struct RowSieve
{
    private const int None = -1;

    /// <summary>The bytes that make a key.</summary>
    private const int KeySize = sizeof(uint);

    /// <summary>A bit for each hash of the keys that call for a closer look.</summary>
    private static readonly ulong[] Telling = MarkTelling();

    private readonly ulong[] _telling = Telling;
    private readonly int _width;
    private readonly int _lead;

    /// <summary>A second dense column, which a row of totals would leave empty or put its label in.</summary>
    private readonly int _witness = None;

    /// <summary>A dense column of values.</summary>
    private readonly int _value = None;

    /// <summary>Where three columns say what a row is about, "North total" leaves the last of them empty.</summary>
    private readonly bool _readsEndOfLead;

    public RowSieve(TableProfile profile)
    {
        (_width, _lead) = (profile.Width, profile.Lead);
        int keys = 0;
        for (int column = 0; column < profile.Columns.Length; column++)
        {
            ColumnProfile next = profile[column];
            _value = _value == None && next.IsFullOfValues ? column : _value;
            bool isBetter = _witness == None || !next.HoldsNumbers || profile[_witness].HoldsNumbers;
            _witness = next.IsDense && column != _lead && isBetter ? column : _witness;
            keys += next.IsDense && !next.HoldsNumbers ? 1 : 0;
        }

        _readsEndOfLead = keys < 3;

        // A name above the column of values gives a repeated header away, unless it starts as a value does.
        bool isNameTelling = profile.CanRepeatHeader && _value != None
            && (profile.Header[0].Text(_value) is not [byte first, ..] || !StartsValue(first));
        if (profile.CanRepeatHeader && !isNameTelling)
        {
            ReadOnlySpan<byte> name = profile.Header[0].Text(_lead);
            _telling = [.. Telling];
            Mark(_telling, name);
            Mark(_telling, [.. RowText.ByteOrderMark, .. name]);
            Mark(_telling, [.. RowText.ByteOrderMark, (byte)'"']);
        }
    }

    /// <summary>The first row from <paramref name="index"/> on that needs a closer look, or the count.</summary>
    public int SkipPlain(RowBatch batch, int index)
    {
        // A table whose cells are padded with spaces needs the careful test for every row.
        while ((index = SkipTrimmed(batch, index)) < batch.Count && IsPlain(batch[index]))
        {
            index++;
        }

        return index;
    }

    public bool IsPlain(Row row) =>
        row.StoredCount == _width && IsPlain(ref row.Data, ref MemoryMarshal.GetReference(row.Ranges));

    private static ulong[] MarkTelling()
    {
        ulong[] telling = new ulong[(1 << 16) / 64];
        MarkEach(TotalLabels.Words);
        MarkEach(TotalLabels.CertainWords);
        MarkEach("sum:|**to|---|----|===|====|___|____|~~~|~~~~|:--|:---|--:|---:|:-:|:--:"u8);

        // The ends of "North total" and its like, and of "(3 rows)".
        MarkEach("otal|tals|tal:|taal|umme|bnis|ог|row)|ows)|ted)"u8);
        Mark(telling, "合計"u8[^KeySize..]);
        Mark(telling, "小計"u8[^KeySize..]);
        return telling;

        void MarkEach(ReadOnlySpan<byte> words)
        {
            foreach (Range range in words.Split((byte)'|'))
            {
                Mark(telling, words[range]);
            }
        }
    }

    private static void Mark(ulong[] telling, ReadOnlySpan<byte> text)
    {
        Span<byte> start = [0, 0, 0, 0];
        text[..Math.Min(text.Length, KeySize)].CopyTo(start);
        uint hash = Hash(BinaryPrimitives.ReadUInt32LittleEndian(start));
        telling[hash >> 6] |= 1UL << (int)hash;
    }

    /// <summary>Sixteen bits, by Knuth's multiplication. Case does not count, and a missing byte is a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(uint key) => ((key | 0x20202020) * 2654435761) >> 16;

    /// <summary>Digits and signs come before the letters, and currency signs start with one of two bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsValue(byte first) => (uint)(first - '$') < 'A' - '$' || first is 0xC2 or 0xE2;

    /// <summary>One if a key is telling, and otherwise zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Look(ref ulong telling, uint key)
    {
        uint hash = Hash(key);
        return (int)(Unsafe.Add(ref telling, hash >> 6) >> (int)hash) & 1;
    }

    /// <summary>The batch's padding makes it safe to load more than a cell has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint KeyAt(ref byte data, int start, int size) =>
        (uint)((1UL << (8 * size)) - 1) & BinaryPrimitives.ReadUInt32LittleEndian(
            MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref data, (uint)start), KeySize));

    /// <summary>The lesser of a length and <see cref="KeySize"/>, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SizeOfKey(int length) => KeySize + ((length - KeySize) & ((length - KeySize) >> 31));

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsValue(ref byte data, CellRange cell)
    {
        int start = cell.Start;
        return FindText(ref data, ref start, start + cell.Length) && StartsValue(Unsafe.Add(ref data, (uint)start));
    }

    /// <summary>
    /// Passes the plain rows whose cells have no spaces around them. The lengths of cells are too random to branch on,
    /// so each test leaves a negative number if it fails, and a row has one branch on them all.
    /// </summary>
    private int SkipTrimmed(RowBatch batch, int index)
    {
        const int FirstVisible = '!';
        ReadOnlySpan<RowEntry> entries = batch.Entries;
        ref byte data = ref MemoryMarshal.GetArrayDataReference(batch.Data);
        ref CellRange allCells = ref MemoryMarshal.GetArrayDataReference(batch.Cells);
        ref ulong telling = ref MemoryMarshal.GetArrayDataReference(_telling);
        for (; (uint)index < (uint)entries.Length && entries[index].CellCount == _width; index++)
        {
            ref CellRange cells = ref Unsafe.Add(ref allCells, (uint)entries[index].FirstCell);
            if (_value != None && Unsafe.Add(ref cells, (uint)_value) is var value
                && (value.Length == 0 || !StartsValue(Unsafe.Add(ref data, (uint)value.Start))))
            {
                break;
            }

            (int start, int length) = Unsafe.Add(ref cells, (uint)_lead);
            int size = SizeOfKey(length);
            uint first = KeyAt(ref data, start, size);
            int failed = ((byte)first - FirstVisible) | -Look(ref telling, first);
            if (_readsEndOfLead)
            {
                uint last = KeyAt(ref data, start + length - size, size);
                failed |= ((byte)(last >> (8 * (size - 1))) - FirstVisible) | -Look(ref telling, last);
            }

            if (_witness != None)
            {
                (start, length) = Unsafe.Add(ref cells, (uint)_witness);
                first = KeyAt(ref data, start, SizeOfKey(length));
                failed |= ((byte)first - FirstVisible) | -Look(ref telling, first);
            }

            if (failed < 0)
            {
                break;
            }
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(ref byte data, ref CellRange cells) =>
        IsPlainLead(ref data, Unsafe.Add(ref cells, (uint)_lead))
        && (_witness == None || IsPlainWitness(ref data, Unsafe.Add(ref cells, (uint)_witness)))
        && (_value == None || IsValue(ref data, Unsafe.Add(ref cells, (uint)_value)));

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

        return !IsTelling(ref data, start, end)
            && !(_readsEndOfLead && IsTelling(ref data, end - SizeOfKey(end - start), end));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainWitness(ref byte data, CellRange cell)
    {
        int start = cell.Start, end = start + cell.Length;
        return FindText(ref data, ref start, end) && !IsTelling(ref data, start, end);
    }

    /// <summary>Looks up a text's first bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTelling(ref byte data, int start, int end) =>
        Look(ref MemoryMarshal.GetArrayDataReference(_telling), KeyAt(ref data, start, SizeOfKey(end - start))) != 0;
}
