using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rowcast.Classic.CsvFix.Matching;

/// <summary>What a pattern is for, which decides what its backslashes and misplaced repeats mean.</summary>
internal enum PatternUse
{
    /// <summary>
    /// <c>\( \)</c> is a group and <c>\1</c> recalls it, <c>\t</c> is a tab, and a stray repeat is text.
    /// </summary>
    Editing,

    /// <summary><c>\( \)</c> does nothing, any other escape is its character, and a stray repeat is an error.</summary>
    Searching,
}

/// <summary>
/// A regular expression in CSVfix's syntax, where only <c>. * + ? [ ] ^ $</c> and the backslash are special, put into
/// .NET's. That engine works on UTF-16, so the translation keeps surrogate pairs whole.
/// </summary>
internal sealed class BasicPattern
{
    private const string Surrogates = @"\uD800-\uDFFF";
    private const string AnyPair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";

    /// <summary>
    /// Only so many groups can be recalled. Nested ones that capture take the engine a time out of all proportion.
    /// </summary>
    private const int CapturedGroups = 9;

    /// <summary>
    /// No engine matches a recalled group in linear time, so such a pattern gets this long for each match.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly string _text;
    private readonly PatternUse _use;
    private readonly List<string> _pieces = [];
    private readonly Func<string, RowcastException> _fault;
    private int _at;
    private int _groups;
    private int _depth;
    private bool _recallsGroups;

    public BasicPattern(string text, PatternUse use, Func<string, RowcastException> fault)
    {
        (_text, _use, _fault) = (text, use, fault);
        while (_at < text.Length)
        {
            if (Next(_pieces.LastOrDefault()) is { } piece)
            {
                _pieces.Add(piece);
            }
        }

        if (_depth > 0)
        {
            throw fault(@"a \( has no \)");
        }
    }

    /// <summary>A pattern that matches just this text.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(character => @".*+?[^$\".Contains(character) ? $@"\{character}" : $"{character}"));

    public Regex CreateRegex(bool ignoresCase)
    {
        RegexOptions options = RegexOptions.CultureInvariant | (ignoresCase ? RegexOptions.IgnoreCase : 0);
        try
        {
            return _recallsGroups
                ? new Regex(string.Concat(_pieces), options, Patience)
                : new Regex(string.Concat(_pieces), options | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            throw _fault("the pattern is too long; split it into several");
        }
    }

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

    /// <summary>Null where nothing is to be added.</summary>
    private string? Next(string? previous)
    {
        Rune character = Take();
        return character.Value switch
        {
            '.' => $"(?:[^{Surrogates}]|{AnyPair})",
            '[' => Bracket(),
            '^' when previous is null or "(" or "(?:" => @"\A",
            '$' when _text.AsSpan(_at) is [] or ['\\', ')', ..] => @"\z",
            '*' or '+' or '?' => Repeat(character, previous),
            '\\' when _at < _text.Length => Escaped(Take()),
            '\\' when _use == PatternUse.Searching => throw _fault(@"it ends in a backslash; \\ is that character"),
            _ => Literal(character),
        };
    }

    private string? Repeat(Rune sign, string? previous)
    {
        bool isFirst = previous is null or "(" or "(?:" or @"\A", isSecond = previous is "*" or "+" or "?";
        if (!isFirst && !isSecond)
        {
            return sign.ToString();
        }

        if (_use == PatternUse.Searching)
        {
            throw _fault($@"a {sign} has nothing to repeat; \{sign} is the character itself");
        }

        if (isFirst)
        {
            return Literal(sign);
        }

        // Two kinds of repeat together allow any number.
        _pieces[^1] = previous == sign.ToString() ? previous : "*";
        return null;
    }

    private Rune Unescape(Rune character) =>
        _use == PatternUse.Editing && character.IsAscii ? new Rune(Unescape((char)character.Value)) : character;

    private string? Escaped(Rune character)
    {
        if (_use == PatternUse.Searching)
        {
            return character.Value is '(' or ')' ? null : Literal(character);
        }

        switch (character.Value)
        {
            case '(':
                (_groups, _depth) = (_groups + 1, _depth + 1);
                return _groups <= CapturedGroups ? "(" : "(?:";
            case ')':
                return --_depth >= 0 ? ")" : throw _fault(@"a \) has no \(");
            case >= '1' and <= '9':
                _recallsGroups = true;
                return $@"\k<{RequireGroup((char)character.Value)}>";
            default:
                return Literal(Unescape(character));
        }
    }

    private Rune TakeMember()
    {
        if (_at == _text.Length)
        {
            throw _fault(@"a [ has no ]; \[ is the character itself");
        }

        Rune character = Take();
        return character.Value == '\\' && _at < _text.Length ? Unescape(Take()) : character;
    }

    /// <summary>A - at either end stands for itself, and in an edit so does a ] that comes first.</summary>
    private string Bracket()
    {
        bool isNegated = _text.AsSpan(_at).StartsWith('^');
        _at += isNegated ? 1 : 0;
        if (_use == PatternUse.Searching && _text.AsSpan(_at).StartsWith(']'))
        {
            throw _fault(@"there is nothing in the brackets; \] is the character itself");
        }

        var members = new StringBuilder();
        List<string> choices = [];
        for (int start = _at; _at == start || !_text.AsSpan(_at).StartsWith(']');)
        {
            Rune first = TakeMember(), last = first;
            if (_text.AsSpan(_at) is ['-', not ']', ..])
            {
                _at++;
                last = TakeMember();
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

        _at++;
        if (isNegated)
        {
            choices.AddRange($"[^{members}{Surrogates}]", AnyPair);
        }
        else if (members.Length > 0)
        {
            choices.Add($"[{members}-[{Surrogates}]]");
        }

        return $"(?:{string.Join('|', choices)})";
    }
}
