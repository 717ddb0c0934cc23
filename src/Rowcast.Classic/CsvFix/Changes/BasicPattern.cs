using System.Globalization;
using System.Text;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>
/// A regular expression in the basic syntax, where only <c>. * [ ] ^ $ \( \)</c> and <c>\1</c> to <c>\9</c> are
/// special, put into .NET's. That engine works on UTF-16, so the translation keeps surrogate pairs whole.
/// </summary>
internal sealed class BasicPattern
{
    private const string Surrogates = @"\uD800-\uDFFF";
    private const string AnyPair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";

    /// <summary>
    /// Only so many groups can be recalled. Nested ones that capture take the engine a time out of all proportion.
    /// </summary>
    private const int CapturedGroups = 9;

    private readonly string _text;
    private readonly Func<string, RowcastException> _fault;
    private int _at;
    private int _groups;
    private int _depth;

    public BasicPattern(string text, Func<string, RowcastException> fault)
    {
        (_text, _fault) = (text, fault);
        List<string> pieces = [];
        while (_at < text.Length)
        {
            pieces.Add(Next(pieces.LastOrDefault()));
        }

        Translation = _depth == 0 ? string.Concat(pieces) : throw fault(@"a \( has no \)");
    }

    public string Translation { get; }

    public bool RecallsGroups { get; private set; }

    /// <summary>What a character means after a backslash.</summary>
    public static char Unescape(char character) =>
        character switch { 't' => '\t', 'n' => '\n', 'r' => '\r', _ => character };

    public int RequireGroup(char digit) =>
        digit - '0' <= _groups
            ? digit - '0'
            : throw _fault($@"\{digit} recalls a group that is not there; mark one with \( and \)");

    private static string Code(char character) =>
        string.Create(CultureInfo.InvariantCulture, $@"\u{(int)character:X4}");

    private static string Literal(Rune character) => $"(?:{string.Concat(character.ToString().Select(Code))})";

    private Rune Take()
    {
        Rune.DecodeFromUtf16(_text.AsSpan(_at), out Rune character, out int length);
        _at += length;
        return character;
    }

    private string Next(string? previous)
    {
        Rune character = Take();
        return character.Value switch
        {
            '.' => $"(?:[^{Surrogates}]|{AnyPair})",
            '[' => Bracket(),
            '^' when previous is null or "(" or "(?:" => @"\A",
            '$' when _text.AsSpan(_at) is [] or ['\\', ')', ..] => @"\z",
            '*' when previous is "*" or "" => "",
            '*' when previous is not (null or "(" or "(?:" or @"\A") => "*",
            '\\' when _at < _text.Length => Escaped(Take()),
            _ => Literal(character),
        };
    }

    private string Escaped(Rune character)
    {
        switch (character.Value)
        {
            case '(':
                (_groups, _depth) = (_groups + 1, _depth + 1);
                return _groups <= CapturedGroups ? "(" : "(?:";
            case ')':
                return --_depth >= 0 ? ")" : throw _fault(@"a \) has no \(");
            case >= '1' and <= '9':
                RecallsGroups = true;
                return $@"\k<{RequireGroup((char)character.Value)}>";
            default:
                return Literal(character.IsAscii ? new Rune(Unescape((char)character.Value)) : character);
        }
    }

    /// <summary>A ] that comes first, a - at either end and a backslash stand for themselves.</summary>
    private string Bracket()
    {
        bool isNegated = _text.AsSpan(_at).StartsWith('^');
        _at += isNegated ? 1 : 0;
        int end = _at < _text.Length ? _text.IndexOf(']', _at + 1) : -1;
        if (end < 0)
        {
            throw _fault(@"a [ has no ]; \[ is the character itself");
        }

        var members = new StringBuilder();
        List<string> choices = [];
        while (_at < end)
        {
            Rune first = Take(), last = first;
            if (_text[_at] == '-' && _at + 1 < end)
            {
                _at++;
                last = Take();
            }

            if (last < first)
            {
                throw _fault("a range in brackets runs backwards");
            }

            if (last.IsBmp)
            {
                members.Append(Code((char)first.Value)).Append('-').Append(Code((char)last.Value));
            }
            else
            {
                choices.Add(
                    first == last && !isNegated
                        ? Literal(first)
                        : throw _fault("a character past U+FFFF cannot be in a range or after [^"));
            }
        }

        _at = end + 1;
        choices.AddRange(
            isNegated
                ? [$"[^{members}{Surrogates}]", AnyPair]
                : members.Length > 0 ? [$"[{members}-[{Surrogates}]]"] : []);
        return $"(?:{string.Join('|', choices)})";
    }
}
