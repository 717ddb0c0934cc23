using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Formulas;

/// <summary>The rows of a reference's two corners, counted from 0.</summary>
/// <param name="First">That of the corner which is written first.</param>
/// <param name="Second">That of the other. For a cell that stays one, it is the same.</param>
/// <param name="Height">For a cell that grows into a range, its number of rows.</param>
internal sealed record MovedRows(GrowingNumber First, GrowingNumber Second, GrowingNumber? Height = null);

/// <summary>Where the references of one formula lead in the report, for writing it and for working it out.</summary>
internal sealed class ReferenceMoves(BookMoves moves, string text, List<Token> tokens, FormulaPlace place)
{
    private const int LastRow = SheetLimits.Rows - 1;

    private FormulaOutline Outline => field ??= new FormulaOutline(text, tokens, place.Role);

    /// <summary>For the token with this index. Null if it refers to nothing but removed rows.</summary>
    public MovedRows? Of(int index)
    {
        var reference = (Reference)tokens[index];
        if (reference.Top < 0)
        {
            return new MovedRows(new GrowingNumber(0, []), new GrowingNumber(LastRow, []));
        }

        RowMoves rows = moves.On(reference.Sheet ?? place.Sheet).In(reference.Left, reference.Right);
        Corner first = reference.First;
        if (IsLost(reference, rows))
        {
            bool meansLastRecord = reference.Top == reference.Bottom && rows.IsLastOldRow(first.Row)
                && place.Role is FormulaRole.Cell or FormulaRole.ArrayCell;
            return meansLastRecord ? new MovedRows(rows.Bottom(first.Row), rows.Bottom(first.Row)) : null;
        }

        if (reference.Second is { } second)
        {
            bool isReversed = first.Row > second.Row;
            return new MovedRows(RowOf(first, isLower: isReversed), RowOf(second, isLower: !isReversed));
        }

        GrowingNumber top = Settled(first, rows.Top(first.Row));
        if (!MayGrow(reference) || rows.PatternAt(first.Row) is not { Grows: true } pattern)
        {
            return new MovedRows(top, top);
        }

        GrowingNumber bottom = Settled(first, rows.Bottom(first.Row));
        return Outline.MeansRange(index) ? new MovedRows(top, bottom, rows.Height(first.Row, first.Row + 1))
            : MeansLastCopy(reference, pattern) ? new MovedRows(bottom, bottom)
            : new MovedRows(top, top);

        GrowingNumber RowOf(Corner corner, bool isLower)
        {
            bool endsInRemovedRow = rows.Removes(corner.Row) && !rows.RemovesAll(reference.Top, reference.Bottom);
            bool reachesDown = endsInRemovedRow || (MayGrow(reference) && !rows.Removes(corner.Row));
            return Settled(corner, isLower && reachesDown ? rows.Bottom(corner.Row) : rows.Top(corner.Row));
        }
    }

    /// <summary>Whether a cell of a pattern is read as a closing balance, or by the line that follows it.</summary>
    private bool MeansLastCopy(Reference cell, RowChange pattern) =>
        place is { Pattern: null, Role: FormulaRole.Cell or FormulaRole.ArrayCell }
        && (pattern.ClosingColumns?.Contains(cell.Left) == true
            || (pattern.IsContinued && place.Row == cell.Top + 1
                && cell is { Sheet: null, First.IsRowAbsolute: false }));

    /// <summary>
    /// Whether a reference takes in the new rows when its last row is a pattern. A relative one does not where it is
    /// itself copied down, or counted from the first cell of a rule.
    /// </summary>
    private bool MayGrow(Reference reference)
    {
        bool isAbsolute = reference.First.IsRowAbsolute && reference.Second is null or { IsRowAbsolute: true };
        return isAbsolute || place.Role is not (FormulaRole.PatternCell or FormulaRole.Rule);
    }

    /// <summary>
    /// Whether a row's number goes up by one in each copy of the pattern. Every copy keeps pointing at a cell below the
    /// pattern, such as a total, even by a relative reference: copied down, that would point at nothing.
    /// </summary>
    private bool IsCopiedDown(Corner corner, GrowingNumber row) =>
        place.Pattern is { } own && !corner.IsRowAbsolute && !row.NeedsCountOf(own.Source);

    /// <summary>In a rule, a relative reference is only a distance, which no removed row can spoil.</summary>
    private bool IsLost(Reference reference, RowMoves rows) =>
        (place.Role != FormulaRole.Rule || reference.First.IsRowAbsolute)
        && rows.RemovesAll(reference.Top, reference.Bottom);

    /// <summary>A reference to the sheet's last row means "to the end", so it stays there.</summary>
    private GrowingNumber Settled(Corner corner, GrowingNumber row)
    {
        row = corner.Row == LastRow ? new GrowingNumber(LastRow, []) : row;
        return (IsCopiedDown(corner, row) ? row.InEachCopy() : row).AtMost(LastRow);
    }
}
