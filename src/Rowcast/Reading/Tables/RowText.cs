using System.Buffers;
using System.Text;
using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Tables;

/// <summary>A row as a person sees it, to whom the spaces around a cell, or a Ctrl-Z, mean nothing.</summary>
internal static class RowText
{
    private static readonly SearchValues<byte> RuleMarks = SearchValues.Create("-=_+:|~` "u8);

    public static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    public static ReadOnlySpan<byte> Text(this Row row, int column) => row[column].Span.Trim(" \t\u001A"u8);

    public static CellShape Shape(this Row row, int column) => CellShapes.Of(row.Text(column));

    public static bool IsBlank(this Row row) => row.FirstFilled() < 0;

    /// <summary>The first column that holds something, or -1.</summary>
    public static int FirstFilled(this Row row)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            if (!row.Text(column).IsEmpty)
            {
                return column;
            }
        }

        return -1;
    }

    /// <summary>The number of cells up to the last that holds something.</summary>
    public static int Extent(this Row row)
    {
        int extent = row.StoredCount;
        while (extent > 0 && row.Text(extent - 1).IsEmpty)
        {
            extent--;
        }

        return extent;
    }

    /// <summary>Whether just one cell holds something.</summary>
    public static bool IsLone(this Row row) => row.FirstFilled() is >= 0 and int first && first == row.Extent() - 1;

    public static int Filled(this Row row)
    {
        int filled = 0;
        for (int column = 0; column < row.StoredCount; column++)
        {
            filled += row.Text(column).IsEmpty ? 0 : 1;
        }

        return filled;
    }

    /// <summary>Whether any cell is a number, a date or a time.</summary>
    public static bool HasValue(this Row row)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            if (row.Shape(column).IsValue())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether all that it holds could name columns: words and years.</summary>
    public static bool HasOnlyNames(this Row row)
    {
        for (int column = 0; column < row.StoredCount; column++)
        {
            ReadOnlySpan<byte> cell = row.Text(column);
            if (!cell.IsEmpty && CellShapes.Of(cell) != CellShape.Text && !CellShapes.IsYear(cell))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether it is a drawn line, as Markdown and database clients put under a header.</summary>
    public static bool IsRule(this Row row)
    {
        bool hasStroke = false;
        for (int column = 0; column < row.StoredCount; column++)
        {
            ReadOnlySpan<byte> cell = row.Text(column);
            if (cell.ContainsAnyExcept(RuleMarks))
            {
                return false;
            }

            hasStroke |= cell.Length >= 3 && cell.ContainsAny("-=_~`"u8);
        }

        return hasStroke;
    }

    /// <summary>
    /// Whether the delimiter was a comma in a sentence: a space follows it, and none pads the first cell.
    /// </summary>
    public static bool HasProseComma(this Row row) =>
        row[0].Span is [not (byte)' ', ..] and [.., not (byte)' '] && row[1].Span is [(byte)' ', not (byte)' ', ..];

    /// <summary>Whether two rows say the same.</summary>
    public static bool Repeats(this Row row, Row earlier)
    {
        for (int column = 0; column < Math.Max(row.StoredCount, earlier.StoredCount); column++)
        {
            if (!AreAlike(WithoutFileStart(row.Text(column)), earlier.Text(column)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Equal but for the case of ASCII letters.</summary>
    public static bool AreAlike(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        if (one.Length != other.Length)
        {
            return false;
        }

        int same = one.CommonPrefixLength(other);
        while (same < one.Length && Ascii.EqualsIgnoreCase(one.Slice(same, 1), other.Slice(same, 1)))
        {
            same += 1 + one[(same + 1)..].CommonPrefixLength(other[(same + 1)..]);
        }

        return same == one.Length;
    }

    /// <summary>
    /// Joining files leaves a byte-order mark in a first cell, and the quotes after it are then read as text.
    /// </summary>
    public static ReadOnlySpan<byte> WithoutFileStart(ReadOnlySpan<byte> cell) =>
        cell.StartsWith(ByteOrderMark) ? cell[ByteOrderMark.Length..].Trim("\" "u8) : cell;
}
