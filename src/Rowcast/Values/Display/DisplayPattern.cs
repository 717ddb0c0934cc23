using System.Text;
using Rowcast.Reporting;

namespace Rowcast.Values;

/// <summary>A piece of a pattern: a run of one code, such as <c>mmm</c>, or else text that stands as it is.</summary>
internal readonly record struct PatternPiece(char Code, int Count = 1, string Text = "")
{
    public bool IsText => Code == '\0';

    public static PatternPiece Of(string text) => new('\0', 0, text);
}

/// <summary>
/// A spreadsheet's pattern for numbers or dates, such as <c>#,##0.00</c>. It is read here because the libraries go
/// through a double, and do not give the pieces that an OpenDocument style is made of.
/// </summary>
internal abstract class DisplayPattern(string code)
{
    /// <summary>Excel's limit.</summary>
    private const int LongestCode = 255;

    /// <summary>As it was typed.</summary>
    public string Source => code;

    /// <summary>What its values are.</summary>
    public abstract ColumnType Type { get; }

    /// <summary>As a workbook stores it, with all text in quotes.</summary>
    public abstract string SheetCode { get; }

    /// <exception cref="FormatException">Its message has the fault, a semicolon and advice.</exception>
    public static DisplayPattern Parse(string code)
    {
        List<List<PatternPiece>> sections = Split(code, quote: '"');
        return sections[0].Exists(piece => char.ToLowerInvariant(piece.Code) is 'y' or 'm' or 'd' or 'h' or 's')
            ? MomentPattern.OfSheet(code, sections[0])
            : new NumberPattern(code, sections);
    }

    /// <summary>The sections between semicolons, each in pieces.</summary>
    public static List<List<PatternPiece>> Split(string code, char quote)
    {
        if (code.Length > LongestCode || code.Any(character => char.IsControl(character) || character >= '\uFFFE'))
        {
            throw Fault(code, $"is longer than {LongestCode} characters, or has a control character");
        }

        List<List<PatternPiece>> sections = [[]];
        for (int at = 0; at < code.Length;)
        {
            if (code[at] == ';')
            {
                sections.Add([]);
                at++;
                continue;
            }

            (PatternPiece piece, at) = Read(code, at, quote);
            sections[^1].Add(piece);
        }

        return sections;
    }

    public static FormatException Fault(string code, string problem) => new(
        $"{VisibleText.Quote(code)} {problem}; write a pattern such as #,##0.00, 0.0% or d mmm yyyy, "
        + "with any other text in double quotes");

    /// <summary>Joins the texts that follow one another.</summary>
    protected static PatternPiece[] Joined(IEnumerable<PatternPiece> pieces)
    {
        List<PatternPiece> joined = [];
        foreach (PatternPiece piece in pieces.Where(piece => !piece.IsText || piece.Text.Length > 0))
        {
            if (piece.IsText && joined is [.., { IsText: true } last])
            {
                joined[^1] = PatternPiece.Of(last.Text + piece.Text);
            }
            else
            {
                joined.Add(piece);
            }
        }

        return [.. joined];
    }

    protected static string Quoted(string text) =>
        text.Length == 0 ? "" : $"\"{text.Replace("\"", "\"\\\"\"", StringComparison.Ordinal)}\"";

    private static (PatternPiece Piece, int End) Read(string code, int at, char quote)
    {
        char first = code[at];
        if (first == quote || first == '[')
        {
            int end = code.IndexOf(first == '[' ? ']' : quote, at + 1);
            string inside = end > 0 ? code[(at + 1)..end] : throw Fault(code, $"has a {first} without its end");
            return (PatternPiece.Of(first == quote ? inside : Bracketed(code, inside)), end + 1);
        }

        if (first is '\\' or '_' or '*' && at + 1 < code.Length)
        {
            int end = at + 1 + (Rune.TryGetRuneAt(code, at + 1, out Rune next) ? next.Utf16SequenceLength : 1);
            return (PatternPiece.Of(first == '\\' ? code[(at + 1)..end] : ""), end);
        }

        if (code.AsSpan(at).StartsWith("AM/PM", StringComparison.OrdinalIgnoreCase))
        {
            return (new PatternPiece(MomentPattern.HalfDay), at + "AM/PM".Length);
        }

        int count = char.IsAsciiLetter(first) ? code.Skip(at).TakeWhile(same => same == first).Count() : 1;
        bool isCode = char.IsAsciiLetter(first) || first is '0' or '#' or '?' or '.' or ',' or '%' or '@';
        return (isCode ? new PatternPiece(first, count) : PatternPiece.Of(first.ToString()), at + count);
    }

    /// <summary>A currency as in <c>[$€-407]</c> is text, and a colour is nothing.</summary>
    private static string Bracketed(string code, string inside) => inside.ToUpperInvariant() switch
    {
        ['$', ..] => inside[1..].Split('-')[0],
        "RED" or "BLUE" or "GREEN" or "BLACK" or "WHITE" or "CYAN" or "MAGENTA" or "YELLOW" => "",
        _ => throw Fault(code, $"has [{VisibleText.Shorten(inside)}], which is not supported"),
    };
}
