using System.Runtime.CompilerServices;
using Rowcast.Reporting;

namespace Rowcast.Rows;

/// <summary>
/// Some consecutive rows: their UTF-8 bytes, where each cell lies, and each row's source line. A worker reuses one
/// batch.
/// </summary>
internal sealed class RowBatch
{
    /// <summary>Spare bytes after the data, so that vector loads need no bounds check.</summary>
    public const int Padding = 64;

    private readonly List<IBatchStep> _deferred = [];
    private byte[] _data = new byte[Padding];
    private CellRange[] _cells = [];
    private RowEntry[] _entries = [];

    public byte[] Data => _data;

    /// <summary>How much of <see cref="Data"/> is in use.</summary>
    public int DataLength { get; set; }

    public CellRange[] Cells => _cells;

    /// <summary>How much of <see cref="Cells"/> is in use.</summary>
    public int CellCount { get; set; }

    /// <summary>The number of rows. Lower it to drop the last ones.</summary>
    public int Count { get; set; }

    public Span<RowEntry> Entries => _entries.AsSpan(0, Count);

    /// <summary>The number of cells to which short rows are padded.</summary>
    public int Width { get; set; }

    public long FirstRowNumber { get; set; }

    /// <summary>The names that <see cref="RowEntry.Source"/> indexes.</summary>
    public IReadOnlyList<string> SourceNames { get; set; } = [""];

    /// <summary>Set by the scanner when a cell may be a <see cref="TextWrapper"/>.</summary>
    public bool MayHoldWrappers { get; set; }

    /// <summary>What a handler has worked out for these rows in their order, and needs in writing them.</summary>
    public object? Companion { get; set; }

    public WarningList Warnings { get; private set; } = new();

    public Row this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(this, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<CellRange> CellsOf(int row)
    {
        ref readonly RowEntry entry = ref _entries[row];
        return _cells.AsSpan(entry.FirstCell, entry.CellCount);
    }

    /// <summary>
    /// Leaves work that any thread can do until <see cref="Finish"/>, so that the next read need not wait for it.
    /// </summary>
    public void Defer(IBatchStep step) => _deferred.Add(step);

    /// <summary>
    /// Makes the rows that a source has read ready for use. After a fault, those before it still get the later steps.
    /// </summary>
    public void Finish()
    {
        RowcastException? earliest = null;
        foreach (IBatchStep step in _deferred)
        {
            try
            {
                step.Apply(this);
            }
            catch (RowcastException fault)
            {
                earliest = fault;
            }
        }

        _deferred.Clear();
        if (earliest is not null)
        {
            throw earliest;
        }
    }

    public RowBatch Copy()
    {
        var copy = new RowBatch { SourceNames = SourceNames, Width = Width };
        copy.AddCopies(this);
        return copy;
    }

    public void Clear()
    {
        DataLength = CellCount = Count = 0;
        MayHoldWrappers = false;
        _deferred.Clear();
        Warnings.Clear();
    }

    /// <summary>Trades rows and their warnings with another batch, without copying them.</summary>
    public void SwapRows(RowBatch other)
    {
        (_data, other._data) = (other._data, _data);
        (_cells, other._cells) = (other._cells, _cells);
        (_entries, other._entries) = (other._entries, _entries);
        (MayHoldWrappers, other.MayHoldWrappers) = (other.MayHoldWrappers, MayHoldWrappers);
        (DataLength, other.DataLength) = (other.DataLength, DataLength);
        (CellCount, other.CellCount) = (other.CellCount, CellCount);
        (Count, other.Count) = (other.Count, Count);
        (SourceNames, other.SourceNames) = (other.SourceNames, SourceNames);
        (Warnings, other.Warnings) = (other.Warnings, Warnings);
    }

    public void RemoveFirst(int count)
    {
        Entries[count..].CopyTo(Entries);
        Count -= count;
    }

    /// <summary>Drops the rows from this one on, and the warnings about them.</summary>
    public void CutAt(int index)
    {
        if (index < Count)
        {
            Warnings.DropAfter(_entries[index].Line - 1);
            Count = index;
        }
    }

    /// <summary>Makes room for this many more bytes, and returns it.</summary>
    public Span<byte> ReserveData(int count)
    {
        long needed = (long)DataLength + count + Padding;
        if (needed > _data.Length)
        {
            _data = Buffers.Grow(_data, DataLength, needed);
        }

        return _data.AsSpan(DataLength, count);
    }

    /// <summary>Makes room for this many more cells, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<CellRange> ReserveCells(int count)
    {
        if (count > _cells.Length - CellCount)
        {
            _cells = Buffers.Grow(_cells, CellCount, (long)CellCount + count);
        }

        return _cells.AsSpan(CellCount, count);
    }

    /// <summary>Makes room for this many more rows, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<RowEntry> ReserveRows(int count)
    {
        if (count > _entries.Length - Count)
        {
            _entries = Buffers.Grow(_entries, Count, (long)Count + count);
        }

        return _entries.AsSpan(Count, count);
    }

    public CellRange AppendData(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(ReserveData(bytes.Length));
        DataLength += bytes.Length;
        return new CellRange(DataLength - bytes.Length, bytes.Length);
    }

    /// <summary>
    /// Gives a row a longer list of cells, with so many empty ones at a column, and returns those. A long row's extra
    /// cells stay last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<CellRange> InsertCells(int row, int column, int count)
    {
        ref RowEntry entry = ref _entries[row];
        int before = Math.Min(entry.CellCount, column), extra = entry.CellCount - before;
        Span<CellRange> cells = ReserveCells(column + count + extra);
        Span<CellRange> old = CellsOf(row);
        old[..before].CopyTo(cells);
        for (int gap = before; gap < column + count; gap++)
        {
            cells[gap] = default;
        }

        old[before..].CopyTo(cells[(column + count)..]);
        (entry.FirstCell, entry.CellCount) = (CellCount, cells.Length);
        CellCount += cells.Length;
        return cells.Slice(column, count);
    }

    public void AddCell(CellRange range)
    {
        ReserveCells(1)[0] = range;
        CellCount++;
    }

    public void AddCell(ReadOnlySpan<byte> value) => AddCell(AppendData(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(RowEntry entry)
    {
        ReserveRows(1)[0] = entry;
        Count++;
    }

    /// <summary>
    /// Ends a row made of the cells added since <see cref="CellCount"/> was <paramref name="firstCell"/>.
    /// </summary>
    public void EndRow(int firstCell, long line, int source = 0) =>
        AddRow(new RowEntry(firstCell, CellCount - firstCell, line, source));

    public void AddCopies(RowBatch other)
    {
        for (int index = 0; index < other.Count; index++)
        {
            AddCopy(other, index);
        }
    }

    /// <summary>Appends a copy of another batch's row.</summary>
    public void AddCopy(RowBatch other, int index) => AddCopy(other[index]);

    /// <summary>Appends a copy of a row of another batch.</summary>
    public void AddCopy(Row row)
    {
        MayHoldWrappers |= row.MayHoldWrappers;
        int firstCell = CellCount;
        for (int column = 0; column < row.StoredCount; column++)
        {
            AddCell(row[column]);
        }

        AddRow(row.Entry with { FirstCell = firstCell });
    }
}
