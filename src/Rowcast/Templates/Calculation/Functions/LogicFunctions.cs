namespace Rowcast.Templates.Calculation;

/// <summary>The functions that decide, and those that ask what kind a value is.</summary>
internal static class LogicFunctions
{
    public static Function? Named(string name) => name switch
    {
        "TRUE" or "FALSE" => new Function(0, 0, (_, in _) => Value.Of(name == "TRUE")),
        "NA" => new Function(0, 0, (_, in _) => Value.NotAvailable),
        "IF" => new Function(2, 3, If) { Spreading = Spreading.InArrayFormula },
        "IFS" => new Function(2, Function.Many, Ifs) { Spreading = Spreading.Never },
        "CHOOSE" => new Function(2, Function.Many, Choose) { Spreading = Spreading.Never },
        "IFERROR" => Instead(value => Is(value, ValueKind.Error)),
        "IFNA" => Instead(IsNotAvailable),
        "AND" => Combining(decisive: false),
        "OR" => Combining(decisive: true),
        "NOT" => Asking(value => value.ToBoolean() is var truth && truth.IsFailure ? truth : Value.Of(!truth.IsTrue)),
        "N" => Asking(AsNumber) with { Spreading = Spreading.Never },
        "ISERROR" => Asking(value => Is(value, ValueKind.Error)),
        "ISNA" => Asking(IsNotAvailable),
        "ISTEXT" => Asking(value => Is(value, ValueKind.Text)),
        "ISBLANK" => Asking(value => value == Value.EmptyResult ? Value.Disputed : Is(value, ValueKind.Empty)),
        "ISNUMBER" => Asking(value =>
            value.Kind is ValueKind.Boolean or ValueKind.EmptyResult ? Value.Disputed : Is(value, ValueKind.Number)),
        _ => null,
    };

    private static Function Asking(Func<Value, Value> ask) => new(1, 1, (call, in at) => ask(call.Argument(0, at)));

    private static Value Is(Value value, ValueKind kind) =>
        value.Kind == ValueKind.Unknown ? value : Value.Of(value.Kind == kind);

    private static Value IsNotAvailable(Value value) =>
        value.IsStorable ? Value.Of(value == Value.NotAvailable) : Value.Worse(value, Value.Disputed);

    private static Value AsNumber(Value value) =>
        value.IsNumber || value.IsFailure ? value : Value.Of(value == Value.Of(true) ? 1 : 0);

    /// <summary>An empty cell comes out of it as a result, and no longer as a reference.</summary>
    private static Function Instead(Func<Value, Value> test) => new(2, 2, (call, in at) =>
    {
        Value value = call.Argument(0, at), verdict = test(value);
        value = verdict.IsFailure ? verdict : verdict.IsTrue ? call.Argument(1, at) : value;
        return value.Kind == ValueKind.Empty ? Value.EmptyResult : value;
    })
    {
        Spreading = Spreading.InArrayFormula,
    };

    private static Value If(CallNode call, in Position at)
    {
        Value condition = call.Argument(0, at).ToBoolean();
        int branch = condition.IsTrue ? 1 : 2;
        return condition.IsFailure || branch == call.Count ? condition : call.Argument(branch, at);
    }

    private static Value Ifs(CallNode call, in Position at)
    {
        for (int index = 0; index + 1 < call.Count; index += 2)
        {
            Value condition = call.Argument(index, at).ToBoolean();
            if (condition != Value.Of(false))
            {
                return condition.IsFailure ? Value.Worse(condition, Value.SomeError) : call.Argument(index + 1, at);
            }
        }

        return Value.NotAvailable;
    }

    private static Value Choose(CallNode call, in Position at) => call.Number(0, at) switch
    {
        { IsFailure: true } failure => failure,
        { Number: double index } when index >= 1 && index < call.Count => call.Argument((int)index, at),
        _ => Value.SomeError,
    };

    /// <summary>One argument with the <paramref name="decisive"/> truth settles it, but an error comes first.</summary>
    private static Function Combining(bool decisive) => new(1, Function.Many, (call, in at) =>
    {
        Value result = Value.Empty;
        for (int index = 0; index < call.Count; index++)
        {
            Value value =
                call.Array(index).ShapeAt(at) == (1, 1) ? call.Array(index).ElementAt(at, 0, 0) : Value.Disputed;
            if (call.Range(index, at) is not null && value.Kind is ValueKind.Text or ValueKind.Empty)
            {
                continue;
            }

            value = value.Kind is ValueKind.Empty or ValueKind.EmptyResult ? Value.Disputed : value.ToBoolean();
            result = result.IsFailure || value.IsFailure ? Value.Worse(result, value)
                : result == Value.Of(decisive) ? result
                : value;
        }

        return result.Kind == ValueKind.Empty ? Value.WrongType : result;
    })
    {
        TakesRange = _ => true,
    };
}
