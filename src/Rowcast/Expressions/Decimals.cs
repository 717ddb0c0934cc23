namespace Rowcast.Expressions;

/// <summary><see cref="decimal"/> rounds without a word when it runs out of digits. These tell when it has.</summary>
internal static class Decimals
{
    /// <summary>The digits, and the decimal places, that always fit.</summary>
    public const int Digits = 28;

    public static bool IsExactSum(decimal left, decimal right, decimal sum) =>
        sum.Scale >= Math.Max(left.Scale, right.Scale) || (sum - left == right && sum - right == left);

    public static bool IsExactProduct(decimal left, decimal right, decimal product)
    {
        // The dropped digits were zeros if the factors hold as many twos and fives between them.
        int dropped = left.Scale + right.Scale - product.Scale;
        return dropped <= 0 || left == 0 || right == 0
            || (product != 0 && CountFactor(left, 2) + CountFactor(right, 2) >= dropped
                && CountFactor(left, 5) + CountFactor(right, 5) >= dropped);
    }

    public static bool IsExactQuotient(decimal dividend, decimal divisor, decimal quotient) =>
        quotient * divisor is var product && product == dividend && IsExactProduct(quotient, divisor, product);

    /// <summary>The digits before the point. Below 0.1 it is negative, and counts the zeros after the point.</summary>
    public static int WholeDigits(decimal value)
    {
        int wholeDigits = -value.Scale;
        UInt128 units = Units(value);
        for (UInt128 power = 1; power <= units; power *= 10)
        {
            wholeDigits++;
        }

        return wholeDigits;
    }

    public static decimal Round(decimal value, int places) =>
        decimal.Round(value, places, MidpointRounding.AwayFromZero);

    /// <summary>The digits without sign or point.</summary>
    public static UInt128 Units(decimal value)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        return new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
    }

    private static int CountFactor(decimal value, uint factor)
    {
        int count = 0;
        for (UInt128 units = Units(value); units % factor == 0; units /= factor)
        {
            count++;
        }

        return count;
    }
}
