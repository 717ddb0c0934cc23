using System.Text;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Formulas;

/// <summary>Where a formula stands. <paramref name="Sheet"/> is that of the references which name none.</summary>
internal readonly record struct FormulaPlace(FormulaRole Role, string? Sheet)
{
    /// <summary>The pattern with which the formula is copied down, if it is.</summary>
    public RowChange? Pattern { get; private init; }

    /// <summary>A cell's row in the template. It matters only right under a pattern.</summary>
    public int? Row { get; init; }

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

    public string Move(string text, FormulaSyntax syntax, FormulaPlace place)
    {
        List<Token> tokens = Tokens.Of(text, syntax);
        if (WithoutLostRanges(text, tokens, place) is { } rest)
        {
            return rest.Length == 0 ? Lost : Move(rest, syntax, place);
        }

        var references = new ReferenceMoves(moves, text, tokens, place);
        var moved = new StringBuilder();
        int done = 0;
        foreach ((int index, Token token) in tokens.Index())
        {
            if (token is Reference { First.Row: >= 0 } reference)
            {
                moved.Append(text, done, token.Start - done);
                moved.Append(references.Of(index) is { } rows ? Spell(text, reference, rows) : Lost);
                done = token.End;
            }
        }

        return moved.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>For a list of ranges of which some are lost, the others. Otherwise null.</summary>
    private string? WithoutLostRanges(string text, List<Token> tokens, FormulaPlace place)
    {
        if (place.Role != FormulaRole.Range || !tokens.TrueForAll(token => token is Reference))
        {
            return null;
        }

        var references = new ReferenceMoves(moves, text, tokens, place);
        Token[] kept = [.. tokens.Where((_, index) => references.Of(index) is not null)];
        return kept.Length < tokens.Count ? string.Join(' ', kept.Select(token => text[token.Start..token.End])) : null;
    }

    private string Spell(string text, Reference reference, MovedRows rows)
    {
        Corner first = reference.First;
        string start = text[reference.Start..first.RowStart] + Spell(rows.First);
        if (reference.Second is { } second)
        {
            return start + text[first.End..second.RowStart] + Spell(rows.Second) + text[second.End..reference.End];
        }

        if (rows.Height is not { } height)
        {
            return start + text[first.End..reference.End];
        }

        // A cell in a pattern becomes a range once there is more than one row.
        (string open, string close) = marks.Around(corner => new WhileWithin(height, 2, long.MaxValue, corner));
        return start + open + reference.Joiner + text[first.Start..first.RowStart] + Spell(rows.Second) + close
            + text[first.End..reference.End];
    }

    private string Spell(GrowingNumber row) => marks.For(row.Plus(1).AtMost(SheetLimits.Rows));
}
