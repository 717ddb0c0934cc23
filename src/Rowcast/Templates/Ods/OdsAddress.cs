using System.Globalization;
using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Ods;

/// <summary>
/// An attribute's one address, such as <c>$'My sheet'.$A$1</c>, for the places that move by other rules than a
/// reference does.
/// </summary>
internal static class OdsAddress
{
    /// <summary>The name of the sheet of a cell or range, or null if it has none.</summary>
    public static string? SheetOf(string? address)
    {
        string text = address?.TrimStart('$') ?? "";
        int dot = IndexOutsideQuotes(text, '.');
        return dot <= 0 ? null : FormulaText.Unquote(text[..dot]);
    }

    /// <summary>The row of a cell, or the first of a range, counted from 0.</summary>
    public static int? RowOf(string address)
    {
        string cell = IndexOutsideQuotes(address, ':') is >= 0 and int colon ? address[..colon] : address;
        return int.TryParse(cell.AsSpan(StartOfRow(cell)), CultureInfo.InvariantCulture, out int number)
            ? number - 1
            : null;
    }

    /// <summary>A cell or range with other text for the number of each row, which is given counted from 0.</summary>
    public static string WithRows(string address, Func<int, string> numberOf)
    {
        return IndexOutsideQuotes(address, ':') is >= 0 and int colon
            ? $"{WithRow(address[..colon])}:{WithRow(address[(colon + 1)..])}"
            : WithRow(address);

        string WithRow(string cell) => RowOf(cell) is int row ? cell[..StartOfRow(cell)] + numberOf(row) : cell;
    }

    private static int StartOfRow(string cell) => cell.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;

    private static int IndexOutsideQuotes(string text, char wanted)
    {
        bool isQuoted = false;
        for (int at = 0; at < text.Length; at++)
        {
            isQuoted ^= text[at] == '\'';
            if (text[at] == wanted && !isQuoted)
            {
                return at;
            }
        }

        return -1;
    }
}
