namespace Rowcast.Office.Addresses;

/// <summary>A rectangle of cells, counted from 0, with both ends included.</summary>
internal readonly record struct Area(int Top, int Left, int Bottom, int Right)
{
    /// <summary>Reads <c>B3</c> or <c>B3:D4</c>, and gives null for anything else.</summary>
    public static Area? Parse(string? text) =>
        CellAddress.TryParseRange(text, out CellAddress first, out CellAddress last)
            ? new Area(first.Row, first.Column, last.Row, last.Column)
            : null;

    public static string Name(long row, int column) => new CellAddress((int)row, column).ToString();

    public bool HasRow(int row) => Top <= row && row <= Bottom;

    public bool HasColumn(int column) => Left <= column && column <= Right;

    public bool IsWithinRow(int row) => Top == row && Bottom == row;
}
