using System.Globalization;
using Rowcast.Rows;
using Rowcast.Rows.Values;

namespace Rowcast.Expressions.Functions;

/// <summary>The functions of dates. An empty value gives an empty result.</summary>
internal static class DateFunctions
{
    public static Value IsDate(Call call) => new(TryRead(call[0], call, out Moment moment) && moment.HasDate);

    public static Value Part(Call call, Func<DateTime, int> part)
    {
        Value value = call[0];
        return TryRead(value, call, out Moment moment) && moment.HasDate ? new Value(part(moment.Value))
            : value.IsBlank || call.Frame.IsClassic ? default
            : throw value.NotADate(call.Frame, call.Column);
    }

    public static Value Reformat(Call call)
    {
        Value value = call[0];
        if (value.IsBlank)
        {
            return default;
        }

        Moment moment = call.Count == 3 ? ReadByPattern(value.ToText(call.Scratch), call)
            : TryRead(value, call, out Moment read) ? read
            : throw value.NotADate(call.Frame, call.Column);
        DatePattern pattern = call.Compiled(call.Count - 1, call.Caches.DatesOut);
        if (pattern.HasDate && !moment.HasDate)
        {
            throw call.Error(0, $"{VisibleText.Quote(value.ToText(call.Scratch))} is a time without a date", "write it with codes such as %H and %M");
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

    private static Moment ReadByPattern(ReadOnlySpan<byte> text, Call call) => call.Compiled(1, call.Caches.DatesIn).TryParse(text, out Moment moment)
        ? moment
        : throw call.Frame.Error(
            "not-a-date",
            call.Column,
            $"{VisibleText.Quote(text)} is not a date of the form {VisibleText.Quote(call.Text(1))}",
            "correct the value or the format");

    private static bool TryRead(Value value, Call call, out Moment moment) => value.Moments.TryReadMoment(value.ToText(call.Scratch), out moment);
}
