using System.Globalization;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Odt;

/// <summary>
/// Finds the rows in one of Writer's formulas, such as <c>sum &lt;B2:B4&gt; / &lt;Rates.A1&gt;</c>, and puts marks in
/// their place. The syntax has no absolute references. So in the pattern row, a reference to that row or to a cell just
/// above it is copied down, and any other stays on its cell.
/// </summary>
/// <param name="table">The name of the table that is filled.</param>
/// <param name="rows">Where its rows go.</param>
/// <param name="marks">Makes the marks for their numbers.</param>
internal sealed class TableFormula(string table, RowMoves rows, Marks marks)
{
    /// <summary>Counted from 1, as formulas do.</summary>
    private readonly int _pattern = rows.Changes[0].PatternRow + 1;

    public string Mark(string formula, bool isInTable, bool isCopied)
    {
        List<string> pieces = [];
        bool takesRange = false;
        for (int at = 0, end; at < formula.Length; at = end)
        {
            end = EndOfToken(formula, at);
            string token = formula[at..end];
            if (token is ['<', .. string inside, '>'])
            {
                pieces.Add($"<{MarkReference(inside, isInTable, isCopied, takesRange)}>");
                continue;
            }

            pieces.Add(token);
            takesRange = token is " " or "(" or "|" ? takesRange
                : token.ToUpperInvariant() is "SUM" or "MEAN" or "AVERAGE" or "MIN" or "MAX" or "PRODUCT" or "COUNT";
        }

        return string.Concat(pieces);
    }

    private static int EndOfToken(string formula, int at)
    {
        int close = formula[at] switch
        {
            '"' => formula.IndexOf('"', at + 1),
            '<' => formula.IndexOfAny(['<', '>'], at + 1),
            _ => -1,
        };
        return close >= 0 && formula[close] != '<'
            ? close + 1
            : Math.Max(at + 1, formula.Skip(at, char.IsLetterOrDigit));
    }

    /// <summary>
    /// Reads <c>B2</c> or <c>Rates.B2</c>. The parts of a split cell have numbers after that: <c>B2.1.2</c>.
    /// </summary>
    private static Address? Parse(string text)
    {
        int start = text[..(Array.FindLastIndex(text.ToCharArray(), char.IsAsciiLetter) + 1)].LastIndexOf('.') + 1;
        int digits = text.Skip(start, char.IsAsciiLetter), end = text.Skip(digits, char.IsAsciiDigit);
        return digits > start && int.TryParse(text.AsSpan(digits..end), CultureInfo.InvariantCulture, out int row)
            ? new Address(start == 0 ? null : text[..(start - 1)], text[start..digits], row, text[end..])
            : null;
    }

    private string MarkReference(string reference, bool isInTable, bool isCopied, bool takesRange)
    {
        Address?[] ends = [.. reference.Split(':').Select(Parse)];
        if (ends is not [{ } first, ..] || ends[^1] is not { } last || ends.Length > 2
            || !(first.Table is null ? isInTable : first.Table == table))
        {
            return reference;
        }

        string prefix = first.Table is null ? "" : first.Table + ".";
        if (ends.Length == 1 && (isCopied || !takesRange || first.Row != _pattern))
        {
            return prefix + Spell(first, followsCopy: isCopied && (_pattern - first.Row) is 0 or 1, isBottom: false);
        }

        (first, last) = first.Row <= last.Row ? (first, last) : (last, first);
        bool isOwnRow = isCopied && last.Row == _pattern;
        string top = Spell(first, followsCopy: isOwnRow && first.Row == _pattern, isBottom: false);
        return $"{prefix}{top}:{Spell(last, followsCopy: isOwnRow, isBottom: true)}";
    }

    private string Spell(Address cell, bool followsCopy, bool isBottom)
    {
        int row = Math.Max(cell.Row - 1, 0);
        bool reachesDown = isBottom && !followsCopy && rows.Settle(row + 1) > 0;
        GrowingNumber number = (reachesDown ? rows.Bottom(row) : rows.Top(row)).Plus(1);
        return cell.Column + marks.For(followsCopy ? number.InEachCopy() : number) + cell.Rest;
    }

    private sealed record Address(string? Table, string Column, int Row, string Rest);
}
