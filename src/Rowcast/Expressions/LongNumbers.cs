using System.Globalization;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>Compares numbers that a <see cref="decimal"/> cannot hold, digit by digit.</summary>
internal static class LongNumbers
{
    public static int Compare(in Value left, in Value right, in Frame frame)
    {
        Span<byte> first = stackalloc byte[ValueReader.MaxNumberLength];
        Span<byte> second = stackalloc byte[ValueReader.MaxNumberLength];
        (int sign, int magnitude) = Normalise(left, frame, ref first);
        (int otherSign, int otherMagnitude) = Normalise(right, frame, ref second);
        if (sign != otherSign)
        {
            return sign - otherSign;
        }

        int order = magnitude != otherMagnitude ? magnitude - otherMagnitude : first.SequenceCompareTo(second);
        return sign * Math.Sign(order);
    }

    /// <summary>
    /// Leaves the significant digits in the buffer, and gives the sign and how many of them are before the point.
    /// </summary>
    private static (int Sign, int Magnitude) Normalise(in Value value, in Frame frame, ref Span<byte> digits)
    {
        value.Numbers.TryReadSpelling(value.ToText(frame.Scratch), digits, out int length, out _);
        int sign = digits[0] == '-' ? -1 : 1, exponent = 0;
        digits = digits[..length].TrimStart((byte)'-');
        if (digits.IndexOfAny("eE"u8) is >= 0 and int letter)
        {
            // Only zero is read with an exponent too large for this.
            _ = int.TryParse(digits[(letter + 1)..], CultureInfo.InvariantCulture, out exponent);
            digits = digits[..letter];
        }

        int places = 0;
        if (digits.IndexOf((byte)'.') is >= 0 and int point)
        {
            places = digits.Length - point - 1;
            digits[(point + 1)..].CopyTo(digits[point..]);
            digits = digits[..^1];
        }

        digits = digits.TrimStart((byte)'0');
        int magnitude = digits.Length - places + exponent;
        digits = digits.TrimEnd((byte)'0');
        return (digits.IsEmpty ? 0 : sign, magnitude);
    }
}
