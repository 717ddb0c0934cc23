using System.Runtime.CompilerServices;
using System.Text;

namespace Rowcast.Values;

/// <summary>Takes the pieces of a date or time off the front of a cell.</summary>
internal ref struct DateCursor(ReadOnlySpan<byte> text, Century century = default)
{
    private const int MaxOffsetMinutes = 14 * 60;

    private readonly ReadOnlySpan<byte> _text = text;

    public int Position { get; private set; }

    /// <summary>What a year of two digits means in this cell.</summary>
    public readonly Century Century => century;

    public readonly bool AtEnd => Position == _text.Length;

    /// <summary>The next byte, or NUL at the end.</summary>
    public readonly char Next => (uint)Position < (uint)_text.Length ? (char)_text[Position] : '\0';

    public readonly bool IsBetweenDigits =>
        Position > 0 && char.IsAsciiDigit((char)_text[Position - 1]) && char.IsAsciiDigit(Next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(char expected)
    {
        bool found = (uint)Position < (uint)_text.Length && _text[Position] == expected;
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes a word, in any case if it is ASCII.</summary>
    public bool Take(ReadOnlySpan<byte> word)
    {
        ReadOnlySpan<byte> rest = _text[Position..];
        bool found =
            rest.Length >= word.Length && (rest.StartsWith(word) || Ascii.EqualsIgnoreCase(rest[..word.Length], word));
        Position += found ? word.Length : 0;
        return found;
    }

    /// <summary>Takes any spaces, including the no-break ones that some systems put before AM and PM.</summary>
    public bool TakeSpaces()
    {
        int start = Position;
        while (Take(' ') || Take('\t') || (Next > 127 && (Take("\u00A0"u8) || Take("\u202F"u8))))
        {
        }

        return Position > start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeNumber(int fewestDigits, int mostDigits, out int value) =>
        TakeDigits(mostDigits, out value) >= fewestDigits;

    /// <summary>Takes up to so many digits, and returns how many there were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeDigits(int most, out int value)
    {
        int count = 0;
        for (value = 0; count < most && char.IsAsciiDigit(Next); count++)
        {
            value = (value * 10) + (_text[Position++] - '0');
        }

        return count;
    }

    /// <summary>Takes one of the names, whole or abbreviated, and gives its place from 1.</summary>
    public bool TakeName(byte[][] names, out int number)
    {
        for (number = 1; number <= names.Length; number++)
        {
            ReadOnlySpan<byte> name = names[number - 1];
            if ((Next | 0x20) == (name[0] | 0x20)
                && (Take(name) || (name.StartsWith("Sept"u8) && Take("Sept"u8))
                    || Take(name[..Gregorian.Abbreviation])))
            {
                return true;
            }
        }

        return false;
    }

    public bool TakeHalfOfDay(out bool isAfternoon)
    {
        isAfternoon = Next is 'p' or 'P';
        return isAfternoon ? Take("pm"u8) || Take("p.m."u8) : Next is 'a' or 'A' && (Take("am"u8) || Take("a.m."u8));
    }

    public bool TakeFraction(ref Clock clock)
    {
        clock.FractionDigits = TakeDigits(9, out clock.Nanosecond);
        for (int digits = clock.FractionDigits; digits < 9; digits++)
        {
            clock.Nanosecond *= 10;
        }

        return clock.FractionDigits > 0;
    }

    /// <summary>
    /// Takes Z, UTC, GMT, +01, +0100 or +01:00. Other zones' names are left, since most stand for several offsets.
    /// </summary>
    public bool TakeZone(ref Clock clock)
    {
        if (Take("Z"u8) || Take("UTC"u8) || Take("GMT"u8))
        {
            clock.Zone = clock.Zone == Zone.None ? Zone.Utc : clock.Zone;
            return true;
        }

        int sign = Take('+') ? 1 : Take('-') ? -1 : 0;
        int minutes = 0;
        if (sign == 0 || !TakeNumber(2, 2, out int hours)
            || ((Take(':') || char.IsAsciiDigit(Next)) && !TakeNumber(2, 2, out minutes)))
        {
            return false;
        }

        clock.Zone = Zone.Offset;
        clock.OffsetMinutes = sign * ((hours * 60) + minutes);
        return minutes < 60 && Math.Abs(clock.OffsetMinutes) <= MaxOffsetMinutes;
    }
}
