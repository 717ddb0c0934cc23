namespace Rowcast.Values;

/// <summary>How a time says where it is.</summary>
internal enum Zone : byte
{
    None,
    Utc,
    Offset,
}

/// <summary>The fields of a time of day while it is being read.</summary>
internal struct Clock
{
    public int Hour;
    public int Minute;
    public int Second;
    public int Nanosecond;
    public int FractionDigits;
    public int OffsetMinutes;
    public Zone Zone;

    public readonly bool IsValid => Hour < 24 && Minute < 60 && Second < 60;

    /// <summary>Turns an hour from 1 to 12 into one of the whole day.</summary>
    public bool TrySetHalf(bool isAfternoon)
    {
        bool fits = Hour is >= 1 and <= 12;
        Hour = (Hour % 12) + (isAfternoon ? 12 : 0);
        return fits;
    }
}
