using System.Globalization;
using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Reporting;

namespace Rowcast.Expressions.Syntax;

/// <summary>What an expression needs in order to be evaluated.</summary>
internal sealed class Needs
{
    public bool Row { get; set; }

    public HashSet<int> Columns { get; } = [];

    /// <summary>Those that it reads in the first row alone.</summary>
    public HashSet<int> FirstColumns { get; } = [];

    public List<int> TotalSlots { get; } = [];
}

/// <summary>Finds what names stand for. Without a scope, when only the syntax is checked, any column will do.</summary>
internal sealed class Binder(Scanner scanner, ExpressionScope? scope, Language language, bool allowsTotals)
{
    /// <summary>Stands for a cell when there is no table.</summary>
    private static readonly Node Unbound = new Concatenation([]);

    private bool _isInSum;

    public Language Language => language;

    public Needs Needs { get; private set; } = new();

    /// <summary>
    /// What follows a dollar sign: a position, a column's name or a variable's. In braces, digits are a name.
    /// </summary>
    public Node Variable(string name, bool isBraced, int at)
    {
        if (scope?.Types.Constants.Find(name, scope.Table) is { } value)
        {
            return new Constant(value);
        }

        Needs.Row = true;
        if (!isBraced && name.All(char.IsAsciiDigit))
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int position) && position > 0
                ? Cell(position - 1)
                : throw scanner.Error(
                    at, $"there is no column {VisibleText.Shorten(name)}; columns are counted from 1");
        }

        return language.Bind(name, at, this);
    }

    public Node? ColumnNamed(string name) => scope?.Table.Find(name) is >= 0 and int column ? Cell(column) : null;

    public Node? VariableNamed(string name) =>
        language.Variables.Named(name) is { } variable ? new Invocation(variable, []) : null;

    public Node UnknownColumn(string name, int at) =>
        scope is null ? Unbound : throw Error(at, scope.Table.WhyNotFound(name));

    public RowcastException Error(int at, string message) => scanner.Error(at, message);

    public Function Function(string name, int at) =>
        language.Admit(language.Functions.Named(name) ?? throw scanner.Error(at, WhyNoFunction(name)));

    public Node Invoke(Function function, List<(Node Node, int At)> arguments, int at)
    {
        if (!function.Takes(arguments.Count))
        {
            string given = arguments.Count == 1
                ? "1 argument"
                : string.Create(CultureInfo.InvariantCulture, $"{arguments.Count} arguments");
            throw scanner.Error(at, $"{function.Name} is given {given}; write {function.Usage}");
        }

        foreach ((int index, (Node argument, int place)) in arguments.Index())
        {
            try
            {
                if (argument is Constant constant)
                {
                    function.CheckConstant?.Invoke(index, arguments.Count, constant.Spelling);
                }
            }
            catch (FormatException fault)
            {
                throw scanner.Error(place, fault.Message);
            }
        }

        if (function.ReadsAnyColumn)
        {
            Needs.Row = true;
            Needs.Columns.UnionWith(Enumerable.Range(0, scope?.Table.Names.Count ?? 0));
        }

        return new Invocation(function, [.. arguments.Select(argument => argument.Node)]);
    }

    /// <summary>What it reads is meant as it is in the first row, so it is not among the needed columns.</summary>
    public Node First(int at, Func<Node> parseArgument)
    {
        RequireManyRows("first", at);
        int[] columns = [.. Needs.Columns];
        var first = new FirstOf(parseArgument());
        Needs.FirstColumns.UnionWith(Needs.Columns.Except(columns));
        Needs.Columns.IntersectWith(columns);
        Needs.Row = true;
        return first;
    }

    /// <summary>Registers a total. What a sum adds up is an expression of its own, with needs of its own.</summary>
    public Node Total(string name, int at, Func<Node>? parseArgument)
    {
        RequireManyRows(name, at);
        Needs outer = Needs, inner = new();
        (Needs, _isInSum) = (inner, true);
        Node? argument = parseArgument?.Invoke();
        (Needs, _isInSum) = (outer, false);
        int slot = scope?.Totals?.Register(argument is null ? null : new Expression(argument, scope, inner)) ?? 0;
        Needs.TotalSlots.Add(slot);
        return new TotalAt(slot);
    }

    private void RequireManyRows(string name, int at)
    {
        if (!allowsTotals || _isInSum)
        {
            throw scanner.Error(at, _isInSum
                ? $"{name}() is inside sum(); move it outside"
                : $"{name}() is over many rows, which only a document has; use it in a --layout or a --template");
        }
    }

    private string WhyNoFunction(string name)
    {
        string[] totals = allowsTotals ? ["count", "first", "sum"] : [];
        string[] names = [.. language.Functions.Select(function => function.Name), .. totals];
        string advice = Spelling.SuggestNear(name, names) is { Length: > 0 } near
            ? near
            : $"; the functions are {string.Join(", ", names)}";
        return $"no function is named {VisibleText.Quote(name)}{advice}";
    }

    private Node Cell(int column)
    {
        Needs.Columns.Add(column);
        return scope is null ? Unbound : new CellAt(scope, column);
    }
}
