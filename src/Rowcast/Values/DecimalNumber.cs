namespace Rowcast.Values;

/// <summary>
/// A number of any length, exactly: 0.<see cref="Digits"/> times ten to the power of <see cref="Point"/>.
/// </summary>
internal ref struct DecimalNumber
{
    /// <summary>Takes ASCII digits, which rounding changes in place.</summary>
    public DecimalNumber(Span<byte> digits, int point, bool isNegative)
    {
        int first = 0, end = digits.Length;
        while (end > 0 && digits[end - 1] == '0')
        {
            end--;
        }

        while (first < end && digits[first] == '0')
        {
            first++;
        }

        Digits = digits[first..end];
        Point = end == 0 ? 1 : point - first;
        IsNegative = isNegative;
    }

    /// <summary>With no zero at either end, so zero has none.</summary>
    public Span<byte> Digits { get; private set; }

    public int Point { get; private set; }

    public bool IsNegative { get; }

    public readonly bool IsZero => Digits.IsEmpty;

    public readonly bool IsWhole => Digits.Length <= Point;

    /// <summary>
    /// Reads a sign, digits around a mark, and an exponent. The buffer must be as long as the text, and may be the
    /// text.
    /// </summary>
    public static bool TryParse(scoped ReadOnlySpan<byte> text, byte mark, Span<byte> buffer, out DecimalNumber number)
    {
        bool isNegative = CSyntax.TakeSign(ref text);
        int count = 0, point = -1, at = 0;
        for (; at < text.Length; at++)
        {
            if (char.IsAsciiDigit((char)text[at]))
            {
                buffer[count++] = text[at];
            }
            else if (text[at] == mark && point < 0)
            {
                point = count;
            }
            else
            {
                break;
            }
        }

        bool isComplete = CSyntax.TryReadExponent(text[at..], 'e', out int exponent);
        number = new DecimalNumber(buffer[..count], (point < 0 ? count : point) + exponent, isNegative);
        return count > 0 && isComplete;
    }

    public readonly bool IsHalfway(int kept) => kept >= 0 && kept == Digits.Length - 1 && Digits[kept] == '5';

    public readonly bool EndsOdd(int kept) => kept > 0 && (Digits[kept - 1] & 1) != 0;

    /// <summary>Rounds to so many digits. A half goes away from zero if <paramref name="halfGoesUp"/>.</summary>
    public void Round(int kept, bool halfGoesUp)
    {
        if (kept >= Digits.Length)
        {
            return;
        }

        if (kept < 0 || Digits[kept] < '5' || (!halfGoesUp && IsHalfway(kept)))
        {
            this = new DecimalNumber(Digits[..Math.Max(kept, 0)], Point, IsNegative);
            return;
        }

        while (kept > 0 && Digits[kept - 1] == '9')
        {
            kept--;
        }

        if (kept == 0)
        {
            Digits[kept++] = (byte)'0';
            Point++;
        }

        Digits[kept - 1]++;
        Digits = Digits[..kept];
    }

    /// <summary>
    /// The number that the first so many digits spell, with zeros for those past the last. 19 always fit.
    /// </summary>
    public readonly ulong Leading(int count)
    {
        ulong value = 0;
        for (int at = 0; at < count; at++)
        {
            value = (value * 10) + (at < Digits.Length ? (uint)(Digits[at] - '0') : 0);
        }

        return value;
    }
}
