using System.Text;
using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Formulas;

/// <summary>Formulas as an xlsx file stores them.</summary>
internal static class A1Formula
{
    public static List<Token> Tokenise(string text) => Tokens.Split(text, Read);

    /// <summary>
    /// The formula as it is when copied so far down and to the right. As in Excel, a reference wraps round at the
    /// sheet's edge.
    /// </summary>
    public static string Translate(string text, int rowOffset, int columnOffset)
    {
        var result = new StringBuilder();
        int done = 0;
        foreach (Corner corner in Tokenise(text).OfType<Reference>().SelectMany(reference => reference.Corners))
        {
            result.Append(text, done, corner.Start - done);
            if (corner.Column >= 0)
            {
                int column = corner.IsColumnAbsolute
                    ? corner.Column
                    : Wrap(corner.Column + columnOffset, SheetLimits.Columns);
                result.Append(corner.IsColumnAbsolute ? "$" : "").Append(CellAddress.ColumnLetters(column));
            }

            if (corner.Row >= 0)
            {
                int row = corner.IsRowAbsolute ? corner.Row : Wrap(corner.Row + rowOffset, SheetLimits.Rows);
                result.Append(corner.IsRowAbsolute ? "$" : "").Append(row + 1);
            }

            done = corner.End;
        }

        return result.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>Skips nested brackets, in which an apostrophe escapes the next character.</summary>
    private static int SkipBrackets(string text, int at)
    {
        int depth = 0;
        do
        {
            depth += text[at] switch { '[' => 1, ']' => -1, _ => 0 };
            at += text[at] == '\'' ? 2 : 1;
        }
        while (depth > 0 && at < text.Length);
        return Math.Min(at, text.Length);
    }

    private static int Wrap(int value, int size) => ((value % size) + size) % size;

    private static Token Read(string text, int at)
    {
        if (ReadReference(text, at) is { } reference)
        {
            return reference;
        }

        int afterName = text.Skip(at, FormulaText.IsNameCharacter);
        return text.Has(afterName, '[')
            ? new Token(TokenKind.TablePart, at, SkipBrackets(text, afterName))
            : Tokens.ReadPlain(text, at, ",");
    }

    private static Reference? ReadReference(string text, int start)
    {
        (string? sheet, int at) = ReadSheet(text, start);
        if (ReadCorner(text, at) is not { } first)
        {
            return null;
        }

        if (text.Has(first.End, ':'))
        {
            (string? secondSheet, int secondAt) = ReadSheet(text, first.End + 1);
            bool isSameSheet =
                secondSheet is null || sheet is null || secondSheet.Equals(sheet, StringComparison.OrdinalIgnoreCase);
            if (isSameSheet && ReadCorner(text, secondAt) is { } second && second.IsLike(first))
            {
                return new Reference(start, second.End, sheet ?? secondSheet, first, second, ":");
            }
        }

        return first.IsCell ? new Reference(start, first.End, sheet, first, null, ":") : null;
    }

    /// <summary>Null for the start of a longer name, and for a function such as <c>LOG10(</c>.</summary>
    private static Corner? ReadCorner(string text, int at) =>
        Corner.Read(text, at) is { } corner
            && (corner.End == text.Length
                || !(FormulaText.IsNameCharacter(text[corner.End]) || text[corner.End] is '(' or '[' or '!'))
            ? corner
            : null;

    /// <summary>
    /// Reads <c>Sales!</c>, <c>'My sheet'!</c>, <c>Jan:Mar!</c>, <c>[1]Sales!</c> or the <c>#REF!</c> of a deleted
    /// sheet.
    /// </summary>
    private static (string? Sheet, int End) ReadSheet(string text, int start)
    {
        int name = text.AsSpan(start) switch
        {
            ['[', ..] => SkipBrackets(text, start),
            ['#', ..] => start + 1,
            _ => start,
        };
        int end = SkipSheetName(text, name);
        if (end > start && text.Has(end, ':') && ReadCorner(text, start) is not { IsCell: true })
        {
            end = SkipSheetName(text, end + 1);
        }

        return end > start && text.Has(end, '!') ? (FormulaText.Unquote(text[start..end]), end + 1) : (null, start);
    }

    private static int SkipSheetName(string text, int at) =>
        text.Has(at, '\'') ? text.SkipQuoted(at) : text.Skip(at, FormulaText.IsNameCharacter);
}
