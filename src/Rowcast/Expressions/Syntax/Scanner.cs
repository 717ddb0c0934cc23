using System.Globalization;
using System.Text;
using Rowcast.Reporting;

namespace Rowcast.Expressions.Syntax;

/// <summary>
/// Takes the words and signs of an expression as the parser asks for them, and shows the place of a fault.
/// </summary>
internal sealed class Scanner(string text, string subject)
{
    /// <summary>How many characters a message shows on each side of a fault.</summary>
    private const int Surroundings = 50;

    public int Position { get; set; }

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    /// <summary>The first run of numbers and signs that was more likely meant as a date.</summary>
    public string? UnquotedDate { get; private set; }

    /// <summary>The offset after a string or a name in braces, or -1 if it is not closed.</summary>
    public static int EndOfEnclosed(ReadOnlySpan<char> text, int start)
    {
        char closer = text[start] == '{' ? '}' : text[start];
        for (int at = start + 1; at < text.Length; at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == closer)
            {
                return at + 1;
            }
        }

        return -1;
    }

    public static bool IsNamePart(char character) => char.IsLetterOrDigit(character) || character == '_'
        || char.IsSurrogate(character)
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>Moves to the next word or sign, and gives its offset.</summary>
    public int SkipSpaces() => Position = text.Length - Rest.TrimStart().Length;

    public bool Take(char sign)
    {
        SkipSpaces();
        bool isThere = Rest.StartsWith(sign);
        Position += isThere ? 1 : 0;
        return isThere;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        int start = Position;
        while (Position < text.Length && belongs(text[Position]))
        {
            Position++;
        }

        return text[start..Position];
    }

    /// <summary>A point belongs to the number only before a digit; any other joins text.</summary>
    public string TakeNumber()
    {
        int start = Position;
        UnquotedDate ??= DateAtStart(Rest);
        TakeWhile(char.IsAsciiDigit);
        Position += Rest is ['.', >= '0' and <= '9', ..] ? 1 : 0;
        TakeWhile(char.IsAsciiDigit);
        Position += Rest switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => 1,
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => 2,
            _ => 0,
        };
        TakeWhile(char.IsAsciiDigit);
        return text[start..Position];
    }

    /// <summary>
    /// Takes a string or a name in braces. A backslash that starts no escape stays, as regular expressions need.
    /// </summary>
    public string TakeEnclosed()
    {
        int end = EndOfEnclosed(text, Position);
        bool isName = text[Position] == '{';
        if (end < 0)
        {
            throw Error(Position, WhyUnclosed());
        }

        var content = new StringBuilder();
        for (int at = Position + 1; at < end - 1; at++)
        {
            char? escaped = text[at] != '\\' ? null : text[at + 1] switch
            {
                't' => '\t',
                'n' => '\n',
                'r' => '\r',
                '\\' or '"' or '\'' => text[at + 1],
                '}' when isName => '}',
                _ => null,
            };
            content.Append(escaped ?? text[at]);
            at += escaped is null ? 0 : 1;
        }

        Position = end;
        return content.ToString();
    }

    public RowcastException Error(int at, string message)
    {
        int from = Math.Max(at - Surroundings, 0), to = Math.Min(at + Surroundings, text.Length);
        from -= from > 0 && char.IsLowSurrogate(text[from]) ? 1 : 0;
        to += to < text.Length && char.IsLowSurrogate(text[to]) ? 1 : 0;
        string before = (from > 0 ? "…" : "") + VisibleText.Of(text[from..at]);
        string after = VisibleText.Of(text[at..to]) + (to < text.Length ? "…" : "");
        return RowcastException.Usage(
            $"{subject}: {message}\n  {before}{after}\n  {new string(' ', DisplayWidth.Of(before))}^");
    }

    private string WhyUnclosed() => text[Position] switch
    {
        '{' => "this name has no end; close it with }",

        // What is left of a quoted argument that was split at its spaces.
        '\'' when Position == 0 && text.AsSpan().ContainsAny('$', '(') => StrayQuotes.Unpaired,
        char quote => $"this string has no end; close it with {quote}",
    };

    private static string? DateAtStart(ReadOnlySpan<char> rest)
    {
        const int LongestDate = 10;
        int length = 0;
        while (length <= LongestDate && rest[length..] is [(>= '0' and <= '9') or '-' or '/' or '.', ..])
        {
            length++;
        }

        string run = rest[..length].ToString();
        bool isYearFirst = run.Split('-') is [{ Length: 4 }, { Length: 2 }, { Length: 2 }];
        return isYearFirst || IsYearLast(run.Split('/')) || IsYearLast(run.Split('.')) ? run : null;

        static bool IsYearLast(string[] parts) =>
            parts is [{ Length: 1 or 2 }, { Length: 1 or 2 }, ['1', '9', _, _] or ['2', '0', _, _]];
    }
}
