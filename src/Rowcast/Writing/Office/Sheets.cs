using Rowcast.Office.Addresses;
using Rowcast.Options;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Office;

/// <summary>The names and limits of the sheets of a spreadsheet. They are Excel's, which opens both kinds.</summary>
internal static class Sheets
{
    public const string DefaultName = "Sheet1";

    public static readonly OptionInfo Sheet = new("--sheet", "NAME", $"the sheet's name (default {DefaultName})");

    private const int MaxNameLength = 31;
    private const string Forbidden = @"[]:*?/\";

    public static void RequireName(string name, string option = "--sheet")
    {
        string? fault = name switch
        {
            _ when string.IsNullOrWhiteSpace(name) => "is blank",
            { Length: > MaxNameLength } => $"is longer than {MaxNameLength} characters",
            _ when name.Any(Forbidden.Contains) => @"has one of [ ] : * ? / \",
            _ when name.Any(IsControl) => "has a control character",
            ['\'', ..] or [.., '\''] => "starts or ends with an apostrophe",
            _ when IsReserved(name) => "is reserved",
            _ => null,
        };
        if (fault is not null)
        {
            throw RowcastException.Usage(
                $"{option}: {VisibleText.Quote(name)} {fault}, so Excel would refuse the file; choose another name");
        }
    }

    /// <summary>The nearest name that Excel takes.</summary>
    public static string Harmless(string wanted)
    {
        string name = string.Concat(wanted.Select(own => Forbidden.Contains(own) || IsControl(own) ? '_' : own));
        name = string.IsNullOrWhiteSpace(name) ? "_" : Shortened(name, "", MaxNameLength);
        name = name is ['\'', .. string rest] ? $"_{rest}" : name;
        return name is [.. string start, '\''] ? $"{start}_" : IsReserved(name) ? $"{name}_" : name;
    }

    /// <summary>The name of a sheet by its number from 1: Orders, Orders (2), and so on.</summary>
    public static string NameOf(string first, int number)
    {
        if (number == 1 || first == DefaultName)
        {
            return number == 1 ? first : $"Sheet{number}";
        }

        string name = Shortened(first, $" ({number})", MaxNameLength);
        return name.Equals(first, StringComparison.OrdinalIgnoreCase) ? $"Sheet{number}" : name;
    }

    /// <summary>
    /// A name of at most this length: as much of the stem as fits without cutting a character, and the suffix.
    /// </summary>
    public static string Shortened(string stem, string suffix, int length)
    {
        int kept = Math.Min(stem.Length, length - suffix.Length);
        return stem[..(char.IsHighSurrogate(stem[kept - 1]) ? kept - 1 : kept)] + suffix;
    }

    public static void RequireColumns(Table table)
    {
        if (table.Names.Count > SheetLimits.Columns)
        {
            throw RowcastException.InFile("too-many-columns", TooWide(table.Names.Count), table.File, table.HeaderLine);
        }
    }

    /// <summary>For a row that is longer than the header.</summary>
    public static void RequireColumns(in Row row)
    {
        if (row.Count > SheetLimits.Columns)
        {
            throw row.Error("too-many-columns", null, TooWide(row.Count));
        }
    }

    public static void WarnOfNewSheet(WarningLog log, in Row first, string name) =>
        log.Warn(
            "new-sheet",
            $"a sheet holds 1,048,576 rows, so the rows from here on are in sheet {VisibleText.Quote(name)}",
            first.File,
            first.Line);

    public static string TooWide(int columns) =>
        FormattableString.Invariant(
            $"there are {columns:N0} columns, and a sheet holds {SheetLimits.Columns:N0}; choose some with --select");

    private static bool IsControl(char character) => char.IsControl(character) || character >= '\uFFFE';

    private static bool IsReserved(string name) => name.Equals("History", StringComparison.OrdinalIgnoreCase);
}
