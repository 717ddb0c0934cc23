using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Calculation;

/// <summary>The cells that a chart shows, for the copy of them that it keeps.</summary>
internal static class Series
{
    /// <summary>No chart can show more points apart, and the copy would double the size of a long report.</summary>
    private const int MostPoints = 32_000;

    /// <summary>Null unless they are one row or column, not too many, and all known.</summary>
    public static Value[]? ValuesOf(BookFormula series, Filling filling)
    {
        if (filling.Calculation is not Calculator calculator || series.Parsed.Root is not RangeNode range)
        {
            return null;
        }

        Block block = range.In(calculator.Rows, copy: 0);
        if ((block.Height > 1 && block.Width > 1) || block.Height > MostPoints)
        {
            return null;
        }

        Value[] values =
        [
            .. Enumerable.Range(0, block.Height * block.Width).Select(index =>
                calculator.Demand(block.Sheet, block.Top + (index / block.Width), block.Left + (index % block.Width))),
        ];
        return Array.TrueForAll(values, value => value.IsStorable) ? values : null;
    }
}
