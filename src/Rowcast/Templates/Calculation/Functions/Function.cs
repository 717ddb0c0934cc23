namespace Rowcast.Templates.Calculation;

internal delegate Value Evaluator(CallNode call, in Position at);

/// <summary>Gets its arguments converted, and none of them a failure.</summary>
internal delegate Value PlainEvaluator(ReadOnlySpan<Value> arguments, BookRules rules);

/// <summary>A function of a spreadsheet, with the least and the most arguments that it takes.</summary>
internal sealed record Function(int Least, int Most, Evaluator Evaluate)
{
    public const int Many = 255;

    /// <summary>Which of its arguments are ranges.</summary>
    public Func<int, bool> TakesRange { get; init; } = _ => false;

    /// <summary>What it does with a range in place of any other argument.</summary>
    public Spreading Spreading { get; init; } = Spreading.InAnyArray;

    public static Function? Named(string name) =>
        Aggregates.Named(name) ?? ConditionalAggregates.Named(name) ?? LogicFunctions.Named(name)
        ?? NumberFunctions.Named(name) ?? TextFunctions.Named(name) ?? DateFunctions.Named(name)
        ?? LookupFunctions.Named(name);

    /// <summary>Whether a function's result may change while the cells that its arguments name do not.</summary>
    public static bool ReadsMoreThanArguments(string name) =>
        name is "TODAY" or "NOW" or "INDIRECT" or "OFFSET" or "CELL" or "INFO" or "GETPIVOTDATA" or "ANCHORARRAY"
            or "FORMULATEXT" or "FORMULA" or "ADDRESS" or "MULTIPLE.OPERATIONS";

    /// <summary>
    /// A function of single values. <paramref name="parameters"/> has an N for each number and a T for each text, in
    /// lower case where it may be left out.
    /// </summary>
    public static Function Of(string parameters, PlainEvaluator evaluate) =>
        new(parameters.Count(char.IsUpper), parameters.Length, (call, in at) =>
        {
            Span<Value> values = [default, default, default, default];
            Value failure = Value.Empty;
            for (int index = 0; index < call.Count; index++)
            {
                values[index] = parameters[index] is 'N' or 'n' ? call.Number(index, at) : call.Text(index, at);
                failure = values[index].IsFailure ? Value.Worse(failure, values[index]) : failure;
            }

            return failure.IsFailure ? failure : evaluate(values[..call.Count], at.Rules);
        });

    public bool Takes(int arguments) => Least <= arguments && arguments <= Most;
}

/// <summary>A function with its arguments.</summary>
internal sealed class CallNode(Function function, Node[] arguments) : Node
{
    private readonly ArrayExpression?[] _arrays = new ArrayExpression[arguments.Length];

    public int Count => arguments.Length;

    public override IEnumerable<Operand> Operands =>
        from argument in arguments.Where((_, index) => !function.TakesRange(index))
        from operand in argument.Operands
        select operand.Spreading <= function.Spreading ? operand : operand with { Spreading = function.Spreading };

    public override Value Evaluate(in Position at) => function.Evaluate(this, at);

    public Value Argument(int index, in Position at) => arguments[index].Evaluate(at);

    public Value Number(int index, in Position at) => Argument(index, at).ToNumber(at.Rules);

    public Value Text(int index, in Position at) => Argument(index, at).ToText(at.Rules);

    /// <summary>Null for an argument that is not simply a range.</summary>
    public Block? Range(int index, in Position at) => (arguments[index] as RangeNode)?.In(at);

    public ArrayExpression Array(int index) => _arrays[index] ??= new ArrayExpression(arguments[index]);

    /// <summary>For an argument that had to be a range, and is not.</summary>
    public Value NoRange(int index, in Position at) =>
        arguments[index] is Constant && Argument(index, at) is { Kind: ValueKind.Unknown } reason
            ? reason
            : Value.Unknown("has a calculation where Rowcast needs a plain range");
}
