using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Scans ordinary records 64 bytes at a time, with a bit for each byte. It first notes the cells and row ends of a
/// stretch of text, hardly branching on what they are, and then makes rows of the complete ones. Until then the text is
/// untouched.
/// </summary>
internal sealed class VectorScanner(Dialect dialect, SwallowedRows swallowed)
{
    /// <summary>Few enough that a stretch's cells are still in the nearest cache when its rows are made.</summary>
    private const int RowsPerStretch = 128;

    /// <summary>In bytes of text.</summary>
    private const int ShortCell = 6, ShortRow = 64, LargestGuess = 256 * 1024;

    private readonly Unescaper _unescaper = new(dialect);
    private readonly QuoteTracker _quotes = new(dialect);
    private readonly RowEnd[] _rowEnds = new RowEnd[RowsPerStretch + Block.Size];
    private readonly byte _delimiter = (byte)dialect.Delimiter[0];
    private readonly bool _skipsSpace = dialect.Spacing == Spacing.OneAfterDelimiter;

    /// <summary>The room for a stretch's cells, which grows until it holds the widest row.</summary>
    private int _cellsPerStretch = 2048;

    public static bool Supports(Dialect dialect) =>
        dialect is { OtherDelimiters: "", Spacing: not Spacing.Aligned }
        && dialect.Delimiter is [<= '\x7F' and not ('\r' or '\n') and char delimiter]
        && delimiter != dialect.Quote && (delimiter != ' ' || dialect.Spacing == Spacing.Kept);

    /// <summary>
    /// Adds rows up to the first record that is incomplete or unusual, and leaves the state at its start.
    /// </summary>
    public void Scan(RowBatch batch, ref ScanState state, int maxRows)
    {
        // A guess at the room, since growing by steps would touch fresh pages at each.
        int guessed = Math.Min(batch.DataLength - state.Position, LargestGuess);
        batch.ReserveCells(guessed / ShortCell);
        batch.ReserveRows(Math.Min(guessed / ShortRow, maxRows));
        while (batch.Count < maxRows)
        {
            int wanted = Math.Min(RowsPerStretch, maxRows - batch.Count);
            batch.ReserveCells(Math.Min(_cellsPerStretch, batch.DataLength - state.Position) + Block.CellRoom);
            int found = Math.Min(wanted, NoteCells(batch, state.Position, wanted, out bool isOutOfRoom));
            int sound = CountSoundRows(batch, state.Position, _rowEnds.AsSpan(0, found));
            bool hasMadeAll = MakeRows(batch, ref state, _rowEnds.AsSpan(0, sound)) && sound == found;
            if (!hasMadeAll || (found < wanted && !isOutOfRoom))
            {
                return;
            }

            if (found == 0)
            {
                if (_cellsPerStretch > Limits.Columns)
                {
                    return;
                }

                _cellsPerStretch *= 2;
            }
        }
    }

    /// <summary>
    /// Writes cells after the batch's own, and returns the number of row ends, which may be a few more than are wanted.
    /// </summary>
    private int NoteCells(RowBatch batch, int start, int wanted, out bool isOutOfRoom)
    {
        ref byte data = ref MemoryMarshal.GetArrayDataReference(batch.Data);
        ref CellRange cells = ref MemoryMarshal.GetArrayDataReference(batch.Cells);
        ref RowEnd rowEnds = ref MemoryMarshal.GetArrayDataReference(_rowEnds);
        int end = batch.DataLength, cellCount = batch.CellCount, mostCells = batch.Cells.Length - Block.CellRoom, rows =
            0, lines = 0;
        ulong afterReturn = 0;
        QuoteTracker quotes = _quotes;
        quotes.Restart(start);
        for (int at = start; at < end && rows < wanted && cellCount <= mostCells; at += Block.Size)
        {
            var block = new Block(ref Unsafe.Add(ref data, (uint)at));
            ulong present = end - at >= Block.Size ? ulong.MaxValue : (1UL << (end - at)) - 1;
            ulong returns = block.Find((byte)'\r'), feeds = block.Find((byte)'\n'), delimiters = block.Find(_delimiter);
            ulong lineEnds = returns | (feeds & ~((returns << 1) | afterReturn));
            ulong cellEnds = (delimiters | lineEnds) & present, quotedEnds = 0;
            afterReturn = returns >> 63;
            if (quotes.Concerns(block))
            {
                cellEnds = quotes.Follow(batch.Data, at, present, delimiters | feeds | returns, cellEnds, cellCount);
                quotedEnds = cellEnds & quotes.AfterClosing;
                end = quotes.IsUnusual ? at : end;
            }

            ref CellRange first = ref Unsafe.Add(ref cells, (uint)cellCount);
            start = Block.WriteCells(cellEnds, at, start, ref first);
            for (; quotedEnds != 0; quotedEnds &= quotedEnds - 1)
            {
                ref CellRange cell =
                    ref Unsafe.Add(ref first, BitOperations.PopCount(cellEnds & Block.Before(quotedEnds)));
                cell = new CellRange(cell.Start + 1, cell.Length - 2);
            }

            // Whether a row ends in a block is too random to branch on, so one is always written, and counted only if
            // it is real.
            ulong ends = lineEnds & cellEnds;
            do
            {
                ulong through = ends ^ (ends - 1);
                Unsafe.Add(ref rowEnds, (uint)rows) = new RowEnd(
                    at + BitOperations.PopCount(through),
                    cellCount + BitOperations.PopCount(cellEnds & through),
                    lines + BitOperations.PopCount(lineEnds & through));
                rows += ends != 0 ? 1 : 0;
                ends &= ends - 1;
            }
            while (ends != 0);

            cellCount += BitOperations.PopCount(cellEnds);
            lines += BitOperations.PopCount(lineEnds);
        }

        isOutOfRoom = cellCount > mostCells && !quotes.IsUnusual;
        return rows;
    }

    /// <summary>The number of rows before the first whose quotes may have swallowed others.</summary>
    private int CountSoundRows(RowBatch batch, int start, ReadOnlySpan<RowEnd> ends)
    {
        // The line breaks inside cells are those that end no row, and the search stops after the last of them.
        int breaksInCells = ends.IsEmpty || dialect.Width == 0 ? 0 : ends[^1].Lines - ends.Length;
        for (int row = 0, passed = 0; passed < breaksInCells; row++)
        {
            while (ends[row].Lines == row + 1 + passed)
            {
                row++;
            }

            passed = ends[row].Lines - row - 1;
            if (swallowed.MayBeIn(batch.Data.AsSpan((row == 0 ? start : ends[row - 1].Position)..ends[row].Position)))
            {
                return row;
            }
        }

        return ends.Length;
    }

    /// <summary>False if it has left a row to the scalar scanner.</summary>
    private bool MakeRows(RowBatch batch, ref ScanState state, ReadOnlySpan<RowEnd> ends)
    {
        ReadOnlySpan<byte> text = batch.Data.AsSpan(0, batch.DataLength);
        CellRange[] cells = batch.Cells;
        Span<RowEntry> entries = batch.ReserveRows(ends.Length);
        int firstCell = batch.CellCount, position = state.Position, feed = 0, made = 0;
        long line = state.Line;
        for (; made < ends.Length; made++)
        {
            RowEnd end = ends[made];
            if (end.Cells - firstCell > Limits.Columns || (end.Position == text.Length && text[^1] == '\r'))
            {
                break;
            }

            // A row ends at its CR, so an LF after that has been counted to the next cell.
            cells[firstCell] = new CellRange(cells[firstCell].Start + feed, cells[firstCell].Length - feed);
            if (_skipsSpace)
            {
                DropSpaces(text, cells.AsSpan((firstCell + 1)..end.Cells));
            }

            entries[made] = new RowEntry(firstCell, end.Cells - firstCell, line, state.Source);
            feed = text[end.Position - 1] == '\r' && text[end.Position] == '\n' ? 1 : 0;
            (firstCell, position, line) = (end.Cells, end.Position + feed, state.Line + end.Lines);
        }

        (batch.CellCount, state.Position, state.Line) = (firstCell, position, line);
        batch.Count += made;
        foreach (int cell in _quotes.CellsWithDoubledQuotes)
        {
            if (cell < firstCell)
            {
                _unescaper.Unescape(batch.Data, ref cells[cell]);
                batch.MayHoldWrappers |= text[cells[cell].Start] == '=';
            }
        }

        batch.MayHoldWrappers |= _quotes.HasSeenWrapper;
        return made == ends.Length;
    }

    /// <summary>
    /// A quoted cell has lost one byte at its start already. If that was the space, the quote is still to go.
    /// </summary>
    private void DropSpaces(ReadOnlySpan<byte> text, Span<CellRange> cells)
    {
        foreach (ref CellRange cell in cells)
        {
            if (text[cell.Start - 1] == ' ' || (text[cell.Start - 1] == _delimiter && text[cell.Start] == ' '))
            {
                cell = new CellRange(cell.Start + 1, cell.Length - 1);
            }
        }
    }

    /// <summary>
    /// What has come up to the first byte of a row's line end, that byte included. Lines count from the stretch's
    /// start.
    /// </summary>
    private readonly record struct RowEnd(int Position, int Cells, int Lines);
}
