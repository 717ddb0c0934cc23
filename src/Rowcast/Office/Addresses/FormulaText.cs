using Rowcast.Templates.Formulas;

namespace Rowcast.Office.Addresses;

/// <summary>What the tokenisers share. A place past the end of the text is allowed, and what is never closed runs to the end.</summary>
internal static class FormulaText
{
    public static bool Has(this string text, int at, char character) => at < text.Length && text[at] == character;

    public static int Skip(this string text, int at, Func<char, bool> test)
    {
        while (at < text.Length && test(text[at]))
        {
            at++;
        }

        return at;
    }

    public static int SkipPast(this string text, int at, char closer) => Math.Min(text.Skip(at, character => character != closer) + 1, text.Length);

    /// <summary>Skips text in the quotes that start here, in which a doubled quote stands for one.</summary>
    public static int SkipQuoted(this string text, int at)
    {
        char quote = text[at];
        while (text.Has(at, quote))
        {
            at = text.SkipPast(at + 1, quote);
        }

        return at;
    }

    /// <summary>Skips an array constant, whose separators are not a function's.</summary>
    public static int SkipArray(this string text, int at)
    {
        while (at < text.Length && text[at] != '}')
        {
            at = text[at] == '"' ? text.SkipQuoted(at) : at + 1;
        }

        return text.SkipPast(at, '}');
    }

    public static bool IsNameCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '_' or '.' or '\\' or '?' or '$' || (character > 127 && !char.IsWhiteSpace(character));

    public static string Quote(string sheet) => $"'{sheet.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Unquote(string name) => name is ['\'', .. string inside, '\''] ? inside.Replace("''", "'", StringComparison.Ordinal) : name;

    public static List<Token> Split(string text, Func<string, int, Token> read)
    {
        List<Token> tokens = [];
        for (int at = text.Skip(0, char.IsWhiteSpace); at < text.Length; at = text.Skip(tokens[^1].End, char.IsWhiteSpace))
        {
            tokens.Add(read(text, at));
        }

        return tokens;
    }

    /// <summary>Reads what is written alike in both kinds of formula.</summary>
    public static Token ReadPlain(string text, int at, string separators)
    {
        int afterName = text.Skip(at, IsNameCharacter);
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
