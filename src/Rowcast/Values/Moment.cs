namespace Rowcast.Values;

/// <summary>
/// A date, a time of day or both, to the nanosecond. Moments compare by instant, and one without an offset counts as
/// UTC.
/// </summary>
internal readonly record struct Moment : IComparable<Moment>
{
    /// <summary>The most bytes that <see cref="WriteIso"/> writes.</summary>
    public const int MaxIsoLength = 35;

    private readonly short _offsetMinutes;
    private readonly byte _nanosecondsPastTick;
    private readonly byte _fractionDigits;
    private readonly Zone _zone;

    public Moment(DateTime value, bool hasDate, bool hasTime, TimeSpan? offset = null)
    {
        Value = new DateTime((hasDate ? value.Date.Ticks : 0) + (hasTime ? value.TimeOfDay.Ticks : 0));
        HasDate = hasDate;
        HasTime = hasTime;
        _offsetMinutes = (short)(offset?.TotalMinutes ?? 0);
        _zone = offset is null ? Zone.None : _offsetMinutes == 0 ? Zone.Utc : Zone.Offset;
        int fraction = Nanosecond;
        _fractionDigits = (byte)(fraction == 0 ? 0 : fraction % 1_000_000 == 0 ? 3 : fraction % 1000 == 0 ? 6 : 7);
    }

    /// <summary>A day, counted as <see cref="DateOnly.DayNumber"/> does, with no time.</summary>
    public Moment(int day)
    {
        Value = new DateTime(day * TimeSpan.TicksPerDay);
        HasDate = true;
    }

    /// <summary>A time on a day, or on none.</summary>
    public Moment(int? day, in Clock clock)
    {
        long seconds = (clock.Hour * 3600) + (clock.Minute * 60) + clock.Second;
        Value = new DateTime(
            ((day ?? 0) * TimeSpan.TicksPerDay) + (seconds * TimeSpan.TicksPerSecond) + (clock.Nanosecond / 100));
        HasDate = day.HasValue;
        HasTime = true;
        _nanosecondsPastTick = (byte)(clock.Nanosecond % 100);
        _fractionDigits = (byte)clock.FractionDigits;
        _offsetMinutes = (short)clock.OffsetMinutes;
        _zone = clock.Zone;
    }

    /// <summary>The date and time as written, not shifted by the offset. A time alone lies on 0001-01-01.</summary>
    public DateTime Value { get; }

    public bool HasDate { get; }

    public bool HasTime { get; }

    public TimeSpan? Offset => _zone == Zone.None ? null : new TimeSpan(_offsetMinutes * TimeSpan.TicksPerMinute);

    /// <summary>The fraction of the second.</summary>
    public int Nanosecond => ((int)(Value.Ticks % TimeSpan.TicksPerSecond) * 100) + _nanosecondsPastTick;

    /// <summary>
    /// The instant, as a key for sorting. An offset can take it just outside the range of <see cref="DateTime"/>.
    /// </summary>
    public long UtcTicks => Value.Ticks - (_offsetMinutes * TimeSpan.TicksPerMinute);

    public int CompareTo(Moment other) =>
        UtcTicks != other.UtcTicks
            ? UtcTicks.CompareTo(other.UtcTicks)
            : _nanosecondsPastTick.CompareTo(other._nanosecondsPastTick);

    public bool Equals(Moment other) => CompareTo(other) == 0;

    public override int GetHashCode() => UtcTicks.GetHashCode();

    /// <summary>
    /// Writes the parts that it has in ISO 8601, with the fraction as long as it was typed, and returns the length.
    /// </summary>
    public int WriteIso(Span<byte> text)
    {
        int length = 0;
        if (HasDate)
        {
            (int year, int month, int day) = Value;
            WriteDigits(text[..4], year);
            length = WritePair(text, WritePair(text, 4, '-', month), '-', day);
        }

        if (!HasTime)
        {
            return length;
        }

        if (HasDate)
        {
            text[length++] = (byte)'T';
        }

        WriteDigits(text.Slice(length, 2), Value.Hour);
        length = WritePair(text, WritePair(text, length + 2, ':', Value.Minute), ':', Value.Second);
        if (_fractionDigits > 0)
        {
            Span<byte> fraction = stackalloc byte[9];
            WriteDigits(fraction, Nanosecond);
            text[length++] = (byte)'.';
            fraction[.._fractionDigits].CopyTo(text[length..]);
            length += _fractionDigits;
        }

        if (_zone == Zone.Utc)
        {
            text[length++] = (byte)'Z';
        }
        else if (_zone == Zone.Offset)
        {
            int minutes = Math.Abs((int)_offsetMinutes);
            length = WritePair(
                text, WritePair(text, length, _offsetMinutes < 0 ? '-' : '+', minutes / 60), ':', minutes % 60);
        }

        return length;
    }

    public override string ToString()
    {
        Span<byte> text = stackalloc byte[MaxIsoLength];
        return System.Text.Encoding.ASCII.GetString(text[..WriteIso(text)]);
    }

    private static int WritePair(Span<byte> text, int at, char separator, int value)
    {
        text[at + 2] = (byte)('0' + (value % 10));
        text[at + 1] = (byte)('0' + (value / 10));
        text[at] = (byte)separator;
        return at + 3;
    }

    private static void WriteDigits(Span<byte> digits, int value)
    {
        for (int at = digits.Length - 1; at >= 0; at--, value /= 10)
        {
            digits[at] = (byte)('0' + (value % 10));
        }
    }
}
