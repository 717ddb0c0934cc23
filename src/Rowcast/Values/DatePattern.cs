using System.Buffers;
using System.Globalization;
using System.Text;
using Rowcast.Reporting;

namespace Rowcast.Values;

/// <summary>
/// A strftime pattern in the C locale, compiled for reading and writing moments. Threads may share it.
/// </summary>
internal sealed class DatePattern
{
    private const string DateCodes = "aAbBCdeGjmuUVwWyY";
    private const string TimeCodes = "fHIklMpS";
    private const string OtherCodes = "szZ";

    private readonly DateStep[] _steps;

    /// <summary>
    /// Compiles a pattern. An unknown code is a usage error that starts with <paramref name="context"/>.
    /// </summary>
    public DatePattern(string pattern, string context = "date format")
    {
        List<DateStep> steps = [];
        Compile(pattern, context, steps);
        _steps = [.. steps];
        string codes = string.Concat(steps.Where(step => step.Code != DateStep.Literal).Select(step => step.Code));
        IsEpoch = codes.Contains('s');
        HasDate = IsEpoch || codes.Any(DateCodes.Contains);
        HasTime = IsEpoch || codes.Any(TimeCodes.Contains);
        Traits = (codes.AsSpan().ContainsAny("sS") ? DateTraits.Seconds : DateTraits.None)
            | (codes.Contains('y') && !codes.AsSpan().ContainsAny("CY") ? DateTraits.ShortYear : DateTraits.None);
        DependsOnCentury = codes.Any("aACGsuUVwWY".Contains);
        CanParse = HasDate ? codes.AsSpan().ContainsAny("sGyY") : HasTime;
        Order = codes.Replace('e', 'd').TrimStart('a', 'A') switch
        {
            ['d', 'm', ..] => DateOrder.DayFirst,
            ['m', 'd', ..] => DateOrder.MonthFirst,
            _ => DateOrder.Unsettled,
        };
    }

    public bool HasDate { get; }

    public bool HasTime { get; }

    /// <summary>What the dates that it reads have in common.</summary>
    public DateTraits Traits { get; }

    /// <summary>Whether what it writes would differ for the same day a hundred years earlier.</summary>
    public bool DependsOnCentury { get; }

    /// <summary>Whether it counts seconds since 1970.</summary>
    public bool IsEpoch { get; }

    /// <summary>False when it says too little to read a moment by, as a day and month without a year do.</summary>
    public bool CanParse { get; }

    /// <summary>Whether it starts with the day and month as numbers, and which is first.</summary>
    public DateOrder Order { get; }

    /// <summary>What to say of a pattern that lacks <see cref="CanParse"/>.</summary>
    public static string WhyNotForParsing(string pattern) =>
        $"{VisibleText.Quote(pattern)} describes neither a date with its year nor a time; "
            + $"write it like %d/%m/%Y or %H:%M";

    /// <summary>Reads a whole cell. A month or day that the pattern lacks is the first.</summary>
    public bool TryParse(ReadOnlySpan<byte> cell, out Moment moment, Century century = default)
    {
        moment = default;
        var cursor = new DateCursor(Blanks.Trim(cell));
        var fields = new DateFields(century);
        for (int index = 0; index < _steps.Length; index++)
        {
            // Where numbers touch, as in %Y%m%d, only their widths tell them apart.
            bool isPacked =
                (index > 0 && _steps[index - 1].IsNumber) || (index + 1 < _steps.Length && _steps[index + 1].IsNumber);
            if (!fields.Take(ref cursor, _steps[index], isPacked))
            {
                return false;
            }
        }

        return CanParse && cursor.AtEnd && fields.TryResolve(HasDate, HasTime, out moment);
    }

    public string Format(Moment moment)
    {
        var text = new ArrayBufferWriter<byte>();
        Format(moment, text);
        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    /// <summary>
    /// Writes a moment as it was typed, not shifted to UTC. Without an offset, %z and %Z give nothing and %s assumes
    /// UTC.
    /// </summary>
    public void Format(Moment moment, IBufferWriter<byte> output)
    {
        foreach (DateStep step in _steps)
        {
            switch (step.Code)
            {
                case DateStep.Literal:
                    output.Write(step.Text);
                    break;
                case 'a' or 'A' or 'b' or 'B':
                    byte[] name = step.Code is 'a' or 'A'
                        ? Gregorian.Weekdays[(int)moment.Value.DayOfWeek]
                        : Gregorian.Months[moment.Value.Month - 1];
                    output.Write(name.AsSpan(0, char.IsLower(step.Code) ? Gregorian.Abbreviation : name.Length));
                    break;
                case 'p':
                    output.Write(moment.Value.Hour < 12 ? "AM"u8 : "PM"u8);
                    break;
                case 'z' or 'Z':
                    WriteZone(moment.Offset, step.Code == 'Z', output);
                    break;
                default:
                    WriteNumber(
                        NumberOf(moment, step.Code),
                        step.IsPadded ? step.Width : 0,
                        step.IsSpacePadded ? ' ' : '0',
                        output);
                    break;
            }
        }
    }

    private static void Compile(string pattern, string context, List<DateStep> steps)
    {
        for (int at = 0; at < pattern.Length;)
        {
            if (pattern[at] != '%')
            {
                // Spaces are steps of their own, because in reading they match any run of spaces.
                int length = pattern[at] == ' '
                    ? 1
                    : pattern.AsSpan(at).IndexOfAny('%', ' ') is >= 0 and int end ? end : pattern.Length - at;
                steps.Add(DateStep.Of(pattern.Substring(at, length)));
                at += length;
                continue;
            }

            int start = at++;
            bool isPadded = !pattern.AsSpan(at).StartsWith('-');
            at += isPadded ? 0 : 1;
            char code = at < pattern.Length ? pattern[at++] : '\0';
            if (code == '%')
            {
                steps.Add(DateStep.Of("%"));
            }
            else if (Expansion(code) is string expansion)
            {
                Compile(expansion, context, steps);
            }
            else
            {
                steps.Add((DateCodes + TimeCodes + OtherCodes).Contains(code)
                    ? new DateStep(code, isPadded, [])
                    : throw RowcastException.Usage(
                        $"{context}: {VisibleText.Quote(pattern[start..at])} is not a date code; "
                        + "use ones such as %Y, %m, %d, %H, %M and %S, or %% for a percent sign"));
            }
        }
    }

    private static string? Expansion(char code) => code switch
    {
        'c' => "%a %b %e %H:%M:%S %Y",
        'D' or 'x' => "%m/%d/%y",
        'F' => "%Y-%m-%d",
        'h' => "%b",
        'n' => "\n",
        'r' => "%I:%M:%S %p",
        'R' => "%H:%M",
        't' => "\t",
        'T' or 'X' => "%H:%M:%S",
        _ => null,
    };

    private static long NumberOf(in Moment moment, char code) => code switch
    {
        'C' => moment.Value.Year / 100,
        'd' or 'e' => moment.Value.Day,
        'f' => moment.Nanosecond / 1000,
        'G' => ISOWeek.GetYear(moment.Value),
        'H' or 'k' => moment.Value.Hour,
        'I' or 'l' => ((moment.Value.Hour + 11) % 12) + 1,
        'j' => moment.Value.DayOfYear,
        'm' => moment.Value.Month,
        'M' => moment.Value.Minute,
        's' => ((moment.UtcTicks - (moment.Nanosecond / 100)) - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond,
        'S' => moment.Value.Second,
        'u' => Gregorian.DaysSince(DayOfWeek.Monday, moment.Value.DayOfWeek) + 1,
        'U' => Gregorian.Week(moment.Value, DayOfWeek.Sunday),
        'V' => ISOWeek.GetWeekOfYear(moment.Value),
        'w' => (int)moment.Value.DayOfWeek,
        'W' => Gregorian.Week(moment.Value, DayOfWeek.Monday),
        'y' => moment.Value.Year % 100,
        _ => moment.Value.Year,
    };

    private static void WriteZone(TimeSpan? offset, bool asName, IBufferWriter<byte> output)
    {
        if (asName && offset == TimeSpan.Zero)
        {
            output.Write("UTC"u8);
        }
        else if (offset is TimeSpan known)
        {
            output.Write(known < TimeSpan.Zero ? "-"u8 : "+"u8);
            WriteNumber(Math.Abs((known.Hours * 100) + known.Minutes), 4, '0', output);
        }
    }

    private static void WriteNumber(long value, int width, char padding, IBufferWriter<byte> output)
    {
        Span<byte> digits = stackalloc byte[20];
        value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        width = Math.Max(width, length);
        Span<byte> field = output.GetSpan(width)[..width];
        field.Fill((byte)padding);
        digits[..length].CopyTo(field[^length..]);
        output.Advance(width);
    }
}
