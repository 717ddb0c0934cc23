using System.Runtime.CompilerServices;

namespace Rowcast.Expressions;

/// <summary>
/// A count of units of the last decimal place. Most amounts fit, and then need none of the work of a
/// <see cref="decimal"/>.
/// </summary>
internal readonly record struct ShortNumber(long Units, int Places)
{
    private const int MostDigits = 18;

    /// <summary>Reads a minus, digits and the mark. Anything else is left to the column's reader.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> text, byte? mark, out ShortNumber number)
    {
        number = default;
        int start = text is [(byte)'-', ..] ? 1 : 0, markAt = 0;
        long units = 0;
        for (int at = start; at < text.Length; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                units = (units * 10) + digit;
            }
            else if (text[at] == mark && markAt == 0 && at > start)
            {
                markAt = at;
            }
            else
            {
                return false;
            }
        }

        number = new ShortNumber(start == 0 ? units : -units, markAt == 0 ? 0 : text.Length - markAt - 1);
        return text.Length - start is > 0 and <= MostDigits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMultiply(ShortNumber other, out ShortNumber product)
    {
        long high = Math.BigMul(Units, other.Units, out long low);
        product = new ShortNumber(low, Places + other.Places);
        return high == low >> 63 && low != long.MinValue && product.Places <= MostDigits;
    }

    public bool TryAdd(ShortNumber other, out ShortNumber sum)
    {
        (sum, other) = Places < other.Places ? (this, other) : (other, this);
        while (sum.Places < other.Places)
        {
            if (!sum.TryMultiply(new ShortNumber(10, 1), out sum))
            {
                return false;
            }
        }

        Int128 units = (Int128)sum.Units + other.Units;
        sum = sum with { Units = (long)units };
        return Int128.Abs(units) <= long.MaxValue;
    }
}
