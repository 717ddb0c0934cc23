using System.Text;
using System.Text.RegularExpressions;
using Rowcast.Values;

namespace Rowcast.Office.Xlsx;

/// <summary>What a cell's number format says about its values.</summary>
/// <param name="Type">Null for General, which says nothing.</param>
/// <param name="Symbol">The currency or percent sign that it shows beside a number, if it names one.</param>
internal readonly partial record struct NumberFormat(ColumnType? Type, string? Symbol = null)
{
    /// <summary>Whether it shows hours past 24, as <c>[h]:mm</c> does.</summary>
    public bool IsElapsed { get; init; }

    /// <summary>
    /// A format that a workbook names by its number alone. Those from 27 to 36 and from 50 on are East Asian and Thai.
    /// </summary>
    public static NumberFormat BuiltIn(int id) => id switch
    {
        9 or 10 or 67 or 68 => new(ColumnType.Number, "%"),
        (>= 14 and <= 17) or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 74) or 81 =>
            new(ColumnType.Date),
        46 or 79 => new(ColumnType.Time) { IsElapsed = true },
        (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) or 75 or 76 or (>= 78 and <= 80) => new(ColumnType.Time),
        22 or 77 => new(ColumnType.DateTime),
        49 => new(ColumnType.Text),
        > 0 and <= 70 => new(ColumnType.Number),
        _ => default,
    };

    public static NumberFormat Parse(string code)
    {
        // LibreOffice has no other way to save its format for truth values.
        if (code is "\"TRUE\";\"TRUE\";\"FALSE\"" or "BOOLEAN")
        {
            return new(ColumnType.Boolean);
        }

        string symbols = SymbolsOf(code.ToUpperInvariant());
        bool isGeneral = symbols.Contains("GENERAL", StringComparison.Ordinal), hasHalfDay =
            symbols.Contains("AM/PM", StringComparison.Ordinal);
        symbols =
            symbols.Replace("GENERAL", "", StringComparison.Ordinal).Replace("AM/PM", "", StringComparison.Ordinal);

        // M is minutes beside hours or seconds, and otherwise the month.
        bool hasTime = hasHalfDay || symbols.AsSpan().ContainsAny('H', 'S');
        bool hasDate = symbols.AsSpan().ContainsAny('Y', 'D') || symbols.Contains("MMM", StringComparison.Ordinal)
            || (!hasTime && symbols.Contains('M'));
        return (hasDate, hasTime) switch
        {
            (true, true) => new(ColumnType.DateTime),
            (true, false) => new(ColumnType.Date),
            (false, true) =>
                new(ColumnType.Time) { IsElapsed = code.Contains("[h", StringComparison.OrdinalIgnoreCase) },
            _ when symbols.AsSpan().ContainsAny("0#?") =>
                new(ColumnType.Number, symbols.Contains('%') ? "%" : CurrencyIn(code)),
            _ when symbols.Contains('@') && !isGeneral => new(ColumnType.Text),
            _ => default,
        };
    }

    private static string? CurrencyIn(string code) => Literal().Matches(code)
        .Select(match => match.Groups["text"].Value.Trim())
        .FirstOrDefault(text => Currencies.Include(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// What may be a currency: [$€-407], text in quotes, or a bare sign. After _ a sign only gives its width.
    /// </summary>
    [GeneratedRegex("""\[\$(?<text>[^-\]]*)[^\]]*\]|"(?<text>[^"]*)"|_.|(?<text>\p{Sc})""")]
    private static partial Regex Literal();

    /// <summary>
    /// The code without literal text, colours, conditions and locales. Elapsed time, such as <c>[mm]</c>, counts as
    /// hours.
    /// </summary>
    private static string SymbolsOf(string code)
    {
        var symbols = new StringBuilder();
        for (int at = 0; at < code.Length; at++)
        {
            if (code[at] is '"' or '[')
            {
                int end = code.IndexOf(code[at] == '[' ? ']' : '"', at + 1) is >= 0 and int found ? found : code.Length;
                symbols.Append(
                    code[at] == '[' && end > at + 1 && !code.AsSpan(at + 1, end - at - 1).ContainsAnyExcept("HMS")
                        ? "H"
                        : "");
                at = end;
            }
            else if (code[at] is '\\' or '_' or '*')
            {
                at++;
            }
            else
            {
                symbols.Append(code[at]);
            }
        }

        return symbols.ToString();
    }
}
