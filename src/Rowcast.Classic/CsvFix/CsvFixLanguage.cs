using Rowcast.Expressions;
using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Expressions.Syntax;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Classic.CsvFix;

/// <summary>
/// CSVfix's expressions: <c>&amp;&amp;</c> and <c>||</c> bind equally, fields go by number alone, and a value is a
/// plain number or else text.
/// </summary>
internal sealed class CsvFixLanguage : Language
{
    public static CsvFixLanguage Instance { get; } = new();

    public override IReadOnlyList<Function> Functions { get; } = [.. FunctionTable.Functions.Select(Adapt)];

    public override IReadOnlyList<Function> Variables { get; } = [.. FunctionTable.Variables.Select(Adapt)];

    /// <summary>No field has a type, and two-digit years are POSIX's without a doubt.</summary>
    public static ExpressionScope ScopeOf(Table table, string subject)
    {
        var untyped = new ColumnTypes(table.With([], table.Sample), new TypeOptions { CenturyStart = 1969 });
        return new ExpressionScope(table, untyped, subject) { Language = Instance };
    }

    public override Level LevelOf(Operator operation) => operation == Operator.And ? Level.Or : base.LevelOf(operation);

    public override Node Bind(string name, int at, Binder binder) => binder.VariableNamed(name) ?? throw binder.Error(
        at, $"no variable is named {VisibleText.Quote(name)}; use $1, $2 and so on, $fields, $file or $line");

    public override int Compare(in Value left, in Value right, bool needsOrder, in Frame frame) =>
        Ordering.AsNumbers(left, right, needsOrder, frame) ?? Ordering.ByCodePoints(left, right, frame);

    public override bool TryCoerce(scoped in Value value, scoped in Value other, out decimal number)
    {
        number = 0;
        return false;
    }

    private static Function Adapt(Function function) => function.Name switch
    {
        "day" => function with { Body = call => PartOfDate(call, date => date.Day) },
        "month" => function with { Body = call => PartOfDate(call, date => date.Month) },
        "year" => function with { Body = call => PartOfDate(call, date => date.Year) },
        "round" or "fixed" => function with { Body = call => RequireNumber(function.Body(call), call) },
        "file" => function with
        {
            Body = call => call.Frame.Row.File == "stdin" ? new Value("<stdin>"u8) : function.Body(call),
        },
        _ => function,
    };

    /// <summary>What is not a date has no parts, and that is no error.</summary>
    private static Value PartOfDate(Call call, Func<DateTime, int> part)
    {
        Value value = call[0];
        return value.TryMoment(value.Moments, call.Frame, out Moment moment, out _) && moment.HasDate
            ? new Value(part(moment.Value))
            : default;
    }

    /// <summary>Rowcast's own functions pass an empty value through.</summary>
    private static Value RequireNumber(Value result, Call call) =>
        result.IsKnownNumber ? result : throw result.NotANumber(call.Frame, call.Column);
}
