using System.Globalization;
using Rowcast.Rows.Values;

namespace Rowcast.Expressions;

/// <summary>Compares two values as dates, as numbers or as text, whichever is the first that both are.</summary>
internal static class Ordering
{
    /// <summary>
    /// A value with two readings is an error if it meets a number or a date. Two such values are equal when their text is,
    /// which is enough if <paramref name="needsOrder"/> is false.
    /// </summary>
    public static int Compare(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        if (left.Column?.IsDeclaredText != true && right.Column?.IsDeclaredText != true)
        {
            // A pattern such as %Y%m%d claims cells that are also numbers, so in a column of dates those come first.
            bool datesFirst = left.Column?.HoldsMoments == true || right.Column?.HoldsMoments == true;
            int? order = datesFirst
                ? AsMoments(left, right, needsOrder, frame) ?? AsNumbers(left, right, needsOrder, frame)
                : AsNumbers(left, right, needsOrder, frame) ?? AsMoments(left, right, needsOrder, frame);
            if (order.HasValue)
            {
                return order.Value;
            }
        }

        // The order of UTF-8 bytes is that of code points.
        return left.ToText(frame.Scratch).SequenceCompareTo(right.ToText(frame.Scratch));
    }

    private static int? AsNumbers(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        bool fitsLeft = left.TryNumber(out decimal first), hasLeft = fitsLeft || left.IsSpelledAsNumber;
        if (!hasLeft && !left.NeedsDecimalMark)
        {
            return null;
        }

        bool fitsRight = right.TryNumber(out decimal second), hasRight = fitsRight || right.IsSpelledAsNumber;
        return fitsLeft && fitsRight ? first.CompareTo(second)
            : hasLeft && hasRight ? AsLongNumbers(left, right, frame)
            : (hasRight || right.NeedsDecimalMark) && (hasLeft || hasRight || needsOrder) ? throw (hasLeft ? right : left).NotANumber(frame)
            : null;
    }

    /// <summary>Compares numbers that a <see cref="decimal"/> cannot hold, digit by digit.</summary>
    private static int AsLongNumbers(in Value left, in Value right, in Frame frame)
    {
        Span<byte> first = stackalloc byte[ValueReader.MaxNumberLength], second = stackalloc byte[ValueReader.MaxNumberLength];
        (int sign, int magnitude) = Normalise(left, frame, ref first);
        (int otherSign, int otherMagnitude) = Normalise(right, frame, ref second);
        return sign != otherSign ? sign - otherSign
            : sign * Math.Sign(magnitude != otherMagnitude ? magnitude - otherMagnitude : first.SequenceCompareTo(second));
    }

    /// <summary>Leaves the significant digits in the buffer, and gives the sign and the number of them that are before the point.</summary>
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

    private static int? AsMoments(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        if (frame.IsClassic || (left.Column ?? right.Column) is not ColumnReader column)
        {
            return null;
        }

        // A value that is not a cell is read as the column that it is compared with.
        ValueReader leftReader = (left.Column ?? column).Moments, rightReader = (right.Column ?? column).Moments;
        bool hasLeft = leftReader.TryReadMoment(left.ToText(frame.Scratch), out Moment first);
        if (!hasLeft && !left.NeedsDateOrder(leftReader))
        {
            return null;
        }

        bool hasRight = rightReader.TryReadMoment(right.ToText(frame.Scratch), out Moment second);
        bool needsOneReading = (hasRight || right.NeedsDateOrder(rightReader)) && (hasLeft || hasRight || needsOrder);
        return hasLeft && hasRight ? (first.HasDate == second.HasDate ? first.CompareTo(second) : null)
            : needsOneReading ? throw (hasLeft ? right : left).NotADate(frame, column)
            : null;
    }
}
