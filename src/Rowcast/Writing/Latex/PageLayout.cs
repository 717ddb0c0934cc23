namespace Rowcast.Writing.Latex;

/// <summary>
/// The size of the type and the widths of the columns, worked out from the sample so that the table fits an A4 page.
/// </summary>
internal sealed class PageLayout
{
    /// <summary>Keeps a page of cells within TeX's memory, and its width within PDF's.</summary>
    public const int MostColumns = 300;

    /// <summary>The package that shades rows needs far more of that memory for each column.</summary>
    public const int MostStripedColumns = 100;

    public const int SmallestSize = 5;
    public const int LargestSize = 14;

    /// <summary>In points, as are the next three.</summary>
    public const int Margin = 36;

    private const int ShortSide = 597;
    private const int LongSide = 845;
    private const int WidestPaper = 14_400;

    private const int BoldPercent = 118;

    private readonly ColumnFit _fit;
    private readonly int _textWidth;

    /// <summary>The room beside each column's text: a digit on either side, and a rule if there is one.</summary>
    private readonly int _padding;

    public PageLayout(LatexFormat format, WriterContext context)
    {
        _fit = new ColumnFit(context, text => MeasureCell(text, format.Raw), BoldPercent);
        _padding = (2 * ColumnFit.Digit) + (format.Grid ? 5 : 0);
        _textWidth = (format.Landscape ? LongSide : ShortSide) - (2 * Margin);
        int[] easy = _fit.Easy;
        FontSize = format.FontSize ?? (Fits(easy, 10) ? 10 : Fits(easy, 9) ? 9 : Fits(easy, 8) ? 8 : 7);
        IsCramped = !Fits(_fit.WithWordsUpTo(ColumnFit.LongWord), FontSize);
        if (_fit.Least(Room(FontSize)) is not { } least)
        {
            least = OnWiderPaper();
            PaperWidth = (int)(Total(least) * PointsPerUnit(FontSize)) + (2 * Margin) + 1;
        }

        // TeX holds a whole page in its memory, so a page with many columns must be low.
        TextHeight = Math.Min(
            (format.Landscape ? ShortSide : LongSide) - 110, 6500 * FontSize / Math.Max(1, _fit.Natural.Length));
        Widths = format.Fragment
            ? _fit.WithRoomForUnseenWords(least, Room(FontSize))
            : _fit.Fill(least, Room(FontSize));
    }

    public int FontSize { get; }

    /// <summary>
    /// The columns' widths. In a fragment these are the least, and TeX shares out what more the page has.
    /// </summary>
    public int[] Widths { get; }

    /// <summary>The widths at which nothing wraps.</summary>
    public int[] Wanted => _fit.Wanted;

    /// <summary>True if ordinary words do not fit the page side by side.</summary>
    public bool IsCramped { get; }

    /// <summary>In points, if even cut words do not fit A4.</summary>
    public int? PaperWidth { get; }

    /// <summary>In points.</summary>
    public int TextHeight { get; }

    /// <summary>The room that bold type has in a column, in the units of regular type.</summary>
    public static int ForBold(int width) => width * 100 / BoldPercent;

    public int Total(int[] widths) => widths.Sum() + (widths.Length * _padding);

    /// <summary>Of TeX, a command counts as one letter, and the signs that print nothing as none.</summary>
    private static (int Line, int Word) MeasureCell(ReadOnlySpan<byte> text, bool isRaw)
    {
        if (!isRaw)
        {
            return PrintedWidth.Measure(text);
        }

        List<byte> printed = [];
        bool isInCommand = false;
        foreach (byte value in text)
        {
            isInCommand &= char.IsAsciiLetter((char)value);
            if (!isInCommand && !"{}$^_"u8.Contains(value))
            {
                printed.Add(value == '\\' ? (byte)'m' : value);
            }

            isInCommand |= value == '\\';
        }

        return PrintedWidth.Measure([.. printed]);
    }

    /// <summary>A digit is half an em wide.</summary>
    private static double PointsPerUnit(int size) => size / 2.0 / ColumnFit.Digit;

    /// <summary>What the page has for the columns' text.</summary>
    private int Room(int size) => (int)(_textWidth / PointsPerUnit(size)) - (_fit.Natural.Length * _padding);

    private bool Fits(int[] widths, int size) => widths.Sum() <= Room(size);

    private int[] OnWiderPaper()
    {
        int share = (int)((WidestPaper - (2 * Margin) - 1) / PointsPerUnit(FontSize) / _fit.Natural.Length) - _padding;
        return [.. _fit.WithWordsUpTo(ColumnFit.LongWord).Select(width => Math.Min(width, share))];
    }
}
