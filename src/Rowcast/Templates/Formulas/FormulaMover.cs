using System.Text;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Formulas;

/// <summary>Where a formula stands. <paramref name="Sheet"/> is that of the references which name none.</summary>
internal readonly record struct FormulaPlace(FormulaRole Role, string? Sheet)
{
    /// <summary>The pattern with which the formula is copied down, if it is.</summary>
    public RowChange? Pattern { get; private init; }

    public static FormulaPlace In(RowChange pattern) =>
        new(FormulaRole.PatternCell, pattern.Sheet) { Pattern = pattern };
}

/// <summary>
/// Makes a formula or a list of ranges follow the rows that move, by putting marks in place of its row numbers. All
/// else stays as it was written.
/// </summary>
internal sealed class FormulaMover(BookMoves moves, Marks marks)
{
    /// <summary>What a reference to nothing but removed rows becomes.</summary>
    public const string Lost = "#REF!";

    private const int LastRow = SheetLimits.Rows - 1;

    public string Move(string text, FormulaSyntax syntax, FormulaPlace place)
    {
        List<Token> tokens = syntax switch
        {
            FormulaSyntax.A1 => A1Formula.Tokenise(text),
            FormulaSyntax.OpenFormula => OpenFormula.Tokenise(text),
            _ => OpenFormula.TokeniseAddresses(text),
        };
        if (WithoutLostRanges(text, tokens, place) is { } rest)
        {
            return rest.Length == 0 ? Lost : Move(rest, syntax, place);
        }

        var outline = new Lazy<FormulaOutline>(() => new FormulaOutline(text, tokens, place.Role));
        var moved = new StringBuilder();
        int done = 0;
        foreach ((int index, Token token) in tokens.Index())
        {
            if (token is Reference { First.Row: >= 0 } reference)
            {
                moved.Append(text, done, token.Start - done);
                moved.Append(Move(text, reference, place, standsForRange: () => outline.Value.MeansRange(index)));
                done = token.End;
            }
        }

        return moved.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>
    /// Whether a reference takes in the new rows when its last row is a pattern. A relative one does not where it is
    /// itself copied down, or counted from the first cell of a rule.
    /// </summary>
    private static bool MayGrow(Reference reference, FormulaRole role)
    {
        bool isAbsolute = reference.First.IsRowAbsolute && reference.Second is null or { IsRowAbsolute: true };
        return isAbsolute || role is not (FormulaRole.PatternCell or FormulaRole.Rule);
    }

    /// <summary>
    /// Whether a row's number goes up by one in each copy of the pattern. Every copy keeps pointing at a cell below the
    /// pattern, such as a total, even by a relative reference: copied down, that would point at nothing.
    /// </summary>
    private static bool IsCopiedDown(Corner corner, GrowingNumber row, FormulaPlace place) =>
        place.Pattern is { } own && !corner.IsRowAbsolute && !row.NeedsCountOf(own.Source);

    /// <summary>For a list of ranges of which some are lost, the others. Otherwise null.</summary>
    private string? WithoutLostRanges(string text, List<Token> tokens, FormulaPlace place)
    {
        if (place.Role != FormulaRole.Range || !tokens.TrueForAll(token => token is Reference))
        {
            return null;
        }

        List<Token> kept = tokens.FindAll(token => !IsLost((Reference)token, place));
        return kept.Count < tokens.Count ? string.Join(' ', kept.Select(token => text[token.Start..token.End])) : null;
    }

    /// <summary>In a rule, a relative reference is only a distance, which no removed row can spoil.</summary>
    private bool IsLost(Reference reference, FormulaPlace place) =>
        reference.Top >= 0 && (place.Role != FormulaRole.Rule || reference.First.IsRowAbsolute)
        && moves.On(reference.Sheet ?? place.Sheet).RemovesAll(reference.Top, reference.Bottom);

    private string Move(string text, Reference reference, FormulaPlace place, Func<bool> standsForRange)
    {
        if (IsLost(reference, place))
        {
            return Lost;
        }

        RowMoves rows = moves.On(reference.Sheet ?? place.Sheet);
        bool mayGrow = MayGrow(reference, place.Role);
        Corner first = reference.First;
        if (reference.Second is not { } second)
        {
            string added = mayGrow && rows.PatternAt(first.Row) is { Grows: true } && standsForRange()
                ? SecondCorner(reference.Joiner + text[first.Start..first.RowStart], first, rows, place)
                : "";
            return text[reference.Start..first.RowStart] + Spell(first, rows.Top(first.Row), place)
                + added + text[first.End..reference.End];
        }

        bool isReversed = first.Row > second.Row;
        return text[reference.Start..first.RowStart] + Spell(first, RowOf(first, isLower: isReversed), place)
            + text[first.End..second.RowStart] + Spell(second, RowOf(second, isLower: !isReversed), place)
            + text[second.End..reference.End];

        GrowingNumber RowOf(Corner corner, bool isLower)
        {
            bool endsInRemovedRow = rows.Removes(corner.Row) && !rows.RemovesAll(reference.Top, reference.Bottom);
            bool reachesDown = endsInRemovedRow || (mayGrow && !rows.Removes(corner.Row));
            return isLower && reachesDown ? rows.Bottom(corner.Row) : rows.Top(corner.Row);
        }
    }

    /// <summary>Makes a range of a cell in a pattern, once there is more than one row.</summary>
    private string SecondCorner(string lead, Corner cell, RowMoves rows, FormulaPlace place)
    {
        GrowingNumber height = rows.Height(cell.Row, cell.Row + 1);
        (string start, string end) = marks.Around(corner => new WhileWithin(height, 2, long.MaxValue, corner));
        return start + lead + Spell(cell, rows.Bottom(cell.Row), place) + end;
    }

    /// <summary>A reference to the sheet's last row means "to the end", so it stays there.</summary>
    private string Spell(Corner corner, GrowingNumber row, FormulaPlace place)
    {
        row = corner.Row == LastRow ? new GrowingNumber(LastRow, []) : row;
        row = IsCopiedDown(corner, row, place) ? row.InEachCopy() : row;
        return marks.For(row.Plus(1).AtMost(SheetLimits.Rows));
    }
}
