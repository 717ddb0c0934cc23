using Rowcast.Rows;
using Rowcast.Writing.Office;

namespace Rowcast.Templates;

/// <summary>A column of the data in a cell that wraps its text.</summary>
/// <param name="Column">The data's column.</param>
/// <param name="Width">The cell's, in widths of a digit in its own type.</param>
/// <param name="LineHeight">In points.</param>
internal readonly record struct WrappedCell(int Column, int Width, double LineHeight)
{
    /// <summary>How far apart lines are, for each point of the type's size.</summary>
    public const double Leading = 1.36;

    /// <summary>Excel's limit, in points.</summary>
    private const int TallestRow = 409;

    /// <summary>The height in points that a record needs, or 0 if each of these cells takes one line.</summary>
    public static int HeightFor(WrappedCell[] cells, in Row record)
    {
        double height = 0;
        foreach ((int column, int width, double lineHeight) in cells)
        {
            int lines = SheetColumn.LinesOf(record[column], width);
            height = Math.Max(height, lines > 1 ? lines * lineHeight : 0);
        }

        return (int)Math.Min(Math.Ceiling(height), TallestRow);
    }
}
