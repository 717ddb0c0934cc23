using System.Text;

namespace Rowcast.Values;

/// <summary>
/// Reads a month or a quarter without a day: Mar-24, März 2024, 2024-03, 03/2024, Q1 2024, or just March.
/// </summary>
internal static class MonthSyntax
{
    private const int LongestCell = 32;

    /// <summary>The shortest start of a name that can stand for it.</summary>
    private const int FewestLetters = 3;

    /// <summary>
    /// Each month in English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages.
    /// </summary>
    private static readonly string[][] Names =
    [
        ["january", "januari", "jänner", "janvier", "enero", "gennaio", "janeiro"],
        ["february", "februari", "février", "febrero", "febbraio", "fevereiro"],
        ["march", "märz", "mrz", "mars", "marts", "marzo", "março", "maart", "mrt"],
        ["april", "aprile", "avril", "abril"],
        ["may", "maio", "mayo", "maggio", "mei", "maj"],
        ["june", "junio", "juin", "giugno", "junho"],
        ["july", "julio", "juillet", "luglio", "julho"],
        ["augustus", "augusti", "août", "agosto"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "desember", "décembre", "diciembre", "dicembre", "dezembro"],
    ];

    /// <summary>Gives the first day. A month without a year lies in the year 1.</summary>
    public static bool TryRead(ReadOnlySpan<byte> cell, Century century, out Moment moment, out DateTraits traits)
    {
        (moment, traits) = (default, DateTraits.None);
        Span<char> buffer = stackalloc char[LongestCell];
        ReadOnlySpan<char> rest = Decode(cell, buffer);
        ReadOnlySpan<char> first = TakePiece(ref rest), second = TakePiece(ref rest);
        int month, year;
        if (first is ['Q' or 'q'] || second is ['Q' or 'q'])
        {
            (month, year) = first.Length == 1
                ? (FirstOfQuarter(second), YearOf(TakePiece(ref rest), century, ref traits))
                : (FirstOfQuarter(TakePiece(ref rest)), YearOf(first, century, ref traits));
        }
        else if (second.IsEmpty)
        {
            (month, year) = (Named(first), 1);
        }
        else if (first.Length == 4 && char.IsAsciiDigit(first[0]))
        {
            (month, year) = (Math.Max(Named(second), Number(second)), Number(first));
        }
        else
        {
            // Two short numbers, as in 03/24, are too many other things.
            month = second.Length == 4 ? Math.Max(Named(first), Number(first)) : Named(first);
            year = YearOf(second, century, ref traits);
        }

        int day = TakePiece(ref rest).IsEmpty && rest.IsEmpty ? Gregorian.DayNumber(year, month, 1) : -1;
        moment = day < 0 ? default : new Moment(day);
        return day >= 0 && year is 1 or (>= 1500 and < 3000);
    }

    /// <summary>
    /// Whether a cell is a date of some kind, though it may not be read as one: 24-Mar, 3. März 2024, 99/12/31.
    /// </summary>
    public static bool LooksLikeDate(ReadOnlySpan<byte> cell)
    {
        if (cell is [_, _, (byte)'/', (byte)'0' or (byte)'1', _, (byte)'/', >= (byte)'0' and <= (byte)'3', _])
        {
            return !cell.ContainsAnyExceptInRange((byte)'/', (byte)'9');
        }

        Span<char> buffer = stackalloc char[LongestCell];
        ReadOnlySpan<char> rest = Decode(cell, buffer);
        int numbers = 0, months = 0, others = 0;
        while (TakePiece(ref rest) is { IsEmpty: false } piece)
        {
            numbers += char.IsAsciiDigit(piece[0]) ? 1 : 0;
            months += Named(piece) > 0 ? 1 : 0;

            // Short words are the likes of "th" and "de".
            others += char.IsLetter(piece[0]) && piece.Length >= FewestLetters ? 1 : 0;
        }

        // One other word may be the day of the week.
        return numbers > 0 && months > 0 && others - months <= (numbers > 1 ? 1 : 0);
    }

    private static ReadOnlySpan<char> Decode(ReadOnlySpan<byte> cell, Span<char> buffer) =>
        Encoding.UTF8.TryGetChars(Blanks.Trim(cell), buffer, out int length) ? buffer[..length] : [];

    /// <summary>Takes a run of letters or of digits, and the gap before it. Anything else stays.</summary>
    private static ReadOnlySpan<char> TakePiece(ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart(" -/.,:'\u2019\u00A0");
        int length = 0;
        bool isNumber = rest is [>= '0' and <= '9', ..];
        while (length < rest.Length && (isNumber ? char.IsAsciiDigit(rest[length]) : char.IsLetter(rest[length])))
        {
            length++;
        }

        ReadOnlySpan<char> piece = rest[..length];
        rest = rest[length..];
        return piece;
    }

    private static int Named(ReadOnlySpan<char> word)
    {
        for (int month = 0; month < Names.Length && word.Length >= FewestLetters; month++)
        {
            foreach (string name in Names[month])
            {
                if (name.AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                {
                    return month + 1;
                }
            }
        }

        return -1;
    }

    private static int Number(ReadOnlySpan<char> piece) =>
        piece is [>= '0' and <= '9', ..] && piece.Length <= 4 ? int.Parse(piece, provider: null) : -1;

    private static int FirstOfQuarter(ReadOnlySpan<char> piece) =>
        piece is [>= '1' and <= '4'] ? (3 * Number(piece)) - 2 : -1;

    private static int YearOf(ReadOnlySpan<char> piece, Century century, ref DateTraits traits)
    {
        if (piece.Length != 2 || Number(piece) < 0)
        {
            return piece.Length == 4 ? Number(piece) : -1;
        }

        traits |= DateTraits.ShortYear;
        return century.YearOf(Number(piece));
    }
}
