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
        bool hasLeft = left.TryNumber(out decimal first);
        if (!hasLeft && !left.NeedsDecimalMark)
        {
            return null;
        }

        bool hasRight = right.TryNumber(out decimal second);
        return hasLeft && hasRight ? first.CompareTo(second)
            : (hasRight || right.NeedsDecimalMark) && (hasLeft || hasRight || needsOrder) ? throw (hasLeft ? right : left).NotANumber(frame)
            : null;
    }

    private static int? AsMoments(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        if (frame.IsClassic || (left.Column ?? right.Column) is not ColumnReader column)
        {
            return null;
        }

        bool hasLeft = (left.Column ?? column).Moments.TryReadMoment(left.ToText(frame.Scratch), out Moment first);
        if (!hasLeft && !left.NeedsDateOrder)
        {
            return null;
        }

        bool hasRight = (right.Column ?? column).Moments.TryReadMoment(right.ToText(frame.Scratch), out Moment second);
        return hasLeft && hasRight ? (first.HasDate == second.HasDate ? first.CompareTo(second) : null)
            : (hasRight || right.NeedsDateOrder) && (hasLeft || hasRight || needsOrder) ? throw (hasLeft ? right : left).NotADate(frame)
            : null;
    }
}
