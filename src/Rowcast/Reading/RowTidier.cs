using Rowcast.Reading.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>Makes records into rows of the table: trims them, drops the empty ones, and warns of those that do not fit the header.</summary>
internal sealed class RowTidier(int width, Dialect dialect, ReadOptions options) : IBatchStep
{
    private readonly string _measure = options.HasHeader ? "the header has" : "most have";

    public static bool IsEmpty(RowBatch batch, int index, Dialect dialect)
    {
        Span<CellRange> cells = batch.CellsOf(index);
        return cells is [CellRange only]
            ? only.Length == 0 || (!batch[index][0].Span.ContainsAnyExcept((byte)' ', (byte)'\t') && !CsvScanner.WasQuoted(batch, only, dialect))
            : FilledLength(cells) == 0;
    }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public static int FilledLength(ReadOnlySpan<CellRange> cells)
    {
        int length = cells.Length;
        while (length > 0 && cells[length - 1].Length == 0)
        {
            length--;
        }

        return length;
    }

    public static void Trim(RowBatch batch)
    {
        byte[] data = batch.Data;
        foreach (ref CellRange cell in batch.Cells.AsSpan(0, batch.CellCount))
        {
            while (cell.Length > 0 && data[cell.Start] is (byte)' ' or (byte)'\t')
            {
                cell = new CellRange(cell.Start + 1, cell.Length - 1);
            }

            while (cell.Length > 0 && data[cell.Start + cell.Length - 1] is (byte)' ' or (byte)'\t')
            {
                cell.Length--;
            }
        }
    }

    public void Apply(RowBatch batch)
    {
        if (options.Trim)
        {
            Trim(batch);
        }

        batch.Width = width;
        Span<RowEntry> entries = batch.Entries;
        int kept = 0;
        for (int index = 0; index < entries.Length; index++)
        {
            RowEntry entry = entries[index];
            bool isOrdinary = entry.CellCount == width && width > 1 && batch.Cells[entry.FirstCell].Length > 0;
            if (isOrdinary || Fit(batch, index, ref entry))
            {
                entries[kept++] = entry;
            }
        }

        batch.Count = kept;
    }

    /// <summary>False if the row is to be dropped.</summary>
    private bool Fit(RowBatch batch, int index, ref RowEntry entry)
    {
        bool isEmpty = IsEmpty(batch, index, dialect);
        if (isEmpty && !options.KeepEmpty)
        {
            return false;
        }

        if (entry.CellCount > width && (isEmpty || !options.KeepEmpty))
        {
            entry.CellCount = Math.Max(width, FilledLength(batch.CellsOf(index)));
        }

        if (entry.CellCount > width)
        {
            batch[index].Warn(
                "long-row",
                null,
                $"the row has {entry.CellCount} cells and {_measure} {width}, so the extra ones are kept after the last column; "
                + $"look for a delimiter that should be in quotes");
        }
        else if (entry.CellCount < width && !isEmpty)
        {
            batch[index].Warn(
                "short-row",
                null,
                $"the row has {entry.CellCount} {(entry.CellCount == 1 ? "cell" : "cells")} and {_measure} {width}, so it is padded with empty ones; "
                + $"look for a missing delimiter or a stray line break");
        }

        return true;
    }
}
