using System.Runtime.CompilerServices;
using System.Text;

namespace Rowcast.Values;

/// <summary>The texts that stand for a missing value in a column of numbers, dates, times or booleans.</summary>
internal sealed class MissingMarks
{
    private readonly byte[][] _marks;
    private readonly int _longest;

    public MissingMarks(IEnumerable<string> marks)
    {
        _marks = [.. marks.Select(mark => Encoding.UTF8.GetBytes(mark.Trim())).Where(mark => mark.Length > 0)];
        foreach (byte[] mark in _marks)
        {
            _longest = Math.Max(_longest, mark.Length);
            HaveDigits |= mark.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9');
        }
    }

    public static MissingMarks Usual { get; } =
        new(["NA", "N/A", "#N/A", "NULL", "NaN", @"\N", "-", "\u2013", "\u2014", "\u2212", "."]);

    /// <summary>Whether a mark, such as -999 or 9999-12-31, could be read as a value.</summary>
    public bool HaveDigits { get; }

    /// <summary>Nearly every cell that is asked about starts with a digit, which settles it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Include(ReadOnlySpan<byte> cell) =>
        (HaveDigits || cell is not [>= (byte)'0' and <= (byte)'9', ..]) && Search(cell);

    private bool Search(ReadOnlySpan<byte> cell)
    {
        cell = Blanks.Trim(cell);
        if (cell.Length > _longest && !HaveDigits)
        {
            return false;
        }

        foreach (byte[] mark in _marks)
        {
            if (cell.SequenceEqual(mark) || Ascii.EqualsIgnoreCase(cell, mark) || IsWithZeroPlaces(cell, mark))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A program that writes a column of fractions writes the mark -999 as -999.00.</summary>
    private bool IsWithZeroPlaces(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> mark)
    {
        if (!HaveDigits || !cell.StartsWith(mark) || !char.IsAsciiDigit((char)mark[^1]))
        {
            return false;
        }

        ReadOnlySpan<byte> rest = cell[mark.Length..];
        if (mark.ContainsAny(".,"u8))
        {
            return !rest.ContainsAnyExcept((byte)'0');
        }

        // In 999,000 the zeros may be thousands.
        return rest is [(byte)'.' or (byte)',', .. var places] && rest is not [(byte)',', _, _, _]
            && !places.ContainsAnyExcept((byte)'0');
    }
}
