using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

internal enum RowRole
{
    /// <summary>Text above text could be either.</summary>
    Unknown,
    Header,
    Data,
}

/// <summary>Tells a header from a row of data by comparing it with the rows below.</summary>
internal static class HeaderCheck
{
    public const int RowsCompared = 30;
    private const int ColumnsCompared = 200;

    /// <summary>Whether the first row, which would be the header, is like the others.</summary>
    public static bool LooksLikeData(RowBatch rows) => rows.Count > 0 && RoleOf(rows, 0) == RowRole.Data;

    public static RowRole RoleOf(RowBatch rows, int index)
    {
        Row row = rows[index];
        if (row[0].IsEmpty && row[1].Span is [(byte)'0'] && row[2].Span is [] or [(byte)'1'])
        {
            // A data frame with numbered columns and an unnamed index.
            return RowRole.Header;
        }

        int alike = 0, years = 0, values = 0, texts = 0;
        for (int column = 0; column < Math.Min(row.StoredCount, ColumnsCompared); column++)
        {
            CellShape shape = CellShapes.Of(row[column]);
            values += shape.IsValue() ? 1 : 0;
            texts += shape == CellShape.Text ? 1 : 0;
            CellShape below = ShapeBelow(rows, index, column, out bool areYears);
            if (shape == CellShape.Missing || !below.IsValue())
            {
                continue;
            }

            if (shape != below)
            {
                return RowRole.Header;
            }

            // A year may name a column of numbers, but it may also be a quantity that happens to be near 2000.
            bool couldBeName = CellShapes.IsYear(row[column]) && !areYears;
            years += couldBeName ? 1 : 0;
            alike += couldBeName ? 0 : 1;
        }

        bool isLoneRowOfValues = index == rows.Count - 1 && values > 0 && texts == 0;
        return alike > 0 || isLoneRowOfValues ? RowRole.Data : years > 1 ? RowRole.Header : RowRole.Unknown;
    }

    /// <summary>The shape of four in five of the values under a cell, or else <see cref="CellShape.Text"/>.</summary>
    private static CellShape ShapeBelow(RowBatch rows, int index, int column, out bool areYears)
    {
        int filled = 0, numbers = 0, moments = 0, years = 0;
        for (int below = index + 1; below < Math.Min(rows.Count, index + 1 + RowsCompared); below++)
        {
            Cell cell = rows[below][column];
            CellShape shape = CellShapes.Of(cell);
            filled += shape == CellShape.Missing ? 0 : 1;
            numbers += shape == CellShape.Number ? 1 : 0;
            moments += shape == CellShape.Moment ? 1 : 0;
            years += CellShapes.IsYear(cell) ? 1 : 0;
        }

        areYears = years > 1 && years == filled;
        return filled == 0 ? CellShape.Missing
            : 5 * numbers >= 4 * filled ? CellShape.Number
            : 5 * moments >= 4 * filled ? CellShape.Moment : CellShape.Text;
    }
}
