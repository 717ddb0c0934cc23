using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>Compares two values as dates, as numbers or as text, whichever is the first that both are.</summary>
internal static class Ordering
{
    /// <summary>
    /// A value with two readings is an error if it meets a number or a date. Two such values are equal when their text
    /// is, which is enough if <paramref name="needsOrder"/> is false.
    /// </summary>
    public static int Compare(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        if (left.Column?.IsDeclaredText == true || right.Column?.IsDeclaredText == true)
        {
            return ByCodePoints(left, right, frame);
        }

        // A pattern such as %Y%m%d claims cells that are also numbers, so in a column of dates those come first.
        bool datesFirst = left.Column?.HoldsMoments == true || right.Column?.HoldsMoments == true;
        int? order = datesFirst
            ? AsMoments(left, right, needsOrder, frame) ?? AsNumbers(left, right, needsOrder, frame)
            : AsNumbers(left, right, needsOrder, frame) ?? AsMoments(left, right, needsOrder, frame);
        return order ?? AsText(left, right, needsOrder, frame);
    }

    /// <summary>The order of UTF-8 bytes is that of code points.</summary>
    public static int ByCodePoints(in Value left, in Value right, in Frame frame) =>
        left.ToText(frame.Scratch).SequenceCompareTo(right.ToText(frame.Scratch));

    public static int? AsNumbers(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        bool fitsLeft = left.TryNumber(out decimal first) || frame.Language.TryCoerce(left, right, out first);
        bool hasLeft = fitsLeft || left.IsSpelledAsNumber;
        if (!hasLeft && !left.NeedsDecimalMark)
        {
            return null;
        }

        bool fitsRight = right.TryNumber(out decimal second) || frame.Language.TryCoerce(right, left, out second);
        bool hasRight = fitsRight || right.IsSpelledAsNumber;
        if (fitsLeft && fitsRight)
        {
            return first.CompareTo(second);
        }

        if (hasLeft && hasRight)
        {
            return LongNumbers.Compare(
                fitsLeft ? new Value(first) : left, fitsRight ? new Value(second) : right, frame);
        }

        bool needsOneReading = (hasRight || right.NeedsDecimalMark) && (hasLeft || hasRight || needsOrder);
        return needsOneReading ? throw (hasLeft ? right : left).NotANumber(frame) : null;
    }

    private static int? AsMoments(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        if ((left.Column ?? right.Column) is not ColumnReader column)
        {
            return null;
        }

        // A value that is not a cell is read as the column that it is compared with.
        ValueReader leftReader = MomentsOf(left.Column ?? column, needsOrder);
        ValueReader rightReader = MomentsOf(right.Column ?? column, needsOrder);
        bool hasLeft = left.TryMoment(leftReader, frame, out Moment first, out bool doubtsLeft);
        if (!hasLeft && !left.NeedsDateOrder(leftReader))
        {
            return null;
        }

        bool hasRight = right.TryMoment(rightReader, frame, out Moment second, out bool doubtsRight);
        if (hasLeft && hasRight)
        {
            if (needsOrder && (doubtsLeft || doubtsRight))
            {
                (doubtsLeft ? left : right).WarnOfCentury(doubtsLeft ? first : second, frame);
            }

            return first.HasDate == second.HasDate ? first.CompareTo(second) : null;
        }

        bool needsOneReading = (hasRight || right.NeedsDateOrder(rightReader)) && (hasLeft || hasRight || needsOrder);
        return needsOneReading ? throw (hasLeft ? right : left).NotADate(frame, column) : null;
    }

    private static ValueReader MomentsOf(ColumnReader column, bool needsOrder) =>
        needsOrder ? column.MomentsToOrder : column.Moments;

    /// <summary>
    /// A mark for a missing value is an empty cell, but it still equals its own text: <c>$x != "NA"</c>.
    /// </summary>
    private static int AsText(in Value left, in Value right, bool needsOrder, in Frame frame)
    {
        int order = ByCodePoints(left, right, frame);
        if (order == 0)
        {
            return order;
        }

        bool lacksLeft = LacksValueBeside(left, right, needsOrder, frame);
        bool lacksRight = LacksValueBeside(right, left, needsOrder, frame);
        if (lacksLeft || lacksRight)
        {
            return lacksRight.CompareTo(lacksLeft);
        }

        if (needsOrder)
        {
            MixedOrder.WarnIfMisleading(left, right, frame);
        }

        return order;
    }

    /// <summary>In a column of text NA is text, except where it is ordered against a number or a date.</summary>
    private static bool LacksValueBeside(in Value value, in Value other, bool needsOrder, in Frame frame) =>
        value.IsEmpty || value.IsMissing
        || (needsOrder && value.LacksNumber && MixedOrder.KindOf(other, value, frame) != ColumnType.Text);
}
