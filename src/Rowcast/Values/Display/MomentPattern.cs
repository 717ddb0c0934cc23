using System.Globalization;
using Rowcast.Buffering;

namespace Rowcast.Values;

/// <summary>A pattern for dates and times. The names of months and days are English.</summary>
internal sealed class MomentPattern : DisplayPattern
{
    /// <summary>The codes beside y, d, h and s. A sheet's own m may be either of the first two.</summary>
    public const char Month = 'M', Minute = 'm', HalfDay = '\u0001', Fraction = '0', HourOfHalfDay = 'k';

    private MomentPattern(string code, IEnumerable<PatternPiece> pieces)
        : base(code)
    {
        Pieces = Joined(pieces);
        bool hasDate = Pieces.Any(piece => piece.Code is 'y' or Month or 'd');
        bool hasTime = Pieces.Any(piece => piece.Code is 'h' or HourOfHalfDay or Minute or 's');
        Type = !hasTime ? ColumnType.Date : hasDate ? ColumnType.DateTime : ColumnType.Time;
    }

    public PatternPiece[] Pieces { get; }

    public override ColumnType Type { get; }

    public override string SheetCode => string.Concat(Pieces.Select(piece => piece.Code switch
    {
        '\0' => piece.Text == ":" ? ":" : Quoted(piece.Text),
        HalfDay => "AM/PM",
        Fraction => "." + new string('0', piece.Count),
        _ => new string(piece.Code == HourOfHalfDay ? 'h' : char.ToLowerInvariant(piece.Code), piece.Count),
    }));

    private static DateTimeFormatInfo English => CultureInfo.InvariantCulture.DateTimeFormat;

    /// <summary>In a sheet, case says nothing, and m is minutes only after hours or before seconds.</summary>
    public static MomentPattern OfSheet(string code, List<PatternPiece> pieces)
    {
        List<PatternPiece> read = [];
        bool hasHalfDay = pieces.Exists(piece => piece.Code == HalfDay);
        foreach ((int index, PatternPiece piece) in pieces.Index())
        {
            char letter = char.ToLowerInvariant(piece.Code);
            if (letter == '0' && (read is [.., { Code: 's' }, { Text: "." }] or [.., { Code: Fraction, Count: < 3 }]))
            {
                read[^1] = new PatternPiece(Fraction, read[^1].Count + 1);
                continue;
            }

            bool isMinutes = piece.Count <= 2
                && (Nearest(pieces[..index].AsEnumerable().Reverse()) == 'h' || Nearest(pieces.Skip(index + 1)) == 's');
            read.Add(letter switch
            {
                'm' when piece.Count <= 4 => piece with { Code = isMinutes ? Minute : Month },
                'h' => piece with { Code = hasHalfDay ? HourOfHalfDay : 'h' },
                'y' or 'd' or 's' or HalfDay or '\0' => piece with { Code = letter },
                '.' or ',' or 't' => PatternPiece.Of(new string(piece.Code, piece.Count)),
                _ => throw Fault(code, $"has {piece.Code}, which is no code for a date"),
            });
        }

        return new MomentPattern(code, read);

        static char Nearest(IEnumerable<PatternPiece> others) =>
            char.ToLowerInvariant(others.FirstOrDefault(other => char.IsAsciiLetter(other.Code)).Code);
    }

    /// <summary>In Word, case tells months from minutes and 24 hours from 12, and other letters are text.</summary>
    public static MomentPattern OfWord(string code) => new(code, Split(code, quote: '\'')[0].Select(piece =>
        piece.Code switch
        {
            'H' or 'h' => piece with { Code = piece.Code == 'H' ? 'h' : HourOfHalfDay },
            'Y' or 'D' or 'S' => piece with { Code = char.ToLowerInvariant(piece.Code) },
            'y' or 'd' or 's' or Month or Minute or HalfDay or '\0' => piece,
            _ => PatternPiece.Of(new string(piece.Code, piece.Count)),
        }));

    /// <summary>A time alone has no day to show.</summary>
    public bool Fits(in Moment moment) => moment.HasDate || Type == ColumnType.Time;

    public void Write(in Moment moment, OutputBuffer output)
    {
        DateTime value = moment.Value;
        foreach ((char code, int count, string text) in Pieces)
        {
            string? word = (code, count) switch
            {
                ('\0', _) => text,
                (Month, 3) => English.GetAbbreviatedMonthName(value.Month),
                (Month, > 3) => English.GetMonthName(value.Month),
                ('d', 3) => English.GetAbbreviatedDayName(value.DayOfWeek),
                ('d', > 3) => English.GetDayName(value.DayOfWeek),
                (HalfDay, _) => value.Hour < 12 ? "AM" : "PM",
                (Fraction, _) => "." + value.Millisecond.ToString("000", CultureInfo.InvariantCulture)[..count],
                _ => null,
            };
            if (word is not null)
            {
                output.Write(word);
                continue;
            }

            int start = output.Length, digits = code == 'y' ? (count > 2 ? 4 : 2) : Math.Min(count, 2);
            output.WriteNumber(NumberIn(value, code, count));
            output.PadBefore(start, (byte)'0', digits - (output.Length - start));
        }
    }

    private static int NumberIn(DateTime value, char code, int count) => code switch
    {
        'y' => count > 2 ? value.Year : value.Year % 100,
        Month => value.Month,
        'd' => value.Day,
        'h' => value.Hour,
        HourOfHalfDay => ((value.Hour + 11) % 12) + 1,
        Minute => value.Minute,
        _ => value.Second,
    };
}
