using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

/// <summary>Formulas and addresses as an OpenDocument file stores them.</summary>
internal static class OpenFormula
{
    public static List<Token> Tokenise(string text) => Tokens.Split(text, Read);

    public static List<Token> TokeniseAddresses(string text) => Tokens.Split(text, ReadListed);

    private static Token Read(string text, int at)
    {
        if (text[at] != '[')
        {
            return Tokens.ReadPlain(text, at, ";~");
        }

        int end = SkipUnquoted(text, at, character => character != ']');
        return text.Has(end, ']') && ReadRange(text, at + 1, end) is { } range
            ? range with { Start = at, End = end + 1, Joiner = ":." }
            : new Token(TokenKind.Other, at, text.SkipPast(end, ']'));
    }

    private static Token ReadListed(string text, int at)
    {
        int end = SkipUnquoted(text, at, character => !char.IsWhiteSpace(character));
        return ReadRange(text, at, end) ?? new Token(TokenKind.Other, at, end);
    }

    private static Reference? ReadRange(string text, int start, int end)
    {
        int colon = SkipUnquoted(text, start, character => character != ':', end);
        (string? sheet, Corner? first) = ReadAddress(text, start, colon);
        if (first is null || colon == end)
        {
            return first is { IsCell: true }
                ? new Reference(start, end, sheet, first, null, ":" + text[start..first.Start])
                : null;
        }

        (string? secondSheet, Corner? second) = ReadAddress(text, colon + 1, end);
        bool spansSheets = sheet is not null && secondSheet is not null
            && !secondSheet.Equals(sheet, StringComparison.OrdinalIgnoreCase);
        return second is not null && second.IsLike(first)
            ? new Reference(
                start, end, spansSheets ? $"{sheet}:{secondSheet}" : sheet ?? secondSheet, first, second, ":")
            : null;
    }

    /// <summary>Reads <c>.A1</c>, <c>$'My sheet'.A1</c> or <c>'file:///x.ods'#$Sales.A1</c>.</summary>
    private static (string? Sheet, Corner? Corner) ReadAddress(string text, int start, int end)
    {
        int dot = text.AsSpan(start..end).LastIndexOf('.');
        string sheet = dot < 0 ? "" : text.Substring(start, dot);
        Corner? corner = Corner.Read(text, start + dot + 1);
        return (sheet.Length == 0 ? null : FormulaText.Unquote(sheet[0] == '$' ? sheet[1..] : sheet), corner?.End == end
            ? corner
            : null);
    }

    private static int SkipUnquoted(string text, int at, Func<char, bool> test, int limit = int.MaxValue)
    {
        limit = Math.Min(limit, text.Length);
        while (at < limit && test(text[at]))
        {
            at = text[at] == '\'' ? text.SkipQuoted(at) : at + 1;
        }

        return Math.Min(at, limit);
    }
}
