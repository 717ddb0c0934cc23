using Rowcast.Expressions;
using Rowcast.Expressions.Functions;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Classic.CsvFix;

/// <summary>The library's functions and variables, with other bodies for those that differ in CSVfix.</summary>
internal static class CsvFixFunctions
{
    private static readonly Dictionary<string, FunctionBody> Bodies = new()
    {
        ["day"] = call => PartOfDate(call, date => date.Day),
        ["month"] = call => PartOfDate(call, date => date.Month),
        ["year"] = call => PartOfDate(call, date => date.Year),
        ["round"] = Round,
        ["fixed"] = Round,
        ["max"] = call => Extreme(call, sign: 1),
        ["min"] = call => Extreme(call, sign: -1),
        ["index"] = Index,
        ["pick"] = call => new Value(TextFunctions.Trim(TextFunctions.Pick(call).ToText(call.Scratch))),
        ["file"] = call => new Value(call.Frame.Row.File == "stdin" ? "<stdin>"u8 : FileName(call)),
        ["line"] = call => new Value(LastLine(call.Frame.Row)),
    };

    public static IReadOnlyList<Function> Variables { get; } = [.. FunctionTable.Variables.Select(Adapt)];

    public static IReadOnlyList<Function> Functions(Random random) =>
    [
        .. FunctionTable.Functions.Select(function => function.Name == "random"
            ? function with { Body = _ => new Value(NumberFunctions.Random(random)) }
            : Adapt(function)),
    ];

    private static Function Adapt(Function function) =>
        Bodies.TryGetValue(function.Name, out FunctionBody? body) ? function with { Body = body } : function;

    private static ReadOnlySpan<byte> FileName(Call call) => call.Caches.FileName(call.Frame.Row.File);

    private static long LastLine(in Row row)
    {
        long line = row.Line;
        for (int field = 0; field < row.StoredCount; field++)
        {
            line += row[field].Span.Count((byte)'\n');
        }

        return line;
    }

    /// <summary>What is not a date has no parts, and that is no error.</summary>
    private static Value PartOfDate(Call call, Func<DateTime, int> part)
    {
        Value value = call[0];
        return value.TryMoment(value.Moments, call.Frame, out Moment moment, out _) && moment.HasDate
            ? new Value(part(moment.Value))
            : default;
    }

    /// <summary>It keeps its zeros, and takes empty text for 0.</summary>
    private static Value Round(Call call)
    {
        decimal number = call.Number(0);
        int places = call.Count > 1 ? call.Whole(1, -Decimals.Digits, Decimals.Digits) : 0;
        number = NumberFunctions.Round(number, places, call);
        return new Value(number, DecimalText.Write(number, Math.Max(places, 0), call.Scratch));
    }

    /// <summary>Of equal arguments the last is taken, so that <c>max($1, 0)</c> is 0 for an empty field.</summary>
    private static Value Extreme(Call call, int sign)
    {
        Value best = call[0];
        for (int index = 1; index < call.Count; index++)
        {
            Value next = call[index];
            best = Math.Sign(call.Frame.Language.Compare(best, next, needsOrder: true, call.Frame)) == sign
                ? best
                : next;
        }

        return best;
    }

    /// <summary>Spaces around the list's items do not count.</summary>
    private static Value Index(Call call)
    {
        ReadOnlySpan<byte> wanted = call.Text(0), list = call.Text(1);
        int position = 0;
        foreach (Range item in list.Split((byte)','))
        {
            position++;
            if (TextFunctions.Trim(list[item]).SequenceEqual(wanted))
            {
                return new Value(position);
            }
        }

        return new Value(0);
    }
}
