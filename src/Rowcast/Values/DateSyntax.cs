namespace Rowcast.Values;

/// <summary>How to read a date such as 01/02/2024.</summary>
internal enum DateOrder
{
    /// <summary>Only where the cell itself settles it.</summary>
    Unsettled,
    DayFirst,
    MonthFirst,

    /// <summary>Not at all, because the user's pattern says how the column is written.</summary>
    Refused,

    /// <summary>
    /// As <see cref="Unsettled"/>, and never with a year of two digits, since that could be the first part.
    /// </summary>
    MayStartWithYear,
}

/// <summary>What the spelling of a date shows beyond its value.</summary>
[Flags]
internal enum DateTraits
{
    None = 0,

    /// <summary>It starts with two numbers, of which either could be the day.</summary>
    Ordered = 1,

    /// <summary>It is as likely a version or a code: 1.2.10, 24-03-01.</summary>
    Unlikely = 2,
    Seconds = 4,
    ShortYear = 8,
}

/// <summary>Reads the usual ways of writing dates and times, without a pattern.</summary>
internal static class DateSyntax
{
    public static bool TryRead(
        ReadOnlySpan<byte> cell, DateOrder order, out Moment moment, out DateTraits traits, Century century = default)
    {
        moment = default;
        traits = DateTraits.None;
        if (cell is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _] && IsoDay(cell) is >= 0 and int isoDay)
        {
            moment = new Moment(isoDay);
            return true;
        }

        cell = Blanks.Trim(cell);
        var cursor = new DateCursor(cell, century);
        Clock clock = default;
        if (cell is [_, (byte)':', ..] or [_, _, (byte)':', ..])
        {
            bool isTime = TakeTime(ref cursor, ref clock, ref traits) && cursor.AtEnd;
            moment = isTime ? new Moment(null, clock) : default;
            return isTime;
        }

        int day = TakeDate(ref cursor, order, ref traits);
        if (day < 0)
        {
            return false;
        }

        if (cursor.AtEnd)
        {
            moment = new Moment(day);
            return true;
        }

        bool isIso = cursor.Take('T') || cursor.Take('t');
        if (!(isIso || (cursor.Take(',') | cursor.TakeSpaces())) || !TakeTime(ref cursor, ref clock, ref traits))
        {
            return false;
        }

        // "2024-03-01 10:00-12:00" is two hours of a morning, not an offset.
        bool isRange = cursor.Next == '-' && !isIso && (traits & DateTraits.Seconds) == 0;
        if (!cursor.AtEnd && (isRange || !cursor.TakeZone(ref clock) || !cursor.AtEnd))
        {
            return false;
        }

        moment = new Moment(day, clock);
        return true;
    }

    /// <summary>The short way for 2024-03-01, which is most dates.</summary>
    private static int IsoDay(ReadOnlySpan<byte> cell) =>
        Gregorian.DayNumber((Pair(cell, 0) * 100) + Pair(cell, 2), Pair(cell, 5), Pair(cell, 8));

    /// <summary>Two digits' value, or else one so low that no date has it.</summary>
    private static int Pair(ReadOnlySpan<byte> cell, int at)
    {
        uint tens = (uint)(cell[at] - '0'), ones = (uint)(cell[at + 1] - '0');
        return tens <= 9 && ones <= 9 ? (int)((tens * 10) + ones) : -10_000;
    }

    /// <summary>Gives the day's number, or -1.</summary>
    private static int TakeDate(ref DateCursor cursor, DateOrder order, ref DateTraits traits)
    {
        int digits = cursor.TakeDigits(4, out int first);
        if (digits is 0 or 3)
        {
            return digits == 0 ? TakeDateFromMonthName(ref cursor, ref traits) : -1;
        }

        char separator = cursor.Next;
        bool isSeparated = separator is '-' or '/' or '.' && cursor.Take(separator);
        if (!isSeparated || !char.IsAsciiDigit(cursor.Next))
        {
            return digits < 4 ? TakeDateAfterDay(ref cursor, first, ref traits) : -1;
        }

        int secondDigits = cursor.TakeDigits(2, out int second);
        if (!cursor.Take(separator))
        {
            return -1;
        }

        int thirdDigits = cursor.TakeDigits(4, out int third);
        if (digits == 4)
        {
            // 2024.1.2 is a version, and 4711-1-2 a part number.
            bool isCode = secondDigits + thirdDigits < 4 && (separator == '.' || first is < 1500 or > 2999);
            traits |= isCode && cursor.AtEnd ? DateTraits.Unlikely : 0;
            return thirdDigits <= 2 ? Gregorian.DayNumber(first, second, third) : -1;
        }

        if (thirdDigits is not (2 or 4) || order == DateOrder.Refused
            || (thirdDigits == 2 && order == DateOrder.MayStartWithYear))
        {
            return -1;
        }

        int year = thirdDigits == 2 ? cursor.Century.YearOf(third) : third;
        traits |= thirdDigits == 2 ? DateTraits.ShortYear : 0;
        bool isVersion = separator == '.'
            && (thirdDigits == 2 ? digits + secondDigits < 4 || second > 12 : year is < 1500 or (> 2999 and < 9999));
        bool mayStartWithYear = separator == '-' && thirdDigits == 2;
        traits |= DateTraits.Ordered | (mayStartWithYear || (isVersion && cursor.AtEnd) ? DateTraits.Unlikely : 0);
        if (order is DateOrder.Unsettled or DateOrder.MayStartWithYear)
        {
            bool isDayFirst = second <= 12 && (first > 12 || first == second || (separator == '.' && thirdDigits == 4));
            if (!isDayFirst && second <= 12)
            {
                return -1;
            }

            order = isDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
        }

        return order == DateOrder.DayFirst
            ? Gregorian.DayNumber(year, second, first)
            : Gregorian.DayNumber(year, first, second);
    }

    /// <summary>The rest of "1 Mar 2024" or "01-Mar-24".</summary>
    private static int TakeDateAfterDay(ref DateCursor cursor, int day, ref DateTraits traits)
    {
        TakeGap(ref cursor);
        if (!cursor.TakeName(Gregorian.Months, out int month))
        {
            return -1;
        }

        TakeGap(ref cursor);
        return Gregorian.DayNumber(TakeYear(ref cursor, ref traits), month, day);
    }

    /// <summary>"March 1, 2024".</summary>
    private static int TakeDateFromMonthName(ref DateCursor cursor, ref DateTraits traits) =>
        cursor.TakeName(Gregorian.Months, out int month) && TakeGap(ref cursor)
        && cursor.TakeNumber(1, 2, out int day) && TakeGap(ref cursor)
            ? Gregorian.DayNumber(TakeYear(ref cursor, ref traits), month, day)
            : -1;

    private static bool TakeGap(ref DateCursor cursor) =>
        (cursor.Next is '-' or '/' or '.' or ',' && cursor.Take(cursor.Next)) | cursor.TakeSpaces();

    private static int TakeYear(ref DateCursor cursor, ref DateTraits traits)
    {
        int digits = cursor.TakeDigits(4, out int year);
        traits |= digits == 2 ? DateTraits.ShortYear : 0;
        return digits switch
        {
            2 => cursor.Century.YearOf(year),
            4 => year,
            _ => -1,
        };
    }

    /// <summary>Takes H:MM[:SS[.f]] [AM/PM] and the spaces after it.</summary>
    private static bool TakeTime(ref DateCursor cursor, ref Clock clock, ref DateTraits traits)
    {
        if (!cursor.TakeNumber(1, 2, out clock.Hour) || !cursor.Take(':') || !cursor.TakeNumber(2, 2, out clock.Minute))
        {
            return false;
        }

        if (cursor.Take(':'))
        {
            traits |= DateTraits.Seconds;
            if (!cursor.TakeNumber(2, 2, out clock.Second)
                || ((cursor.Take('.') || cursor.Take(',')) && !cursor.TakeFraction(ref clock)))
            {
                return false;
            }
        }

        cursor.TakeSpaces();
        if (cursor.TakeHalfOfDay(out bool isAfternoon) && !clock.TrySetHalf(isAfternoon))
        {
            return false;
        }

        cursor.TakeSpaces();
        return clock.IsValid;
    }
}
