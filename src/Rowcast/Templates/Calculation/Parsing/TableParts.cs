using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Calculation;

/// <summary>What a structured reference means, in the template's rows.</summary>
internal sealed record TablePart(BookTable Table, Area Cells, bool IsThisRow);

/// <summary>Reads references such as <c>Sales[Qty]</c> and <c>Sales[[#This Row],[Qty]:[Price]]</c>.</summary>
internal static partial class TableParts
{
    /// <summary>Null for one that is not understood, or that means no cells.</summary>
    public static TablePart? Find(string text, IEnumerable<BookTable> tables, BookFormula formula)
    {
        string name = text[..text.IndexOf('[')];
        if (tables.FirstOrDefault(table => name.Length == 0 ? Holds(table, formula) : Same(table.Name, name))
            is not { } table)
        {
            return null;
        }

        ILookup<bool, string> items = Item().Matches(text).Select(item => item.Groups[1].Value)
            .ToLookup(item => item.StartsWith('#'));
        int[] columns = [.. items[false].Select(column => IndexIn(table, Escape().Replace(column, "$1")))];
        string rows = string.Join(',', items[true]).ToUpperInvariant();
        Area all = table.Area;
        (int firstData, int lastData) = (all.Top + table.HeaderRows, all.Bottom - table.TotalsRows);
        (int top, int bottom) = rows switch
        {
            "" or "#DATA" => (firstData, lastData),
            "#THIS ROW" when firstData <= formula.Cell.Row && formula.Cell.Row <= lastData
                && Same(table.Sheet, formula.Place.Sheet) => (firstData, lastData),
            "#ALL" => (all.Top, all.Bottom),
            "#HEADERS" => (all.Top, firstData - 1),
            "#TOTALS" => (lastData + 1, all.Bottom),
            "#HEADERS,#DATA" => (all.Top, lastData),
            "#DATA,#TOTALS" => (firstData, all.Bottom),
            _ => (0, -1),
        };
        (int left, int right) =
            columns is [] ? (all.Left, all.Right) : (all.Left + columns.Min(), all.Left + columns.Max());
        bool hasMore = Item().Replace(text[name.Length..], "").AsSpan().ContainsAnyExcept("[],: ");
        return top > bottom || columns.Contains(-1) || hasMore
            ? null
            : new TablePart(table, new Area(top, left, bottom, right), IsThisRow: rows == "#THIS ROW");
    }

    private static bool Same(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool Holds(BookTable table, BookFormula formula) => Same(table.Sheet, formula.Place.Sheet)
        && table.Area.HasRow(formula.Cell.Row) && table.Area.HasColumn(formula.Cell.Column);

    private static int IndexIn(BookTable table, string column) =>
        table.Columns.ToList().FindIndex(name => Same(name, column));

    [GeneratedRegex(@"\[((?:'.|[^\[\]'])+)\]", RegexOptions.Singleline)]
    private static partial Regex Item();

    [GeneratedRegex("'(.)")]
    private static partial Regex Escape();
}
