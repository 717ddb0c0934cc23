using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping;

/// <summary>
/// Makes a row's cells in some columns, or with null in all, into one frame. Two rows give the same bytes just when
/// those cells are the same. A cell that a short row lacks is an empty one.
/// </summary>
internal class RowKey(int[]? columns)
{
    /// <summary>In place of a length that does not fit in a byte; the cell is then a frame.</summary>
    private const byte LongCell = byte.MaxValue;

    public virtual void Write(in Row row, OutputBuffer output)
    {
        int frame = Frames.Begin(output), filledEnd = output.Length;
        int count = columns?.Length ?? row.StoredCount;
        for (int index = 0; index < count; index++)
        {
            Cell cell = row[columns is null ? index : columns[index]];
            WriteCell(cell, output);
            filledEnd = cell.IsEmpty ? filledEnd : output.Length;
        }

        output.Truncate(filledEnd);
        Frames.End(output, frame);
    }

    protected static void WriteCell(Cell cell, OutputBuffer output)
    {
        if (cell.Length < LongCell)
        {
            output.Write((byte)cell.Length);
            output.Write(cell);
            return;
        }

        output.Write(LongCell);
        int frame = Frames.Begin(output);
        output.Write(cell);
        Frames.End(output, frame);
    }
}
