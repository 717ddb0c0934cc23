using System.Globalization;

namespace Rowcast.Office.Addresses;

/// <summary>
/// One end of a reference, and its place in the text: a cell (<c>$B3</c>), a column (<c>B</c>) or a row (<c>$3</c>).
/// What it lacks is -1.
/// </summary>
/// <remarks><c>RowStart</c> is where the digits start.</remarks>
internal sealed record Corner(
    int Start, int RowStart, int End, int Column, bool IsColumnAbsolute, int Row, bool IsRowAbsolute)
{
    public bool IsCell => Column >= 0 && Row >= 0;

    public static Corner? Read(string text, int start)
    {
        int letters = text.Has(start, '$') ? start + 1 : start;
        int afterLetters = text.Skip(letters, char.IsAsciiLetter);
        bool hasColumn = afterLetters > letters;
        int rowMark = hasColumn ? afterLetters : start;
        int digits = text.Has(rowMark, '$') ? rowMark + 1 : rowMark;
        int end = text.Skip(digits, char.IsAsciiDigit);

        int column = CellAddress.ColumnIndex(text.AsSpan(letters..afterLetters));
        bool hasRow = int.TryParse(
            text.AsSpan(digits..end), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number is > 0 and <= SheetLimits.Rows;
        bool isSound = hasColumn ? column >= 0 && (hasRow || end == rowMark) : hasRow;
        return isSound
            ? new Corner(
                start, digits, end, column, hasColumn && letters > start, hasRow ? number - 1 : -1, digits > rowMark)
            : null;
    }

    /// <summary>Whether the two can be the ends of one range.</summary>
    public bool IsLike(Corner other) => (Column < 0) == (other.Column < 0) && (Row < 0) == (other.Row < 0);
}
