using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

/// <summary>What the tokenisers share.</summary>
internal static class Tokens
{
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
