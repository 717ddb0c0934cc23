using System.Globalization;
using System.Numerics;
using System.Text;
using Rowcast.Values;

namespace Rowcast.Writing.Printf;

/// <summary>
/// The magnitude of x86's 80-bit number, which coreutils prints from: <see cref="Mantissa"/> times two to the power of
/// <see cref="Exponent"/>. The mantissa's top bit is set unless it is zero.
/// </summary>
internal readonly record struct LongDouble(ulong Mantissa, int Exponent)
{
    /// <summary>Numbers from ten to minus this power up to ten to this power are all in range.</summary>
    public const int SafePower = 4930;

    /// <summary>
    /// No point halfway between two numbers has more digits, so later ones only say that something follows.
    /// </summary>
    private const int DecidingDigits = 12_000;

    private static readonly LongDouble OutOfRange = new(1, int.MaxValue);

    /// <summary>False where strtold reports an overflow or an underflow.</summary>
    public bool IsInRange => Mantissa == 0 || Exponent is >= -16382 - 63 and <= 16383 - 63;

    public static LongDouble Nearest(scoped in DecimalNumber number)
    {
        if (number.IsZero || Math.Abs(number.Point) > SafePower + 10)
        {
            return number.IsZero ? default : OutOfRange;
        }

        ReadOnlySpan<byte> digits = number.Digits[..Math.Min(number.Digits.Length, DecidingDigits)];
        string text = Encoding.ASCII.GetString(digits) + (digits.Length < number.Digits.Length ? "1" : "");
        var whole = BigInteger.Parse(text, CultureInfo.InvariantCulture);
        int power = number.Point - text.Length;
        return Nearest(whole * BigInteger.Pow(5, Math.Max(power, 0)), BigInteger.Pow(5, Math.Max(-power, 0)), power);
    }

    /// <summary>Reads what follows 0x: digits around a point, and a binary exponent after p.</summary>
    public static bool TryParseHexadecimal(ReadOnlySpan<byte> text, out LongDouble number)
    {
        UInt128 bits = 0;
        long power = 0;
        bool hasPoint = false;
        int at = 0;
        for (; at < text.Length && (CSyntax.DigitValue(text[at]) < 16 || (text[at] == '.' && !hasPoint)); at++)
        {
            if (text[at] == '.')
            {
                hasPoint = true;
                continue;
            }

            // Once the bits are full, the last one says whether anything follows.
            bool isFull = bits >> 120 != 0;
            bits = isFull ? bits | (text[at] == '0' ? 0u : 1u) : (bits << 4) | CSyntax.DigitValue(text[at]);
            power += (isFull ? 4 : 0) - (hasPoint ? 4 : 0);
        }

        bool isComplete = CSyntax.TryReadExponent(text[at..], 'p', out int exponent);
        number = bits == 0 ? default : Nearest(bits, 1, (int)Math.Clamp(power + exponent, -100_000, 100_000));
        return isComplete && at > (hasPoint ? 1 : 0);
    }

    /// <summary>
    /// Whether the nearest long double is above (1), at (0) or below (-1) a number of up to 18 digits, or null if 128
    /// bits cannot tell. That settles the ties of everyday amounts without allocating.
    /// </summary>
    public static int? CompareNearest(scoped in DecimalNumber number)
    {
        const int LargestPowerOfFive = 27;
        int places = number.Digits.Length - number.Point;
        if (places is < 0 or > LargestPowerOfFive)
        {
            return places < 0 && number.Point <= 19 ? 0 : null;
        }

        ulong digits = number.Leading(number.Digits.Length), fives = 1;
        for (; places > 0; places--)
        {
            fives *= 5;
        }

        // Shifted so that the quotient has 64 bits. The divisor is odd, so the remainder is never a half.
        UInt128 scaled = (UInt128)digits << (63 + BitOperations.Log2(fives) - BitOperations.Log2(digits));
        ulong remainder = (ulong)((scaled >> 63 < fives ? scaled << 1 : scaled) % fives);
        return remainder == 0 ? 0 : remainder > fives / 2 ? 1 : -1;
    }

    /// <summary>Every digit of the value.</summary>
    public DecimalNumber ToDecimal(bool isNegative)
    {
        BigInteger whole = Exponent < 0 ? Mantissa * BigInteger.Pow(5, -Exponent) : (BigInteger)Mantissa << Exponent;
        byte[] digits = Encoding.ASCII.GetBytes(whole.ToString(CultureInfo.InvariantCulture));
        return new DecimalNumber(digits, digits.Length + Math.Min(Exponent, 0), isNegative);
    }

    /// <summary>Rounds a fraction times a power of two, halves to even.</summary>
    private static LongDouble Nearest(BigInteger numerator, BigInteger denominator, int power)
    {
        // The quotient gets 65 or 66 bits: the mantissa, and one or two to round by.
        int shift = 65 - (int)(numerator.GetBitLength() - denominator.GetBitLength());
        (BigInteger quotient, BigInteger remainder) =
            BigInteger.DivRem(numerator << Math.Max(shift, 0), denominator << Math.Max(-shift, 0));
        int extra = (int)quotient.GetBitLength() - 64;
        ulong mantissa = (ulong)(quotient >> extra);
        int dropped = (int)(quotient & ((1 << extra) - 1)), half = 1 << (extra - 1);
        bool goesUp = dropped > half || (dropped == half && (!remainder.IsZero || (mantissa & 1) != 0));
        int exponent = power - shift + extra;
        return goesUp && mantissa == ulong.MaxValue
            ? new(1UL << 63, exponent + 1)
            : new(mantissa + (goesUp ? 1u : 0u), exponent);
    }
}
