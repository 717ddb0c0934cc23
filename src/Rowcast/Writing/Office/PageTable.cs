using Rowcast.Options;

namespace Rowcast.Writing.Office;

/// <summary>
/// The page, the type and the columns of a fresh document, worked out from the sample so that the table fits A4.
/// Lengths are in twentieths of a point.
/// </summary>
internal sealed class PageTable
{
    /// <summary>Most systems have this font, or one with the same widths.</summary>
    public const string Font = "Arial";

    /// <summary>On all four sides: 15 mm.</summary>
    public const int Margin = 850;

    public static readonly OptionInfo Caption = new("--caption", "TEXT", "a title above the table");
    public static readonly OptionInfo Landscape = OptionInfo.Flag("--landscape", "turn the page on its side");
    public static readonly OptionInfo[] Options = [Caption, Landscape];

    private const int ShortSide = 11_906, LongSide = 16_838;

    /// <summary>Word's limit: 22 inches.</summary>
    private const int WidestPaper = 31_680;

    private const int BoldPercent = 110;

    /// <summary>
    /// Beside each column's text: most of a digit on either side, and a little for rounding and rules.
    /// </summary>
    private const int SidePadding = 14, Slack = 4;

    private readonly int _columns;

    /// <summary>Warns if the paper has to be wider than A4.</summary>
    public PageTable(TableContext context, bool isLandscape)
    {
        (PageWidth, PageHeight) = isLandscape ? (LongSide, ShortSide) : (ShortSide, LongSide);
        _columns = context.Table.Names.Count;
        var fit = new ColumnFit(context, text => PrintedWidth.Measure(text, AsciiWidths), BoldPercent);
        FontSize = Enumerable.Range(8, 3).LastOrDefault(size => fit.Easy.Sum() <= Room(size), 7);
        FontSize = fit.Least(Room(FontSize)) is null && fit.Least(Room(6)) is not null ? 6 : FontSize;
        if (fit.Least(Room(FontSize)) is not { } least)
        {
            least = fit.WithWordsUpTo(ColumnFit.LongWord);
            PageWidth =
                Math.Min(WidestPaper, PageWidth + (int)((least.Sum() - Room(FontSize) + 1) * PerUnit(FontSize)) + 1);
            least = fit.Least(Room(FontSize)) ?? ColumnFit.Grow(new int[_columns], least, Room(FontSize));
            context.WarnOfHeader(
                "wide-table",
                $"the columns do not fit A4, so the page is wider; "
                + $"{(isLandscape ? "" : "try --landscape, or ")}choose some with --select");
        }

        // The table spans the page, unless that would set a few short columns far apart.
        int[] widths =
            [.. fit.Fill(least, Room(FontSize)).Select(width => Math.Max(1, width) + (2 * SidePadding) + Slack)];
        double scale = Math.Min(PerUnit(FontSize) * 2, (double)(PageWidth - (2 * Margin)) / Math.Max(1, widths.Sum()));
        Widths = [.. widths.Select(width => (int)(width * scale))];
        Padding = (int)(SidePadding * scale);
        IsRightAligned = [.. Enumerable.Range(0, _columns).Select(column => context.Types[column].LooksNumeric)];
    }

    public int PageWidth { get; }

    public int PageHeight { get; }

    public bool IsLandscape => PageWidth > PageHeight;

    /// <summary>In points. The header may be bold.</summary>
    public int FontSize { get; }

    /// <summary>Each column's width, with its padding.</summary>
    public int[] Widths { get; }

    /// <summary>To the left and to the right of a cell's text.</summary>
    public int Padding { get; }

    public bool[] IsRightAligned { get; }

    /// <summary>
    /// In the units of <see cref="ColumnFit"/>: the font's widths, or where they are larger those of Noto Sans, which
    /// often stands in for it.
    /// </summary>
    private static ReadOnlySpan<byte> AsciiWidths =>
    [
        36, 36, 36, 36, 36, 36, 36, 36, 36, 80, 0, 36, 36, 0, 36, 36, 36, 36, 36, 36, 36, 36, 36, 36, 36, 36, 36, 36,
        36, 36, 36, 36,
        10, 10, 15, 24, 20, 32, 27, 7, 12, 12, 20, 21, 10, 12, 10, 14, 21, 21, 21, 21, 21, 21, 21, 21, 21, 21, 10, 10,
        21, 21, 21, 20,
        37, 24, 24, 26, 27, 24, 22, 28, 27, 12, 18, 24, 20, 33, 28, 28, 24, 28, 26, 24, 22, 27, 24, 34, 24, 24, 22, 10,
        10, 10, 17, 20,
        12, 20, 22, 18, 22, 21, 13, 22, 23, 10, 10, 20, 10, 34, 23, 22, 22, 22, 15, 18, 13, 23, 19, 29, 19, 19, 18, 12,
        10, 12, 21, 27,
    ];

    /// <summary>A digit is 0.556 em wide.</summary>
    private static double PerUnit(int size) => size * 20 * 0.556 / ColumnFit.Digit;

    private int Room(int size) =>
        (int)((PageWidth - (2 * Margin)) / PerUnit(size)) - (_columns * ((2 * SidePadding) + Slack));
}
