using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

internal enum TokenKind
{
    /// <summary>An operator, constant or name, or anything that is not understood.</summary>
    Other,
    Reference,

    /// <summary>An opening parenthesis, with the function's name if it has one.</summary>
    Open,
    Close,
    Separator,

    /// <summary>The brackets of a structured reference, with the table's name if it has one.</summary>
    TablePart,
}

/// <summary>A piece of a formula, by its place in the text. White space between pieces is no token.</summary>
internal record Token(TokenKind Kind, int Start, int End);

/// <summary>A cell or range.</summary>
/// <remarks>
/// <c>Sheet</c> is null for the formula's own sheet. Another file's sheet, or a span of sheets, has a name that no
/// sheet can have. <c>Joiner</c> is what stands between a single cell and a second corner, when the cell becomes a
/// range.
/// </remarks>
internal sealed record Reference(int Start, int End, string? Sheet, Corner First, Corner? Second, string Joiner)
    : Token(TokenKind.Reference, Start, End)
{
    /// <summary>Its first row, or -1 for whole columns.</summary>
    public int Top => Math.Min(First.Row, (Second ?? First).Row);

    public int Bottom => Math.Max(First.Row, (Second ?? First).Row);

    /// <summary>Its first column, which for whole rows is the sheet's.</summary>
    public int Left => Math.Max(0, Math.Min(First.Column, (Second ?? First).Column));

    public int Right => First.Column < 0 ? SheetLimits.Columns - 1 : Math.Max(First.Column, (Second ?? First).Column);

    public Corner[] Corners => Second is null ? [First] : [First, Second];

    public bool HasRow(int row) => Top < 0 || (Top <= row && row <= Bottom);

    public bool HasColumn(int column) => Left <= column && column <= Right;
}
