using System.Globalization;

namespace Rowcast.Values;

/// <summary>What a <see cref="DatePattern"/> has read from a cell so far.</summary>
internal struct DateFields(Century century)
{
    private Clock _clock;
    private int? _year, _shortYear, _century, _weekYear, _month, _day, _dayOfYear, _week;
    private char _weekCode;
    private DayOfWeek? _weekday;
    private bool? _isAfternoon;
    private bool _isTwelveHour;
    private long? _epochSeconds;

    private readonly DayOfWeek WeekStart => _weekCode == 'U' ? DayOfWeek.Sunday : DayOfWeek.Monday;

    public bool Take(ref DateCursor cursor, DateStep step, bool isPacked)
    {
        switch (step.Code)
        {
            case DateStep.Literal:
                // A space may be missing, as in 2:30PM, unless digits would run together.
                return step.Text is [(byte)' ' or (byte)'\t']
                    ? cursor.TakeSpaces() || !cursor.IsBetweenDigits
                    : cursor.Take(step.Text);
            case 'a' or 'A' when cursor.TakeName(Gregorian.Weekdays, out int weekday):
                _weekday = (DayOfWeek)(weekday - 1);
                return true;
            case 'b' or 'B' when cursor.TakeName(Gregorian.Months, out int month):
                _month = month;
                return true;
            case 'p' when cursor.TakeHalfOfDay(out bool isAfternoon):
                _isAfternoon = isAfternoon;
                return true;
            case 'z' or 'Z':
                return cursor.TakeZone(ref _clock);
            case 'f':
                return cursor.TakeFraction(ref _clock);
            case 's':
                return TakeEpoch(ref cursor);
        }

        bool isSpaced = step.IsSpacePadded && cursor.TakeSpaces();
        bool needsAllDigits = step.Code is 'y' or 'Y' or 'G' || (isPacked && step.IsPadded && !step.IsSpacePadded);
        return step.IsNumber
            && cursor.TakeNumber(needsAllDigits ? step.Width : 1, isSpaced && isPacked ? 1 : step.Width, out int value)
            && Set(step.Code, value);
    }

    public bool TryResolve(bool hasDate, bool hasTime, out Moment moment)
    {
        moment = default;
        if (_epochSeconds is long seconds)
        {
            return TryResolveEpoch(seconds, out moment);
        }

        // Beside a 24-hour code, AM or PM still counts where it can: "02:30 PM" is never half past two at night.
        bool fitsHalf = _isAfternoon is not bool isAfternoon
            ? !_isTwelveHour || _clock.Hour is >= 1 and <= 12
            : !_isTwelveHour && _clock.Hour is 0 or > 12
                ? isAfternoon == _clock.Hour > 12
                : _clock.TrySetHalf(isAfternoon);
        int day = hasDate ? ResolveDay() : 0;
        if (!fitsHalf || !_clock.IsValid || day < 0)
        {
            return false;
        }

        moment = hasTime ? new Moment(hasDate ? day : null, _clock) : new Moment(day);
        return true;
    }

    private bool Set(char code, int value)
    {
        switch (code)
        {
            case 'C': _century = value; break;
            case 'd' or 'e': _day = value; break;
            case 'G': _weekYear = value; break;
            case 'H' or 'k' or 'I' or 'l': (_clock.Hour, _isTwelveHour) = (value, code is 'I' or 'l'); break;
            case 'j': _dayOfYear = value; break;
            case 'm': _month = value; break;
            case 'M': _clock.Minute = value; break;
            case 'S': _clock.Second = value; break;
            case 'U' or 'V' or 'W': (_week, _weekCode) = (value, code); break;
            case 'y': _shortYear = value; break;
            case 'Y': _year = value; break;
            default:
                _weekday = (DayOfWeek)(value % 7);
                return code == 'u' ? value is >= 1 and <= 7 : value <= 6;
        }

        return true;
    }

    private bool TakeEpoch(ref DateCursor cursor)
    {
        int sign = cursor.Take('-') ? -1 : 1;
        long seconds = 0;
        int digits = 0;
        for (; digits < 12 && cursor.TakeNumber(1, 1, out int digit); digits++)
        {
            seconds = (seconds * 10) + digit;
        }

        _epochSeconds = sign * seconds;
        return digits > 0;
    }

    private bool TryResolveEpoch(long seconds, out Moment moment)
    {
        // -1.5 lies before -1, so its fraction counts backwards.
        if (seconds < 0 && _clock.Nanosecond > 0)
        {
            (seconds, _clock.Nanosecond) = (seconds - 1, 1_000_000_000 - _clock.Nanosecond);
        }

        seconds += (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond) + (_clock.OffsetMinutes * 60);
        (long day, long second) = Math.DivRem(seconds, TimeSpan.SecondsPerDay);
        (_clock.Hour, _clock.Minute, _clock.Second) = ((int)second / 3600, (int)second / 60 % 60, (int)second % 60);
        _clock.Zone = _clock.Zone == Zone.None ? Zone.Utc : _clock.Zone;
        bool fits = seconds >= 0 && day <= DateOnly.MaxValue.DayNumber;
        moment = fits ? new Moment((int)day, _clock) : default;
        return fits;
    }

    /// <summary>Gives the day's number, or -1 if there is no such day or the fields contradict each other.</summary>
    private readonly int ResolveDay()
    {
        int year = _year ?? (_shortYear is int last ? (_century * 100) + last ?? century.YearOf(last) : _weekYear ?? 0);
        int newYear = Gregorian.DayNumber(year, 1, 1);
        int day = newYear < 0 ? -1
            : _day is null && _dayOfYear is int ordinal ? newYear + ordinal - 1
            : _day is null && _week is int week ? DayInWeek(_weekCode == 'V' ? _weekYear ?? year : year, week)
            : Gregorian.DayNumber(year, _month ?? 1, _day ?? 1);
        if (day < 0 || day > DateOnly.MaxValue.DayNumber)
        {
            return -1;
        }

        var date = new DateTime(day * TimeSpan.TicksPerDay);
        bool agrees = (_weekday ?? date.DayOfWeek) == date.DayOfWeek
            && (_dayOfYear is null || _dayOfYear == date.DayOfYear)
            && (_month is null || _month == date.Month)
            && (_week is null
                || _week == (_weekCode == 'V' ? ISOWeek.GetWeekOfYear(date) : Gregorian.Week(date, WeekStart)));
        return agrees ? day : -1;
    }

    private readonly int DayInWeek(int year, int week)
    {
        // The first ISO week has 4 January in it, and the first full week has the 7th.
        int anchor = Gregorian.DayNumber(year, 1, _weekCode == 'V' ? 4 : 7);
        return anchor < 0
            ? -1
            : anchor - Gregorian.DaysSince(WeekStart, DateOnly.FromDayNumber(anchor).DayOfWeek)
                + ((week - 1) * 7) + Gregorian.DaysSince(WeekStart, _weekday ?? WeekStart);
    }
}
