using Rowcast.Expressions.Nodes;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Expressions.Syntax;

/// <summary>Finds the quotes that were meant for a shell, or for SQL, and that here make a string.</summary>
internal static class StrayQuotes
{
    public const string Code = "quoted-expression";

    public const string Unpaired = "this quote has no partner; " + Advice;

    /// <summary>The two places from which single quotes reach us.</summary>
    public const string Advice = "around an expression, put double quotes in cmd.exe and none in an --options file";

    /// <summary>Why an expression is unlikely to be what was meant, or null.</summary>
    public static string? Doubt(string text, Node root, Parser parser, Needs needs, Table table)
    {
        if (root is Constant { IsQuoted: true } whole)
        {
            bool isInSingleQuotes = text.TrimStart().StartsWith('\'');
            return ReadsColumn(whole.Spelling, table) && (isInSingleQuotes || IsExpression(whole.Spelling))
                ? $"{VisibleText.Quote(whole.Spelling)} is in quotes, so it is text and is not worked out; {Advice}"
                : null;
        }

        if (parser.StringsAsTests.Find(IsAlwaysTrue) is { } test)
        {
            return $"the string {VisibleText.Quote(test)} beside && or || is always true; "
                + "write a whole comparison on each side";
        }

        return !needs.Row && parser.ComparedStrings.Find(table.Names.Contains) is { } name
            ? $"{VisibleText.Quote(name)} is a string, so no column is compared; write ${{{VisibleText.Shorten(name)}}}"
            : null;
    }

    /// <summary>A script may well put "0" or "1" there, as a switch.</summary>
    private static bool IsAlwaysTrue(string text) => !text.All(char.IsAsciiDigit);

    /// <summary>Whether a <c>$</c> comes before a column's name. Before a digit it may be a price.</summary>
    private static bool ReadsColumn(string text, Table table) => text.Split('$').Skip(1).Select(NameAtStart)
        .Any(name => name is [not (>= '0' and <= '9'), ..] && table.Find(name) >= 0);

    private static string NameAtStart(string text) =>
        text.StartsWith('{') ? text[1..].Split('}')[0] : string.Concat(text.TakeWhile(Scanner.IsNamePart));

    private static bool IsExpression(string text)
    {
        try
        {
            Expression.CheckSyntax(text, subject: "");
            return true;
        }
        catch (RowcastException)
        {
            return false;
        }
    }
}
