using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;

namespace Rowcast.Writing.Printf;

/// <summary>Splits a format into conversions and fixed text, and refuses what is wrong whatever the table.</summary>
internal sealed class FormatParser
{
    private const string Letters = "diouxXfFeEgGaAcsbq";

    private readonly PrintfRules _rules;
    private readonly byte[] _text;
    private int _at;
    private int _start;
    private int _columnsTaken;

    private FormatParser(string format, PrintfRules rules)
    {
        _rules = rules;
        _text = Encoding.UTF8.GetBytes(format);
    }

    private char Next => _at < _text.Length ? (char)_text[_at] : '\0';

    private string Place =>
        $"{_rules.Subject}: {VisibleText.Quote(_text.AsSpan(_start.._at))} at character "
            + $"{Characters.Count(_text.AsSpan(0, _start)) + 1}";

    public static (List<Directive> Directives, byte[] Tail) Parse(string format, PrintfRules rules) =>
        new FormatParser(format, rules).ReadAll();

    private (List<Directive>, byte[]) ReadAll()
    {
        List<Directive> directives = [];
        var fixedText = new OutputBuffer();
        while (_at < _text.Length && !_text.AsSpan(_at).StartsWith(@"\c"u8))
        {
            _start = _at;
            if (Next == '\\')
            {
                _at += Backslashes.Expand(_text.AsSpan(_at), isInCell: false, _rules, fixedText, out string? fault);
                Require(fault is null, fault!);
            }
            else if (Take('%') && !Take('%'))
            {
                directives.Add(ReadDirective(fixedText.Written.ToArray()));
                fixedText.Clear();
            }
            else
            {
                fixedText.Write(_text[_start]);
                _at = Math.Max(_at, _start + 1);
            }
        }

        return (directives, fixedText.Written.ToArray());
    }

    private Directive ReadDirective(byte[] before)
    {
        Accessor? value = ReadAccessor();
        Style style = ReadFlags();
        Accessor? widthColumn = ReadSize(out int width);
        int precision = -1;
        Accessor? precisionColumn = Take('.') ? ReadSize(out precision) : null;
        while (Next is 'h' or 'l' or 'L' or 'j' or 'z' or 't')
        {
            _at++;
        }

        Require(
            _at < _text.Length,
            "the conversion has no letter; end it with one such as s, d or f, or write %% for a percent sign");
        var spec = new Spec(Next, style, width, precision);
        _at += Characters.Take(_text.AsSpan(_at), 1).Length;
        Require(
            Letters.Contains(spec.Letter),
            $"there is no such conversion; use one of the letters {Letters}, or %% for a percent sign");
        Style unfit = style & UnfitFlags(spec.Letter);
        if (unfit != 0)
        {
            throw Fault(
                $"the flag {Spec.FlagCharacters[int.TrailingZeroCount((int)unfit)]} does not apply to %{spec.Letter}; "
                + $"remove it");
        }

        Require(spec.Letter != 'c' || precision < 0, "%c takes no precision; use %s for more than one character");
        return new Directive(before, Place, spec, value ?? NextColumn(), widthColumn, precisionColumn);
    }

    private static Style UnfitFlags(char letter) => letter switch
    {
        'd' or 'i' or 'u' => Style.Alternate,
        'o' or 'x' or 'X' or 'e' or 'E' or 'a' or 'A' => Style.Grouped,
        's' or 'c' or 'b' or 'q' => Style.Alternate | Style.Zeros | Style.Grouped,
        _ => Style.None,
    };

    private Style ReadFlags()
    {
        Style style = Style.None;

        // The flag I asks for the locale's own digits, which are the usual ones here.
        for (; Next == 'I' || Spec.FlagCharacters.Contains(Next); _at++)
        {
            style |= Next == 'I' ? Style.None : (Style)(1 << Spec.FlagCharacters.IndexOf(Next));
        }

        return style;
    }

    private Accessor? ReadSize(out int size)
    {
        size = 0;
        if (Take('*'))
        {
            return ReadAccessor() ?? NextColumn();
        }

        size = ReadNumber();
        Require(size <= Spec.Largest, $"a width or precision can be at most {Spec.Largest.Spelt()}");
        return null;
    }

    private Accessor? ReadAccessor()
    {
        int start = _at;
        if (Take('{'))
        {
            int length = _text.AsSpan(_at).IndexOf((byte)'}');
            _at = length < 0 ? _text.Length : _at + length + 1;
            Require(length >= 0, "the column's name has no end; close it with }");
            return new Accessor(0, Encoding.UTF8.GetString(_text, start + 1, length));
        }

        int number = ReadNumber();
        if (_at > start && Take('$'))
        {
            return new Accessor(number);
        }

        _at = start;
        return null;
    }

    private Accessor NextColumn() => _rules.WhyColumnIsNeeded is { } why ? throw Fault(why) : new(++_columnsTaken);

    private int ReadNumber()
    {
        long number = 0;
        for (; char.IsAsciiDigit(Next); _at++)
        {
            number = Math.Min((number * 10) + (Next - '0'), int.MaxValue);
        }

        return (int)number;
    }

    private bool Take(char expected)
    {
        bool isNext = Next == expected;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw Fault(otherwise);
        }
    }

    private RowcastException Fault(string problem) => RowcastException.Usage($"{Place}: {problem}");
}
