namespace Rowcast.Values;

/// <summary>
/// Notices a column such as 24/03/01, 24/03/15, 24/04/02, which is as well three days of one spring as three years with
/// the day first. Most columns of short dates parse both ways, so what counts is in which the dates lie closer
/// together.
/// </summary>
internal static class YearFirstDates
{
    /// <summary>Two readings whose spans differ by no more than this are equally close.</summary>
    private const int LeapDays = 2;

    /// <summary>In years. Between equally close readings, one that is this much older is the less likely.</summary>
    private const int LongAgo = 10;

    /// <summary>The index of the first cell that would change, or null if the year is not likely to be first.</summary>
    public static int? FirstIn(ColumnSample sample, Century century)
    {
        Reading dayFirst = new(), yearFirst = new();
        int? first = null;
        for (int index = 0; index < sample.Count; index++)
        {
            ReadOnlySpan<byte> cell = sample[index];
            if (!DateSyntax.TryRead(cell, DateOrder.DayFirst, out Moment usual, out DateTraits traits, century)
                || !traits.Has(DateTraits.Ordered))
            {
                continue;
            }

            if (!traits.Has(DateTraits.ShortYear) || !TryReadYearFirst(cell, century, out DateOnly other))
            {
                return null;
            }

            dayFirst.Add(DateOnly.FromDateTime(usual.Value));
            yearFirst.Add(other);
            first ??= other == DateOnly.FromDateTime(usual.Value) ? null : index;
        }

        return IsLikely(yearFirst, dayFirst) ? first : null;
    }

    private static bool IsLikely(Reading yearFirst, Reading dayFirst)
    {
        // The 15th of each month for two years is closer together as one year, but it is then out of order.
        if (yearFirst.IsFarAhead || (dayFirst.IsInOrder && !yearFirst.IsInOrder))
        {
            return false;
        }

        if (Math.Abs(yearFirst.Days - dayFirst.Days) > LeapDays)
        {
            return yearFirst.Days < dayFirst.Days;
        }

        return dayFirst.IsFarAhead || dayFirst.LastYear < yearFirst.LastYear - LongAgo;
    }

    private static bool TryReadYearFirst(ReadOnlySpan<byte> cell, Century century, out DateOnly date)
    {
        var cursor = new DateCursor(cell);
        int day = cursor.TakeNumber(2, 2, out int year) && cursor.Take(cursor.Next)
            && cursor.TakeNumber(1, 2, out int month) && cursor.Take(cursor.Next)
            && cursor.TakeNumber(2, 2, out int dayOfMonth)
            ? Gregorian.DayNumber(century.YearOf(year), month, dayOfMonth)
            : -1;
        date = DateOnly.FromDayNumber(Math.Max(day, 0));
        return day >= 0;
    }

    /// <summary>The column's dates as one order gives them.</summary>
    private sealed class Reading
    {
        private DateOnly _first = DateOnly.MaxValue, _last = DateOnly.MinValue;
        private DateOnly? _previous;
        private bool _rises, _falls;

        public bool IsInOrder => !(_rises && _falls);

        public int LastYear => _last.Year;

        public int Days => _last.DayNumber - _first.DayNumber;

        public bool IsFarAhead => _last.Year > Century.ThisYear + 1;

        public void Add(DateOnly date)
        {
            _rises |= date > _previous;
            _falls |= date < _previous;
            _previous = date;
            _first = date < _first ? date : _first;
            _last = date > _last ? date : _last;
        }
    }
}
