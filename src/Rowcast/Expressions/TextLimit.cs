using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Expressions;

/// <summary>
/// Bounds the text that an expression makes, since each function or column that builds on another can multiply its
/// length.
/// </summary>
internal static class TextLimit
{
    /// <summary>The bytes by which a text may outgrow the row's longest cell.</summary>
    public const int Growth = Limits.DefaultRecordSize;

    /// <summary>
    /// The texts on the way to a result are all held until it is there, and may take the room of this many.
    /// </summary>
    private const int TextsHeld = 4;

    /// <summary>Refuses a text of this length, before it is made.</summary>
    public static void RequireRoom(long length, in Frame frame, ColumnReader? column)
    {
        if (length > Growth && length > LongestAllowed(frame))
        {
            throw Fault(
                $"a text would be over {ByteSize.Format(Growth)} longer than the row's longest cell", frame, column);
        }
    }

    /// <summary>Refuses to go on once the texts made so far are too much together.</summary>
    public static void RequireRoomForSteps(in Frame frame, ColumnReader? column)
    {
        if (frame.Scratch.Length > TextsHeld * Growth && frame.Scratch.Length > TextsHeld * LongestAllowed(frame))
        {
            throw Fault(
                $"the steps make over {ByteSize.Format(TextsHeld * LongestAllowed(frame))} of text between them",
                frame,
                column);
        }
    }

    private static long LongestAllowed(in Frame frame)
    {
        long longestCell = 0;
        foreach (CellRange cell in frame.Row.Ranges)
        {
            longestCell = Math.Max(longestCell, cell.Length);
        }

        return longestCell + Growth;
    }

    private static RowcastException Fault(string problem, in Frame frame, ColumnReader? column) =>
        frame.Error("bad-argument", column, $"{problem}, which is the limit", "replace or join less");
}
