using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvPrintf;

/// <summary>What csvprintf calls each cell in each of its modes, given its options <c>-p</c> and <c>-c</c>.</summary>
internal sealed class CsvPrintfNames(string prefix, IReadOnlyList<string> chosen)
{
    /// <summary>Every cell, whatever the options: for the modes without <c>-i</c>.</summary>
    public Func<int, string?> All(Table table)
    {
        RequireChosen(table);
        return ColumnNames.ForPosition;
    }

    public Func<int, string?> Positions(Table table) =>
        Name(table, (_, column) => ColumnNames.ForPosition(column), mustDiffer: false);

    public Func<int, string?> Elements(Table table) => Name(
        table,
        (name, column) => prefix.Length + name.Length == 0
            ? ColumnNames.ForPosition(column)
            : Underscored(prefix, "-.") + Underscored(name, "-."),
        mustDiffer: false);

    public Func<int, string?> Members(Table table) => Name(table, (name, _) => prefix + name, mustDiffer: true);

    /// <summary>Names are bytes in this mode, so each byte of a character past ASCII gets an underscore.</summary>
    public Func<int, string?> Variables(Table table) => Name(
        table,
        (name, column) =>
            prefix.Length + name.Length == 0
                ? ColumnNames.ForPosition(column)
                : Underscored(AsBytes(prefix), "") + Underscored(AsBytes(name), ""),
        mustDiffer: true);

    /// <summary>U+FFFD stands for a byte that was not UTF-8.</summary>
    private static string AsBytes(string name) =>
        Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(name.Replace('\uFFFD', '_')));

    private static string Underscored(string name, string alsoAllowedLater) =>
        string.Concat(name.EnumerateRunes().Select((rune, index) =>
        (rune.IsAscii ? (char)rune.Value : '_') is var character
        && (char.IsAsciiLetter(character)
            || (index > 0 && (char.IsAsciiDigit(character) || alsoAllowedLater.Contains(character))))
            ? character
            : '_'));

    private Func<int, string?> Name(Table table, Func<string, int, string> rename, bool mustDiffer)
    {
        RequireChosen(table);
        string?[] names =
        [
            .. table.Names.Select(
                (name, column) => chosen.Count == 0 || chosen.Contains(name) ? rename(name, column) : null),
        ];
        HashSet<string> taken = [];
        foreach (string name in names.OfType<string>().Where(_ => mustDiffer))
        {
            if (!taken.Add(name))
            {
                throw RowcastException.InFile(
                    "repeated-name",
                    $"two columns are both named {VisibleText.Quote(name)}; rename one, or leave it out with -c",
                    table.File,
                    table.HeaderLine);
            }
        }

        return column => column < names.Length
            ? names[column]
            : chosen.Count == 0 ? ColumnNames.ForExtraCell(column, taken) : null;
    }

    private void RequireChosen(Table table)
    {
        if (table.Names.Count > 0 && chosen.FirstOrDefault(name => !table.Names.Contains(name)) is { } unknown)
        {
            throw RowcastException.InFile(
                "unknown-column",
                $"-c: no column is named {VisibleText.Quote(unknown)}{Spelling.Suggest(unknown, table.Names)}",
                table.File,
                table.HeaderLine);
        }
    }
}
