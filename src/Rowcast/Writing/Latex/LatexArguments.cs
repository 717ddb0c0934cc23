using System.Globalization;
using Rowcast.Options;

namespace Rowcast.Writing.Latex;

/// <summary>The options of <see cref="LatexFormat"/> as users type them.</summary>
internal static class LatexArguments
{
    public static readonly OptionInfo Fragment = OptionInfo.Flag("--fragment", @"the table alone, for \input");
    public static readonly OptionInfo Caption = new("--caption", "TEXT", "a title above the table");
    public static readonly OptionInfo Align =
        new("--align", "SPEC", "l, c or r for each column (llr), or by name (zip=l,paid=c)");
    public static readonly OptionInfo Landscape = OptionInfo.Flag("--landscape", "turn the page on its side");
    public static readonly OptionInfo FontSize =
        new("--font-size", "POINTS", "5 to 14 (default: 7 to 10, whichever fits)");
    public static readonly OptionInfo Stripes = OptionInfo.Flag("--stripes", "shade every other row");
    public static readonly OptionInfo Grid = OptionInfo.Flag("--grid", "draw rules around every cell");
    public static readonly OptionInfo RowsPerTable =
        new("--rows-per-table", "N", "start a new table and page after N rows");
    public static readonly OptionInfo Raw = OptionInfo.Flag("--raw", "cells hold TeX; only for data that you trust");

    public static readonly OptionInfo[] Options =
        [Fragment, Caption, Align, Landscape, FontSize, Stripes, Grid, RowsPerTable, Raw];

    public static LatexFormat Parse(OptionValues values) => new()
    {
        Fragment = values.Has(Fragment),
        Caption = values.Text(Caption),
        Align = values.Text(Align),
        Landscape = values.Has(Landscape),
        FontSize = values.Text(FontSize) is { } size ? ParseSize(size) : null,
        Stripes = values.Has(Stripes),
        Grid = values.Has(Grid),
        RowsPerTable = values.Number(RowsPerTable, least: 1),
        Raw = values.Has(Raw),
    };

    private static int ParseSize(string text) =>
        int.TryParse(
            text.EndsWith("pt", StringComparison.Ordinal) ? text[..^2] : text,
            CultureInfo.InvariantCulture,
            out int points)
            ? points
            : throw OptionValues.Invalid(
                FontSize, text, $"a whole number from {PageLayout.SmallestSize} to {PageLayout.LargestSize}");
}
