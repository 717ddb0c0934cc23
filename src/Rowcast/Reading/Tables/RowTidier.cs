using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>How many cells a table's rows have.</summary>
/// <param name="Named">The header's, without an unnamed empty end.</param>
/// <param name="Usual">With the empty cells that all of its rows end in.</param>
internal readonly record struct RowWidths(int Named, int Usual);

/// <summary>
/// Trims a table's rows, drops the empty and the discarded, and warns of those that do not fit the header.
/// </summary>
internal sealed class RowTidier(RowWidths widths, IRecords records, ReadOptions options) : IBatchStep
{
    private readonly int _width = widths.Named;
    private readonly string _measure = options.HasHeader ? "the header has" : "most have";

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

    /// <summary>For a batch whose <see cref="RowMarker.PlainWidth"/> is known.</summary>
    public bool HasWork(int plainWidth) => options.Trim || plainWidth != _width;

    public void Apply(RowBatch batch)
    {
        if (options.Trim)
        {
            Trim(batch);
        }

        int width = batch.Width = _width;
        Span<RowEntry> entries = batch.Entries;
        int kept = 0;
        for (int index = 0; index < entries.Length; index++)
        {
            RowEntry entry = entries[index];
            bool isOrdinary = entry.CellCount == width && width > 1 && batch.Cells[entry.FirstCell].Length > 0;
            if (entry.Kind != RowKind.Discarded && (isOrdinary || Fit(batch, index, ref entry)))
            {
                entries[kept++] = entry;
            }
        }

        batch.Count = kept;
    }

    /// <summary>False if the row is to be dropped.</summary>
    private bool Fit(RowBatch batch, int index, ref RowEntry entry)
    {
        bool isEmpty = records.IsEmpty(batch, index);
        if (isEmpty && !options.KeepEmpty)
        {
            return false;
        }

        int stored = entry.CellCount;
        if (stored > _width && (isEmpty || !options.KeepEmpty))
        {
            entry.CellCount = Math.Max(_width, FilledLength(batch.CellsOf(index)));
        }

        Row row = batch[index];
        bool isData = entry.Kind == RowKind.Data && !isEmpty;
        if (entry.CellCount > _width)
        {
            row.Warn(
                "long-row",
                null,
                $"the row has {entry.CellCount} cells and {_measure} {_width}, "
                + $"so the extra ones are kept after the last column; look for a delimiter that should be in quotes");
        }
        else if (isData && stored > widths.Usual)
        {
            row.Warn(
                "long-row",
                null,
                $"the row has {stored} cells where {widths.Usual} are usual, and ends in an empty one, "
                + $"so its values may be in the wrong columns; look for a delimiter that should be in quotes");
        }
        else if (isData && stored < _width)
        {
            row.Warn(
                "short-row",
                null,
                $"the row has {stored} {(stored == 1 ? "cell" : "cells")} and {_measure} {_width}, "
                + $"so it is padded with empty ones; look for a missing delimiter or a stray line break");
        }

        return true;
    }
}
