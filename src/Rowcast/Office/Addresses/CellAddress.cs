using System.Globalization;

namespace Rowcast.Office.Addresses;

/// <summary>A cell's place, counted from 0.</summary>
internal readonly record struct CellAddress(int Row, int Column)
{
    public static string ColumnLetters(int column) =>
        (column < 26 ? "" : ColumnLetters((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>-1 if the letters name no column.</summary>
    public static int ColumnIndex(ReadOnlySpan<char> letters)
    {
        int number = 0;
        foreach (char letter in letters)
        {
            number = (number * 26) + (char.ToUpperInvariant(letter) - 'A' + 1);
            if (!char.IsAsciiLetter(letter) || number > SheetLimits.Columns)
            {
                return -1;
            }
        }

        return number - 1;
    }

    /// <summary>Reads <c>B3</c> or <c>$B$3</c>.</summary>
    public static bool TryParse(string? text, out CellAddress address)
    {
        Corner? corner = text is null ? null : Corner.Read(text, 0);
        bool isCell = corner is { IsCell: true } && corner.End == text!.Length;
        address = isCell ? new CellAddress(corner!.Row, corner.Column) : default;
        return isCell;
    }

    /// <summary>Reads <c>B3:D5</c>, or one cell, as its top left and bottom right corners.</summary>
    public static bool TryParseRange(string? text, out CellAddress first, out CellAddress last)
    {
        first = last = default;
        if (text?.Split(':') is not { Length: <= 2 } ends || !TryParse(ends[0], out CellAddress one)
            || !TryParse(ends[^1], out CellAddress other))
        {
            return false;
        }

        first = new CellAddress(Math.Min(one.Row, other.Row), Math.Min(one.Column, other.Column));
        last = new CellAddress(Math.Max(one.Row, other.Row), Math.Max(one.Column, other.Column));
        return true;
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{ColumnLetters(Column)}{Row + 1}");
}
