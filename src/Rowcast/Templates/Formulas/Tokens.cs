using System.Text;
using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

/// <summary>What the tokenisers share.</summary>
internal static class Tokens
{
    /// <summary>An OpenDocument file may keep a formula in Excel's syntax, after this.</summary>
    public const string ExcelPrefix = "msoxl:";

    public static List<Token> Of(string text, FormulaSyntax syntax) => syntax switch
    {
        FormulaSyntax.OdfAddresses => OpenFormula.TokeniseAddresses(text),
        FormulaSyntax.OpenFormula when !text.StartsWith(ExcelPrefix, StringComparison.Ordinal) =>
            OpenFormula.Tokenise(text),
        _ => A1Formula.Tokenise(text),
    };

    /// <summary>
    /// The formula as it is when copied up from a row by one. What it reads further down, such as a total, stays.
    /// </summary>
    public static string CopiedUp(string text, FormulaSyntax syntax, int row)
    {
        var copied = new StringBuilder();
        int done = 0;
        IEnumerable<Corner> corners = Of(text, syntax).OfType<Reference>()
            .SelectMany(reference => reference.Corners.Where(end => reference.Sheet is not null || end.Row <= row));
        foreach (Corner corner in corners)
        {
            if (corner is { Row: > 0, IsRowAbsolute: false })
            {
                copied.Append(text, done, corner.RowStart - done).Append(corner.Row);
                done = corner.End;
            }
        }

        return copied.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>Takes the <c>$</c> off the rows of the references that lie within one row.</summary>
    public static string Unanchored(string text, FormulaSyntax syntax, int row)
    {
        IEnumerable<Corner> anchored = Of(text, syntax).OfType<Reference>()
            .Where(reference => reference.Top == row && reference.Bottom == row)
            .SelectMany(reference => reference.Corners)
            .Where(corner => corner.IsRowAbsolute);
        return anchored.Reverse().Aggregate(text, (rest, corner) => rest.Remove(corner.RowStart - 1, 1));
    }

    public static List<Token> Split(string text, Func<string, int, Token> read)
    {
        List<Token> tokens = [];
        for (int at = text.Skip(0, char.IsWhiteSpace); at < text.Length;)
        {
            tokens.Add(read(text, at));
            at = text.Skip(tokens[^1].End, char.IsWhiteSpace);
        }

        return tokens;
    }

    /// <summary>Reads what is written alike in both kinds of formula.</summary>
    public static Token ReadPlain(string text, int at, string separators)
    {
        int afterName = text.Skip(at, FormulaText.IsNameCharacter);
        return text[at] switch
        {
            _ when text.Has(afterName, '(') => new Token(TokenKind.Open, at, afterName + 1),
            '"' or '\'' => new Token(TokenKind.Other, at, text.SkipQuoted(at)),
            '{' => new Token(TokenKind.Other, at, text.SkipArray(at)),
            ')' => new Token(TokenKind.Close, at, at + 1),
            char mark when separators.Contains(mark) => new Token(TokenKind.Separator, at, at + 1),
            _ => new Token(TokenKind.Other, at, Math.Max(afterName, at + 1)),
        };
    }
}
