using System.Globalization;
using Rowcast.Values;

namespace Rowcast.Expressions.Functions;

/// <summary><c>format(value, pattern)</c>. An empty or missing value gives an empty result.</summary>
internal static class DisplayFunction
{
    public static Value Format(Call call)
    {
        Value value = call[0];
        if (value.LacksNumber)
        {
            return default;
        }

        DisplayPattern pattern = call.Compiled(1, call.Caches.Displays);
        if (pattern is NumberPattern numbers)
        {
            Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
            decimal number = value.ToNumber(call.Frame, call.Column);
            number.TryFormat(plain, out int length, default, CultureInfo.InvariantCulture);
            int first = call.Scratch.Length;
            numbers.Write(plain[..length], call.Frame.Evaluator.Scope.Types.ShownMark, call.Scratch);
            return new Value(call.Scratch.Written[first..]);
        }

        var moments = (MomentPattern)pattern;
        if (!value.TryMoment(value.Moments, call.Frame, out Moment moment, out bool doubtsCentury)
            || !moments.Fits(moment))
        {
            throw value.NotADate(call.Frame, call.Column);
        }

        if (doubtsCentury)
        {
            value.WarnOfCentury(moment, call.Frame);
        }

        int start = call.Scratch.Length;
        moments.Write(moment, call.Scratch);
        return new Value(call.Scratch.Written[start..]);
    }

    public static void CheckPattern(int index, int count, string text)
    {
        if (index == count - 1)
        {
            DisplayPattern.Parse(text);
        }
    }
}
