namespace Rowcast.Office.Addresses;

/// <summary>
/// Steps through formulas. A place past the end is allowed, and what is never closed runs to the end.
/// </summary>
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

    public static int SkipPast(this string text, int at, char closer) =>
        Math.Min(text.Skip(at, character => character != closer) + 1, text.Length);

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
        char.IsAsciiLetterOrDigit(character) || character is '_' or '.' or '\\' or '?' or '$'
            || (character > 127 && !char.IsWhiteSpace(character));

    public static string Quote(string sheet) => $"'{sheet.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Unquote(string name) =>
        name is ['\'', .. string inside, '\''] ? inside.Replace("''", "'", StringComparison.Ordinal) : name;
}
