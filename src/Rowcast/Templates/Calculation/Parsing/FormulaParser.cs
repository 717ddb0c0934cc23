using System.Globalization;
using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>
/// Builds a formula's tree from the tokens by which its references are moved, so that both see the same cells. Each
/// method gives null for what it does not understand.
/// </summary>
/// <param name="text">The formula.</param>
/// <param name="tokens">Its tokens.</param>
/// <param name="binder">Says what its names mean.</param>
/// <param name="cellsOf">Says what the reference with an index means, on each of its sheets.</param>
internal sealed partial class FormulaParser(string text, List<Token> tokens, Binder binder, Func<int, Node[]> cellsOf)
{
    /// <summary>Excel's own limit on nesting.</summary>
    private const int Deepest = 64;

    /// <summary>The operators, from the loosest to the tightest. All group from the left.</summary>
    private static readonly string[] Levels = ["=<>", "&", "+-", "*/", "^"];

    private int _next;

    private int Start => _next < tokens.Count ? tokens[_next].Start : text.Length;

    private TokenKind? Kind => _next < tokens.Count ? tokens[_next].Kind : null;

    public Node? Parse() => Nested() is { } root && Kind is null ? root : null;

    private Node? Nested()
    {
        Node? node = ++binder.Depth <= Deepest ? Binary(level: 0) : null;
        binder.Depth--;
        return node;
    }

    private Node? Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Signed();
        }

        Node? left = Binary(level + 1);
        while (left is not null && Kind == TokenKind.Other && text[Start] is char sign && Levels[level].Contains(sign))
        {
            (Relation relation, int length) = Comparison.ReadOperator(text.AsSpan(Start));
            Take(Math.Max(length, 1));
            left = Binary(level + 1) is not { } right ? null
                : length > 0 ? new Comparing(left, relation, right)
                : sign == '&' ? new Joining(left, right)
                : new Arithmetic(left, sign, right);
        }

        return left;
    }

    /// <summary>A minus binds tighter than a power, and a plus changes nothing, not even a text.</summary>
    private Node? Signed()
    {
        int minuses = 0;
        while (Kind == TokenKind.Other && text[Start] is '+' or '-')
        {
            minuses += Take(1) == "-" ? 1 : 0;
        }

        Node? node = Primary();
        while (node is not null && text.Has(Start, '%'))
        {
            Take(1);
            node = new Arithmetic(node, '/', new Constant(Value.Of(100)));
        }

        return node is null || minuses == 0
            ? node
            : new Arithmetic(node, '*', new Constant(Value.Of(minuses % 2 == 0 ? 1 : -1)));
    }

    private Node? Primary() => Kind switch
    {
        TokenKind.Reference => cellsOf(_next++) is [Node cells] ? cells : null,
        TokenKind.TablePart => binder.TablePart(TakeToken()),
        TokenKind.Open => Call(FunctionArguments.BareName(TakeToken().AsSpan()[..^1])),
        TokenKind.Other => Plain(),
        _ => null,
    };

    private Node? Plain()
    {
        if (Number().Match(text, Start) is { Success: true } number)
        {
            return Take(number.Length) is { } digits
                ? new Constant(Value.Of(double.Parse(digits, CultureInfo.InvariantCulture)))
                : null;
        }

        if (Value.ErrorAt(text, Start) is { } error)
        {
            return Take(error.Length) is null ? null : new Constant(Value.Error(error));
        }

        string word = TakeToken();
        if (text.Has(Start, '!'))
        {
            Take(1);
            return Kind == TokenKind.Other ? binder.Name(TakeToken(), FormulaText.Unquote(word)) : null;
        }

        return word switch
        {
            ['"', .. string inside, '"'] =>
                new Constant(Value.Of(inside.Replace("\"\"", "\"", StringComparison.Ordinal))),
            ['{', ..] => binder.Gap(Value.Unknown("has an array in braces, which Rowcast does not calculate")),
            _ when bool.TryParse(word, out bool truth) => new Constant(Value.Of(truth)),
            _ => FormulaText.IsNameCharacter(word[0]) ? binder.Name(word, sheet: null) : null,
        };
    }

    /// <summary>Without a name, it is a pair of parentheses.</summary>
    private Node? Call(string name)
    {
        List<Node> arguments = [];
        for (bool hasMore = Kind != TokenKind.Close; hasMore; _next += hasMore ? 1 : 0)
        {
            if (Argument(name) is not { } nodes)
            {
                return null;
            }

            arguments.AddRange(nodes);
            hasMore = Kind == TokenKind.Separator && text[Start] != '~';
        }

        if (Kind != TokenKind.Close)
        {
            return null;
        }

        _next++;
        return name.Length > 0 ? binder.Call(name, [.. arguments]) : arguments is [Node inner] ? inner : null;
    }

    private Node[]? Argument(string function)
    {
        if (Kind is TokenKind.Separator or TokenKind.Close)
        {
            bool meansZero = function is "VLOOKUP" or "HLOOKUP" or "MATCH" or "ROUND" or "IF";
            return [new Constant(meansZero ? Value.Of(0) : Value.Disputed)];
        }

        bool isWholeRange = Kind == TokenKind.Reference
            && tokens.ElementAtOrDefault(_next + 1)?.Kind is TokenKind.Separator or TokenKind.Close;
        if (isWholeRange && function is "SUM" or "AVERAGE" or "MIN" or "MAX" or "COUNT" or "COUNTA")
        {
            return cellsOf(_next++);
        }

        return Nested() is { } node ? [node] : null;
    }

    private string TakeToken() => text[Start..tokens[_next++].End];

    /// <summary>
    /// For what the tokeniser has cut into pieces, such as <c>1E+3</c>. Null if no token ends with it.
    /// </summary>
    private string? Take(int length)
    {
        (int start, int end) = (Start, Start + length);
        while (Start < end)
        {
            _next++;
        }

        return tokens[_next - 1].End == end ? text[start..end] : null;
    }

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();
}
