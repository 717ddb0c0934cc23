using System.Globalization;
using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast.Expressions.Functions;

/// <summary>The functions of dates. An empty or missing value gives an empty result.</summary>
internal static class DateFunctions
{
    public static Value IsDate(Call call)
    {
        Value value = call[0];
        return new Value(value.TryMoment(value.Moments, call.Frame, out Moment moment, out _) && moment.HasDate);
    }

    public static Value Part(Call call, Func<DateTime, int> part)
    {
        Value value = call[0];
        if (!value.TryMoment(value.Moments, call.Frame, out Moment moment, out bool doubtsCentury) || !moment.HasDate)
        {
            return value.LacksNumber ? default : throw value.NotADate(call.Frame, call.Column);
        }

        if (doubtsCentury && part(moment.Value) == moment.Value.Year)
        {
            value.WarnOfCentury(moment, call.Frame);
        }

        return new Value(part(moment.Value));
    }

    public static Value Reformat(Call call)
    {
        Value value = call[0];
        if (value.LacksNumber)
        {
            return default;
        }

        Moment moment = Read(value, call, out bool doubtsCentury);
        DatePattern pattern = call.Compiled(call.Count - 1, call.Caches.DatesOut);
        if (pattern.HasDate && !moment.HasDate)
        {
            throw call.Error(
                0,
                $"{VisibleText.Quote(value.ToText(call.Scratch))} is a time without a date",
                "write it with codes such as %H and %M");
        }

        if (doubtsCentury && pattern.DependsOnCentury)
        {
            value.WarnOfCentury(moment, call.Frame);
        }

        int start = call.Scratch.Length;
        pattern.Format(moment, call.Scratch);
        return new Value(call.Scratch.Written[start..]);
    }

    public static Value Now(Call call, string format)
    {
        Span<byte> text = call.Scratch.GetSpan(format.Length);
        DateTime.Now.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        call.Scratch.Advance(length);
        return new Value(text[..length]);
    }

    public static void CheckFormat(int index, int count, string text)
    {
        if (index > 0)
        {
            _ = index == count - 1 ? Compile(text) : CompileForReading(text);
        }
    }

    public static DatePattern Compile(string format)
    {
        Patterns.RequireShort(format);
        try
        {
            return new DatePattern(format);
        }
        catch (RowcastException fault)
        {
            throw new FormatException(fault.Diagnostic.Message, fault);
        }
    }

    public static DatePattern CompileForReading(string format) => Compile(format) is { CanParse: true } pattern
        ? pattern
        : throw new FormatException(DatePattern.WhyNotForParsing(format));

    private static Moment Read(Value value, Call call, out bool doubtsCentury)
    {
        if (call.Count < 3)
        {
            return value.TryMoment(value.Moments, call.Frame, out Moment read, out doubtsCentury)
                ? read
                : throw value.NotADate(call.Frame, call.Column);
        }

        ReadOnlySpan<byte> text = value.ToText(call.Scratch);
        DatePattern pattern = call.Compiled(1, call.Caches.DatesIn);
        Century century = call.Frame.Evaluator.Scope.Types.Century;
        if (!pattern.TryParse(text, out Moment moment, century))
        {
            throw call.Frame.Error(
                "not-a-date",
                call.Column,
                $"{VisibleText.Quote(text)} is not a date of the form {VisibleText.Quote(call.Text(1))}",
                "correct the value or the format");
        }

        doubtsCentury = pattern.Traits.Has(DateTraits.ShortYear) && century.Doubts(moment.Value.Year);
        return moment;
    }
}
