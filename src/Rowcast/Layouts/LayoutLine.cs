using System.Text;
using Rowcast.Expressions;
using Rowcast.Reporting;
using Rowcast.Writing.Xml;

namespace Rowcast.Layouts;

/// <summary>
/// Parses one line of a layout. A word's place alone says whether it is a keyword, so a column may have any name.
/// </summary>
internal sealed class LayoutLine(LayoutPlace place, string text)
{
    private const string ValueKinds = "a column, a \"literal\" or an (expression)";

    private int _at;

    private ReadOnlySpan<char> Rest => text.AsSpan(_at);

    public LayoutNode Parse()
    {
        string keyword = Word();
        if (keyword == "tag")
        {
            return Tag();
        }

        if (keyword is not ("text" or "cdata"))
        {
            string mend = keyword == "attrib" ? "; put attrib on its tag's line" : "";
            throw place.Error($"a line starts with tag, text or cdata, not {VisibleText.Quote(keyword)}{mend}");
        }

        var node = new LayoutText(place, Value(keyword), isCdata: keyword == "cdata");
        return HasMore()
            ? throw place.Error(
                $"{keyword} takes one value, but {VisibleText.Quote(text[_at..])} follows; "
                + $"a name with spaces goes in {{braces}}")
            : node;
    }

    private LayoutTag Tag()
    {
        var tag = new LayoutTag(place, Name("tag"));
        while (HasMore())
        {
            switch (Word())
            {
                case "group" or "each" when tag.Repeats:
                    throw place.Error("a tag takes one group or one each; list several columns as in: group a,b");
                case "group":
                    tag.Keys.AddRange(Keys());
                    break;
                case "each":
                    tag.IsEach = true;
                    break;
                case "if":
                    tag.Condition = tag.Condition is null
                        ? Condition()
                        : throw place.Error("a tag takes one if; join the conditions with &&");
                    break;
                case "attrib":
                    string name = Name("attrib");
                    tag.Attributes.Add(new LayoutAttribute(name, Value($"attrib {VisibleText.Shorten(name)}")));
                    break;
                case string other:
                    string mend = other is "text" or "cdata" ? $"{other} goes on a line of its own, indented"
                        : other[0] == '#' ? "a comment takes a line of its own" : "a name with spaces goes in {braces}";
                    throw place.Error($"expected group, each, if or attrib, not {VisibleText.Quote(other)}; {mend}");
            }
        }

        return tag;
    }

    private string Name(string keyword) => HasMore() ? Word() : throw place.Error($"{keyword} needs a name");

    private string Condition() =>
        HasMore() && Rest[0] == '('
            ? Checked(Parenthesised())
            : throw place.Error("if needs an (expression) in parentheses");

    private IEnumerable<LayoutValue> Keys()
    {
        do
        {
            yield return HasMore() && Rest[0] is not (',' or '"' or '(')
                ? Column(inList: true)
                : throw place.Error(
                    "group needs columns, as in: group a,b; to group by an expression, make it a column with --add");
        }
        while (HasMore() && Take(','));
    }

    private LayoutValue Value(string keyword)
    {
        if (!HasMore())
        {
            throw place.Error($"{keyword} needs {ValueKinds}");
        }

        LayoutValue value = Rest switch
        {
            ['"', ..] => new(ValueSource.Literal, Quoted()),
            ['(', ..] => new(ValueSource.Expression, Checked(Parenthesised())),
            _ when Take("count(") => new(ValueSource.Expression, Checked($"count({Arguments()})")),
            _ when Take("sum(") => new(ValueSource.Expression, Checked($"sum({Arguments()})")),
            _ when Take("first(") => new(ValueSource.Expression, Checked($"first({Arguments()})")),
            _ => Column(inList: false),
        };
        return Rest is [] or [' ' or '\t', ..]
            ? value
            : throw place.Error(
                $"{VisibleText.Quote(Word())} follows a value without a space; "
                + $"a whole (expression) goes in parentheses");
    }

    private LayoutValue Column(bool inList)
    {
        if (Take('{'))
        {
            string name = Rest.IndexOf('}') is >= 0 and int length
                ? Next(length)
                : throw place.Error("a { has no }; close the column's name");
            _at++;
            return new LayoutValue(ValueSource.ColumnName, name);
        }

        string word = Word(inList ? " \t," : " \t");
        if (!word.All(char.IsAsciiDigit))
        {
            return new LayoutValue(ValueSource.ColumnName, word);
        }

        return int.TryParse(word, out int number) && number is >= 1 and <= Limits.Columns
            ? new LayoutValue(ValueSource.ColumnNumber, word)
            : throw place.Error(
                $"columns are numbered from 1 to {Limits.Columns.Spelt()}; "
                + $"for the text {VisibleText.Shorten(word)}, put it in quotes");
    }

    private string Quoted()
    {
        var literal = new StringBuilder();
        for (_at++; !Take('"'); _at += Rest[0] == '\\' ? 2 : 1)
        {
            literal.Append(Rest switch
            {
                [] => throw place.Error("a literal has no closing quote; end it with \""),
                ['\\', 'n', ..] => '\n',
                ['\\', 't', ..] => '\t',
                ['\\', '\\' or '"' or '\'', ..] => Rest[1],
                ['\\', ..] => throw place.Error(@"a literal knows \n, \t, \"" and \\; write \\ for a backslash"),
                _ => Rest[0],
            });
        }

        XmlEscaper.Text.Escape(literal.ToString(), out bool isIntact);
        return isIntact
            ? literal.ToString()
            : throw place.Error("a literal has a control character that XML cannot hold; remove it");
    }

    private string Arguments()
    {
        _at--;
        return Parenthesised();
    }

    private string Parenthesised() =>
        Expression.EndOfParenthesised(Rest) is > 0 and int length
            ? Next(length)[1..^1]
            : throw place.Error("a ( has no ); close the expression on this line");

    private string Checked(string expression) => place.Blame(() =>
    {
        Expression.CheckSyntax(expression, place.ToString(), allowsTotals: true);
        return expression;
    });

    private bool HasMore()
    {
        _at = text.Length - Rest.TrimStart(" \t").Length;
        return !Rest.IsEmpty;
    }

    private string Word(string ends = " \t") =>
        Next(Rest.IndexOfAny(ends) is >= 0 and int length ? length : Rest.Length);

    private string Next(int length) => text[_at..(_at += length)];

    private bool Take(char mark) => Take([mark]);

    private bool Take(ReadOnlySpan<char> start)
    {
        bool isThere = Rest.StartsWith(start);
        _at += isThere ? start.Length : 0;
        return isThere;
    }
}
