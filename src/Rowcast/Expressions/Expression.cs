using Rowcast.Expressions.Nodes;
using Rowcast.Expressions.Syntax;

namespace Rowcast.Expressions;

/// <summary>
/// An expression whose names are resolved. Threads share it, each with an <see cref="Evaluator"/> of its own.
/// </summary>
internal sealed class Expression
{
    private readonly Node _root;
    private readonly ExpressionScope _scope;

    public Expression(Node root, ExpressionScope scope, Needs needs)
    {
        _root = root;
        _scope = scope;
        UsesRow = needs.Row;
        Columns = [.. needs.Columns.Order()];
        TotalSlots = needs.TotalSlots;
        FirstColumns = needs.FirstColumns;
    }

    /// <summary>Whether every result is a number in canonical form, with a decimal point.</summary>
    public bool IsNumeric => _root.IsNumeric;

    /// <summary>
    /// Whether it reads the row, other than through a total. If not, it can be evaluated on <c>default(Row)</c>.
    /// </summary>
    public bool UsesRow { get; }

    /// <summary>
    /// The columns that it reads, other than through a total: all of them, if it calls <c>field</c> or <c>find</c>.
    /// </summary>
    public IReadOnlyList<int> Columns { get; }

    public IReadOnlyList<int> TotalSlots { get; }

    /// <summary>Those that it reads only through <c>first</c>, and that are not among <see cref="Columns"/>.</summary>
    public IReadOnlySet<int> FirstColumns { get; }

    /// <summary>If it is only <c>first</c> of a column, that column.</summary>
    public int? FirstOfColumn => _root is FirstOf { Argument: CellAt cell } ? cell.Column!.Index : null;

    /// <summary>A fault is a usage error that shows its place in the text.</summary>
    public static Expression Compile(string text, ExpressionScope scope)
    {
        var scanner = new Scanner(text, scope.Subject);
        var binder = new Binder(scanner, scope, scope.Language, allowsTotals: scope.Totals is not null);
        var parser = new Parser(scanner, binder);
        Node root = parser.ParseAll();
        if (scanner.UnquotedDate is { } date)
        {
            scope.Log?.Warn(
                "unquoted-date",
                $"{scope.Subject}: {date} is worked out from its numbers; put it in quotes if it is a date");
        }

        if (scope.Log is { } log && StrayQuotes.Doubt(text, root, parser, binder.Needs, scope.Table) is { } doubt)
        {
            log.Warn(StrayQuotes.Code, $"{scope.Subject}: {doubt}");
        }

        return new Expression(root, scope, binder.Needs);
    }

    /// <summary>Finds the faults that <see cref="Compile"/> would, but for unknown columns.</summary>
    public static void CheckSyntax(string text, string subject, Language? language = null, bool allowsTotals = false)
    {
        var scanner = new Scanner(text, subject);
        var binder = new Binder(scanner, scope: null, language ?? Language.Standard, allowsTotals);
        new Parser(scanner, binder).ParseAll();
    }

    /// <summary>Like <see cref="CheckSyntax"/>, for a test of rows, which a string alone cannot be.</summary>
    public static void CheckCondition(string text, string subject)
    {
        var scanner = new Scanner(text, subject);
        var binder = new Binder(scanner, scope: null, Language.Standard, allowsTotals: false);
        if (new Parser(scanner, binder).ParseAll() is Constant { IsQuoted: true })
        {
            throw scanner.Error(
                text.AsSpan().IndexOfAny('\'', '"'),
                $"this is only a string, which tests nothing; {StrayQuotes.Advice}");
        }
    }

    /// <summary>The offset after the ")" that matches the "(" at the start, or -1.</summary>
    public static int EndOfParenthesised(ReadOnlySpan<char> text)
    {
        int depth = 0;
        for (int at = 0; text is ['(', ..] && at >= 0 && at < text.Length;)
        {
            depth += text[at] switch { '(' => 1, ')' => -1, _ => 0 };
            at = text[at] is '"' or '\'' or '{' ? Scanner.EndOfEnclosed(text, at) : at + 1;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }

    public Evaluator CreateEvaluator() => new(_root, _scope);
}
