using System.Globalization;
using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Reporting;

namespace Rowcast.Expressions.Syntax;

/// <summary>Builds an expression's nodes by precedence climbing.</summary>
internal sealed class Parser(Scanner scanner, Binder binder)
{
    private int _depth;

    /// <summary>The strings that stand alone beside <c>&amp;&amp;</c> or <c>||</c>.</summary>
    public List<string> StringsAsTests { get; } = [];

    /// <summary>The strings that are the left side of a comparison.</summary>
    public List<string> ComparedStrings { get; } = [];

    public Node ParseAll()
    {
        Node root = Parse(Level.Sequence);
        return scanner.Rest.IsEmpty ? root : throw Unexpected();
    }

    /// <summary>The operators of one level are of one kind, in whatever order a language has the levels.</summary>
    private static Node Combine(Operator operation, Node first, Link[] links) =>
        Language.Standard.LevelOf(operation) switch
        {
            Level.Sequence => new Sequence(Link.Operands(first, links)),
            Level.Or or Level.And => new Logic(first, links),
            Level.Comparison => new Comparison(first, links),
            Level.Join => new Concatenation(Link.Operands(first, links)),
            _ => new Arithmetic(first, links),
        };

    private Node Parse(Level loosest)
    {
        Node node = ParseSigned();
        while (NextOperator() is (Operator operation, Level level, _) && level >= loosest)
        {
            List<Link> links = [];
            while (NextOperator() is { } next && next.Level == level)
            {
                scanner.Position += next.Length;
                scanner.SkipSpaces();
                if (level != Level.Sequence || !scanner.Rest.IsEmpty)
                {
                    links.Add(new Link(next.Operator, Parse(level + 1)));
                }
            }

            NoteStrings(level, node, links);
            node = Combine(operation, node, [.. links]);
        }

        return node;
    }

    private void NoteStrings(Level level, Node first, List<Link> links)
    {
        if (level == Level.Comparison && first is Constant { IsQuoted: true } left)
        {
            ComparedStrings.Add(left.Spelling);
        }

        foreach (Node operand in level is Level.Or or Level.And ? Link.Operands(first, [.. links]) : [])
        {
            if (operand is Constant { IsQuoted: true } test)
            {
                StringsAsTests.Add(test.Spelling);
            }
        }
    }

    private (Operator Operator, Level Level, int Length)? NextOperator()
    {
        scanner.SkipSpaces();
        (Operator operation, int length) = scanner.Rest switch
        {
            [';', ..] => (Operator.Then, 1),
            ['|', '|', ..] => (Operator.Or, 2),
            ['&', '&', ..] => (Operator.And, 2),
            ['=', '=', ..] => (Operator.Equal, 2),
            ['!', '=', ..] or ['<', '>', ..] => (Operator.Unequal, 2),
            ['<', '=', ..] => (Operator.LessOrEqual, 2),
            ['>', '=', ..] => (Operator.GreaterOrEqual, 2),
            ['<', ..] => (Operator.Less, 1),
            ['>', ..] => (Operator.Greater, 1),
            ['.', ..] => (Operator.Join, 1),
            ['+', ..] => (Operator.Add, 1),
            ['-', ..] => (Operator.Subtract, 1),
            ['*', ..] => (Operator.Multiply, 1),
            ['/', ..] => (Operator.Divide, 1),
            ['%', ..] => (Operator.Remainder, 1),
            _ => (default, 0),
        };
        return length == 0 ? null : (operation, binder.Language.LevelOf(operation), length);
    }

    private Node ParseSigned()
    {
        string signs = scanner.TakeWhile(character => character is '-' or '+' || char.IsWhiteSpace(character));
        Node operand = ParseOperand();
        return string.IsNullOrWhiteSpace(signs)
            ? operand
            : new Arithmetic(
                new Constant("0"),
                [new Link(signs.AsSpan().Count('-') % 2 == 0 ? Operator.Add : Operator.Subtract, operand)]);
    }

    private Node ParseOperand()
    {
        int at = scanner.Position;
        switch (scanner.Rest)
        {
            case ['(', ..]:
                Open();
                Node inner = Parse(Level.Sequence);
                Close(at);
                return Guarded(inner);
            case ['"' or '\'', ..]:
                return new Constant(scanner.TakeEnclosed()) { IsQuoted = true };
            case [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..]:
                return new Constant(scanner.TakeNumber());
            case ['$', ..]:
                scanner.Position++;
                return ParseVariable(at);
            case [char first, ..] when char.IsLetter(first) || first == '_':
                return ParseCall(scanner.TakeWhile(Scanner.IsNamePart), at);
            default:
                throw MissingValue();
        }
    }

    private Node ParseVariable(int at) =>
        scanner.Rest is ['{', ..] ? binder.Variable(scanner.TakeEnclosed(), isBraced: true, at)
        : scanner.TakeWhile(Scanner.IsNamePart) is { Length: > 0 } name ? binder.Variable(name, isBraced: false, at)
        : throw scanner.Error(at, "no column follows this $; write $2, $price or ${Unit Price}");

    private Node ParseCall(string name, int at)
    {
        int opening = scanner.SkipSpaces();
        if (scanner.Rest is not ['(', ..])
        {
            return binder.Language.BindWord(name) ?? throw BareWord(name, at);
        }

        Open();
        if (name.ToLowerInvariant() is "count" or "sum" or "first")
        {
            return ParseTotal(name.ToLowerInvariant(), at, opening);
        }

        Function function = binder.Function(name, at);
        List<(Node, int)> arguments = [];
        for (bool hasMore = scanner.Rest is not [')', ..]; hasMore; hasMore = scanner.Take(','))
        {
            int place = scanner.SkipSpaces();
            arguments.Add((Parse(Level.Sequence), place));
        }

        Close(opening);
        return Guarded(binder.Invoke(function, arguments, at));
    }

    private Node ParseTotal(string name, int at, int opening)
    {
        Node total = name == "first"
            ? binder.First(at, ParseSummand)
            : binder.Total(name, at, name == "sum" ? ParseSummand : null);
        if (scanner.Rest is [',', ..] || (name == "count" && scanner.Rest is [not ')', ..]))
        {
            string usage = name == "first" ? "first(column)" : "count() or sum(column)";
            throw scanner.Error(scanner.Position, $"{name} is given too many arguments; write {usage}");
        }

        Close(opening);
        return total;
    }

    /// <summary>A column alone needs no dollar sign here, as elsewhere in a layout.</summary>
    private Node ParseSummand()
    {
        int at = scanner.Position;
        bool isBraced = scanner.Rest is ['{', ..];
        string name = isBraced
            ? scanner.TakeEnclosed()
            : scanner.TakeWhile(character => Scanner.IsNamePart(character) || character == '-');
        scanner.SkipSpaces();
        if (name is [not '-', ..] && scanner.Rest is [')', ..])
        {
            return binder.Variable(name, isBraced, at);
        }

        scanner.Position = at;
        return Parse(Level.Sequence);
    }

    private Node Guarded(Node node) =>
        (_depth + 1) % StackGuard.Interval == 0 && node is not (Constant or CellAt) ? new StackGuard(node) : node;

    private void Open()
    {
        StackGuard.RequireRoom();
        if (++_depth > Limits.Nesting)
        {
            throw scanner.Error(
                scanner.Position,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"parentheses are nested more than {Limits.Nesting:N0} deep; use fewer"));
        }

        scanner.Position++;
        scanner.SkipSpaces();
    }

    private void Close(int opening)
    {
        _depth--;
        if (!scanner.Take(')'))
        {
            throw scanner.Rest.IsEmpty ? scanner.Error(opening, "this ( is never closed; add a )") : Unexpected();
        }
    }

    private RowcastException BareWord(string word, int at) => scanner.Error(
        at,
        binder.Language.Functions.Named(word) is { Name: not "date" } function
            ? $"{VisibleText.Quote(word)} is not a value; "
                + $"write {function.Usage} for the function, or ${word} for a column"
            : $"{VisibleText.Quote(word)} is not a value; "
                + $"write ${VisibleText.Shorten(word)} for a column, or put text in quotes");

    private RowcastException MissingValue() => scanner.Error(scanner.Position, scanner.Rest switch
    {
        ['!', not '=', ..] => "! is not an operator; write not(...)",
        ['{', ..] => "a column's name needs a $ here; write ${...}",
        ['\u201C' or '\u201D' or '\u2018' or '\u2019' or '`', ..] =>
            "this is not a quote that starts a string; use \" or '",

        // In double quotes, a shell replaces $price with nothing.
        _ when !binder.Needs.Row => "a value is missing here; "
            + "if it was a $column, put the expression in single quotes to keep it from the shell",
        _ => "a value is missing here; give a column, a number or text in quotes",
    });

    private RowcastException Unexpected() => scanner.Error(scanner.Position, scanner.Rest switch
    {
        [')', ..] => "this ) closes nothing; remove it, or add a (",
        ['\'' or '"'] => StrayQuotes.Unpaired,
        [',', ..] => "a comma only separates a function's arguments; write numbers with a point",
        ['=', '~', ..] or ['~', ..] => "this is not an operator; write match(text, regex)",
        ['=', ..] => "= is not an operator; compare with ==",
        ['&', ..] or ['a' or 'A', 'n' or 'N', 'd' or 'D', ' ', ..] =>
            "this is not an operator; write && for \"and\", or . to join text",
        ['|', ..] or ['o' or 'O', 'r' or 'R', ' ', ..] => "this is not an operator; write || for \"or\"",
        ['^', ..] => "there is no operator for powers; multiply, as in $a * $a",
        _ => "an operator is missing here; join text with a point, and write a name with spaces as ${Unit Price}",
    });
}
