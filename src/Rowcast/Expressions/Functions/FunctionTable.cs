namespace Rowcast.Expressions.Functions;

/// <summary>The functions and the variables that are not columns. docs/expressions.md describes each.</summary>
internal static class FunctionTable
{
    public static IReadOnlyList<Function> Functions { get; } =
    [
        new("abs", "number", Result.Number, call => new(Math.Abs(call.Number(0)))) { KeepsUnit = true },
        new("bool", "value", Result.Number, call => new(call.Test(0))),
        new("contains", "text, part", Result.Number, call => new(call.Text(0).IndexOf(call.Text(1)) >= 0)),
        new("date", "text, from, to", Result.Text, DateFunctions.Reformat)
        {
            Optional = 1,
            CheckConstant = DateFunctions.CheckFormat,
        },
        new("day", "date", Result.Text, call => DateFunctions.Part(call, date => date.Day)),
        new("endswith", "text, part", Result.Number, call => new(call.Text(0).EndsWith(call.Text(1)))),
        new("env", "name", Result.Text, call => new(call.Compiled(0, call.Caches.Variables))),
        new("field", "position", Result.Text, Field) { ReadsAnyColumn = true },
        new("find", "regex", Result.Number, Patterns.Find)
        {
            ReadsAnyColumn = true,
            CheckConstant = Patterns.CheckLast,
        },
        new("fixed", "number, places", Result.Number, NumberFunctions.Fixed) { KeepsUnit = true },
        new("format", "value, pattern", Result.Text, DisplayFunction.Format)
        {
            CheckConstant = DisplayFunction.CheckPattern,
        },
        new("if", "test, then, else", Result.ALaterArgument, call => call[call.Test(0) ? 1 : 2]),
        new("index", "text, list", Result.Number, TextFunctions.Index),
        new("int", "number", Result.Number, call => new(decimal.Truncate(call.Number(0)))),
        new("isdate", "value", Result.Number, DateFunctions.IsDate),
        new("isempty", "text", Result.Number, IsEmpty),
        new("isint", "value", Result.Number, NumberFunctions.IsInteger),
        new("isnum", "value", Result.Number, NumberFunctions.IsNumber),
        new("len", "text", Result.Number, call => new(TextFunctions.Length(call.Text(0)))),
        new(
            "lower",
            "text",
            Result.Text,
            call => new(TextFunctions.ChangeCase(call.Text(0), toUpper: false, call.Scratch))),
        new("match", "text, regex", Result.Number, Patterns.Match) { CheckConstant = Patterns.CheckLast },
        new("max", "a, b", Result.AnArgument, call => NumberFunctions.Extreme(call, 1)) { Repeats = true },
        new("min", "a, b", Result.AnArgument, call => NumberFunctions.Extreme(call, -1)) { Repeats = true },
        new("month", "date", Result.Text, call => DateFunctions.Part(call, date => date.Month)),
        new("not", "value", Result.Number, call => new(!call.Test(0))),
        new("now", "", Result.Text, call => DateFunctions.Now(call, "HH:mm:ss")),
        new("pick", "position, list", Result.Text, TextFunctions.Pick),
        new("pos", "text, part", Result.Number, TextFunctions.Position),
        new("random", "", Result.Number, _ => new(NumberFunctions.Random(Random.Shared))),
        new("replace", "text, old, new", Result.Text, TextFunctions.Replace),
        new("round", "number, places", Result.Number, NumberFunctions.Round) { Optional = 1, KeepsUnit = true },
        new("sign", "number", Result.Number, call => new(Math.Sign(call.Number(0)))),
        new("startswith", "text, part", Result.Number, call => new(call.Text(0).StartsWith(call.Text(1)))),
        new("streq", "a, b", Result.Number, TextFunctions.EqualIgnoringCase),
        new("substr", "text, start, length", Result.Text, TextFunctions.Substring) { Optional = 1 },
        new("today", "", Result.Text, call => DateFunctions.Now(call, "yyyy-MM-dd")),
        new("trim", "text", Result.Text, TextFunctions.Trim),
        new(
            "upper",
            "text",
            Result.Text,
            call => new(TextFunctions.ChangeCase(call.Text(0), toUpper: true, call.Scratch))),
        new("year", "date", Result.Text, call => DateFunctions.Part(call, date => date.Year)),
    ];

    public static IReadOnlyList<Function> Variables { get; } =
    [
        new("fields", "", Result.Number, call => new(call.Frame.Row.Count)),
        new("file", "", Result.Text, call => new(call.Caches.FileName(call.Frame.Row.File))),
        new("line", "", Result.Number, call => new(call.Frame.Row.Line)),
    ];

    public static Function? Named(this IReadOnlyList<Function> functions, string name) =>
        functions.FirstOrDefault(function => function.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Value IsEmpty(Call call)
    {
        Value value = call[0];
        return new Value(TextFunctions.Trim(value.ToText(call.Scratch)).IsEmpty || value.IsMissing);
    }

    private static Value Field(Call call) =>
        call.Whole(0) is > 0 and int position && position <= call.Frame.Row.Count
            ? new Value(call.Caches.Column(position - 1).TextIn(call.Frame), call.Caches.Column(position - 1))
            : default;
}
