using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Reporting;

namespace Rowcast.Rows;

/// <summary>Which of its batch's cells a row has, and where it came from.</summary>
internal record struct RowEntry(int FirstCell, int CellCount, long Line, int Source, RowKind Kind = RowKind.Data);

/// <summary>
/// What the reader took a row for. Rows of any kind are written, but only data decides a column's type.
/// </summary>
internal enum RowKind
{
    Data,

    /// <summary>A row of totals or subtotals, which a total of ours would count a second time.</summary>
    Totals,

    /// <summary>A footnote, or another line that is about the table and not part of it.</summary>
    Remark,

    /// <summary>A repeated header or a drawn line. The reader drops it, so nobody else sees this mark.</summary>
    Discarded,
}

/// <summary>A view of one row, valid until its batch changes.</summary>
internal readonly ref struct Row
{
    private readonly ref byte _data;
    private readonly ReadOnlySpan<CellRange> _cells;
    private readonly RowBatch _batch;
    private readonly int _index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Row(RowBatch batch, int index)
    {
        _data = ref MemoryMarshal.GetArrayDataReference(batch.Data);
        _cells = batch.CellsOf(index);
        _batch = batch;
        _index = index;
    }

    /// <summary>The number of cells: at least the batch's width, and more in a row longer than the header.</summary>
    public int Count => Math.Max(_cells.Length, _batch.Width);

    /// <summary>The number of cells before a short row was padded.</summary>
    public int StoredCount => _cells.Length;

    /// <summary>The row's place in the output, from 0. It is known by the time a writer sees the row.</summary>
    public long Number => _batch.FirstRowNumber + _index;

    /// <summary>Its place in its batch.</summary>
    public int Index => _index;

    /// <inheritdoc cref="RowBatch.Companion"/>
    public object? Companion => _batch.Companion;

    public long Line => _batch.Entries[_index].Line;

    public string File => _batch.SourceNames[_batch.Entries[_index].Source];

    public RowKind Kind => _batch.Entries[_index].Kind;

    public RowEntry Entry => _batch.Entries[_index];

    /// <inheritdoc cref="RowBatch.MayHoldWrappers"/>
    public bool MayHoldWrappers => _batch.MayHoldWrappers;

    public WarningList Warnings => _batch.Warnings;

    /// <summary>With <see cref="Ranges"/>, the cells for a loop that cannot afford the indexer.</summary>
    public ref byte Data => ref _data;

    public ReadOnlySpan<CellRange> Ranges => _cells;

    /// <summary>The cell in a column; past the row's end, an empty one.</summary>
    public Cell this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            CellRange range = (uint)column < (uint)_cells.Length ? _cells[column] : default;
            return new Cell(
                MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref _data, (uint)range.Start), range.Length));
        }
    }

    /// <summary>Records a warning. An interpolated message is formatted only if it will be shown.</summary>
    public void Warn(
        string code, string? column, [InterpolatedStringHandlerArgument("", nameof(code))] ref WarningText message)
    {
        if (message.IsWanted)
        {
            Warnings.Add(new Diagnostic(code, message.ToStringAndClear(), File, Line, column));
        }
    }

    /// <summary>Like <see cref="Warn"/>, for what may well be intended.</summary>
    public void Note(
        string code, string? column, [InterpolatedStringHandlerArgument("", nameof(code))] ref WarningText message)
    {
        if (message.IsWanted)
        {
            Warnings.Add(new Diagnostic(code, message.ToStringAndClear(), File, Line, column) { IsNote = true });
        }
    }

    /// <summary>For what is told only of the first such row in a column, whichever worker has it.</summary>
    public void TellOnce(string code, string column, string message, bool isNote)
    {
        if (Warnings.Count(code, Line))
        {
            Warnings.Add(new Diagnostic(code, message, File, Line, column) { IsNote = isNote, IsOnce = true });
        }
    }

    public RowcastException Error(string code, string? column, string message) =>
        RowcastException.InFile(code, message, File, Line, column);
}
