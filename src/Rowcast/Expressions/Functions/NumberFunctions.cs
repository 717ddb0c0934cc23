using Rowcast.Expressions.Nodes;
using Rowcast.Values;

namespace Rowcast.Expressions.Functions;

internal static class NumberFunctions
{
    private const int RandomPlaces = 14;
    private const long RandomUnits = 100_000_000_000_000;

    /// <summary>
    /// A value that only lacks a known decimal mark is a number either way, so that a guard does not hide it from the
    /// error.
    /// </summary>
    public static Value IsNumber(Call call)
    {
        Value value = call[0];
        return new Value(value.TryNumber(out _) || value.IsSpelledAsNumber || value.NeedsDecimalMark);
    }

    /// <summary>It is the spelling that counts: 3.0 is not an integer.</summary>
    public static Value IsInteger(Call call)
    {
        Value value = call[0];
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        return value.Numbers.TryReadSpelling(value.ToText(call.Scratch), plain, out _, out NumberTraits traits)
            ? new Value((traits & (NumberTraits.Fraction | NumberTraits.Exponent)) == 0)
            : value.NeedsDecimalMark ? throw value.NotANumber(call.Frame) : new Value(false);
    }

    public static Value Round(Call call)
    {
        Value value = call[0];
        if (!TryRead(value, call, out decimal number))
        {
            return value;
        }

        int places = call.Count > 1 ? call.Whole(1, -Decimals.Digits, Decimals.Digits) : 0;
        return new Value(Round(number, places, call));
    }

    /// <summary>Negative places round to tens, hundreds and so on.</summary>
    public static decimal Round(decimal number, int places, Call call)
    {
        if (places >= 0)
        {
            return Decimals.Round(number, places);
        }

        decimal step = 1 / new decimal(1, 0, 0, isNegative: false, (byte)-places);
        decimal steps = Decimals.Round(decimal.Truncate(number) / step, 0);
        return Arithmetic.ApplyExactly(Operator.Multiply, steps, step, call.Frame, call.Column);
    }

    public static Value Fixed(Call call)
    {
        Value value = call[0];
        if (!TryRead(value, call, out decimal number))
        {
            return value;
        }

        int places = call.Whole(1, 0, Decimals.Digits);
        number = Decimals.Round(number, places);
        return new Value(number, DecimalText.Write(number, places, call.Scratch));
    }

    /// <summary>The first argument that no other passes in the direction of the sign.</summary>
    public static Value Extreme(Call call, int sign)
    {
        Value best = call[0];
        for (int index = 1; index < call.Count; index++)
        {
            Value next = call[index];
            int order = call.Frame.Language.Compare(next, best, needsOrder: true, call.Frame);
            best = Math.Sign(order) == sign ? next : best;
        }

        return best;
    }

    public static decimal Random(Random source)
    {
        long units = source.NextInt64(RandomUnits);
        return new decimal((int)units, (int)(units >> 32), 0, isNegative: false, RandomPlaces);
    }

    /// <summary>False for an empty cell or a mark for a missing value, which has nothing to round.</summary>
    private static bool TryRead(in Value value, Call call, out decimal number)
    {
        if (value.TryNumber(out number))
        {
            return true;
        }

        if (value.LacksNumber)
        {
            return false;
        }

        number = value.ToNumber(call.Frame, call.Column);
        return true;
    }
}
