using System.Text;
using Rowcast.Rows;
using static Rowcast.Writing.Latex.TexCharacters;

namespace Rowcast.Writing.Latex;

/// <summary>The size of the type and the widths of the columns, worked out from the sample so that the table fits an A4 page.</summary>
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

    /// <summary>A longer word, such as a URL, is cut before the type is made smaller.</summary>
    private const int LongWord = 18 * Digit;

    /// <summary>Smaller type is better than wrapping text that is shorter than this.</summary>
    private const int ShortText = 24 * Digit;

    private const int UsualWord = 9 * Digit;
    private const int Narrowest = 3 * Digit;

    private readonly (int Line, int Word, int Unbroken)[] _columns;
    private readonly int _textWidth;

    /// <summary>The room beside each column's text: a digit on either side, and a rule if there is one.</summary>
    private readonly int _padding;

    public PageLayout(LatexFormat format, WriterContext context)
    {
        _columns = [.. Enumerable.Range(0, context.Table.Names.Count).Select(column => Measure(context, column, format.Raw))];
        _padding = (2 * Digit) + (format.Grid ? 5 : 0);
        _textWidth = (format.Landscape ? LongSide : ShortSide) - (2 * Margin);
        int[] natural = [.. _columns.Select(column => column.Line)];
        int[] least = WithWordsUpTo(LongWord);
        int[] easy = [.. least.Select((width, column) => Math.Max(width, Math.Min(natural[column], ShortText)))];
        FontSize = format.FontSize ?? (Fits(easy, 10) ? 10 : Fits(easy, 9) ? 9 : Fits(easy, 8) ? 8 : 7);
        IsCramped = !Fits(least, FontSize);
        for (int word = LongWord; word >= 7 * Digit && !Fits(least, FontSize); word -= Digit)
        {
            least = WithWordsUpTo(word);
        }

        if (!Fits(least, FontSize))
        {
            least = OnWiderPaper();
            PaperWidth = (int)(Total(least) * PointsPerUnit(FontSize)) + (2 * Margin) + 1;
        }

        // TeX holds a whole page in its memory, so a page with many columns must be low.
        TextHeight = Math.Min((format.Landscape ? ShortSide : LongSide) - 110, 6500 * FontSize / Math.Max(1, _columns.Length));

        // Rows past a large sample may hold longer values. Room for a whole word comes first, as a sorted column shows few of its words.
        bool isPartial = context.Table.Sample is { Count: >= 500 } or { DataLength: >= 128 * 1024 };
        int[] safe = [.. least.Select((width, column) => isPartial && context.Types[column].Type == ColumnType.Text ? Math.Max(width, UsualWord) : width)];
        Wanted = [.. natural.Select(width => width + (isPartial ? 8 * Digit : Digit / 2))];
        Widths = format.Fragment ? Grow(least, safe) : Grow(Grow(Grow(least, safe), natural), Wanted);
    }

    public int FontSize { get; }

    /// <summary>The columns' widths. In a fragment these are the least, and TeX shares out what more the page has.</summary>
    public int[] Widths { get; }

    /// <summary>The widths at which nothing wraps.</summary>
    public int[] Wanted { get; }

    /// <summary>True if ordinary words do not fit the page side by side.</summary>
    public bool IsCramped { get; }

    /// <summary>In points, if even cut words do not fit A4.</summary>
    public int? PaperWidth { get; }

    /// <summary>In points.</summary>
    public int TextHeight { get; }

    /// <summary>The room that bold type has in a column, in the units of regular type.</summary>
    public static int ForBold(int width) => width * 100 / 118;

    public int Total(int[] widths) => widths.Sum() + (widths.Length * _padding);

    private static (int Line, int Word, int Unbroken) Measure(WriterContext context, int column, bool isRaw)
    {
        (int line, int word) = context.Table.HasHeader ? MeasureCell(Encoding.UTF8.GetBytes(context.Table.Names[column]), isRaw) : default;
        (line, word) = ((line * 118 / 100) + 2, (word * 118 / 100) + 2);
        int widestValue = 0;
        RowBatch sample = context.Table.Sample;
        for (int index = 0; index < sample.Count; index++)
        {
            (int cellLine, int cellWord) = MeasureCell(sample[index][column], isRaw);
            (widestValue, word) = (Math.Max(widestValue, cellLine), Math.Max(word, cellWord));
        }

        bool isText = context.Types[column] is { Type: ColumnType.Text, LooksNumeric: false };
        return (Math.Max(Narrowest, Math.Max(line, widestValue)), word, Math.Max(Narrowest, isText ? 0 : Math.Min(widestValue, ShortText)));
    }

    /// <summary>Of TeX, a command counts as one letter, and the signs that print nothing as none.</summary>
    private static (int Line, int Word) MeasureCell(ReadOnlySpan<byte> text, bool isRaw)
    {
        if (!isRaw)
        {
            return TextLines.Measure(text);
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

        return TextLines.Measure([.. printed]);
    }

    /// <summary>A digit is half an em wide.</summary>
    private static double PointsPerUnit(int size) => size / 2.0 / Digit;

    private int Room(int size) => (int)(_textWidth / PointsPerUnit(size));

    private bool Fits(int[] widths, int size) => Total(widths) <= Room(size);

    private int[] WithWordsUpTo(int widest) => [.. _columns.Select(column => Math.Max(column.Unbroken, Math.Min(column.Word, widest)))];

    private int[] OnWiderPaper()
    {
        int share = (int)((WidestPaper - (2 * Margin) - 1) / PointsPerUnit(FontSize) / _columns.Length) - _padding;
        return [.. WithWordsUpTo(LongWord).Select(width => Math.Min(width, share))];
    }

    /// <summary>Widens the columns towards their goals by equal steps, so that those which lack little are satisfied first.</summary>
    private int[] Grow(int[] widths, int[] goals)
    {
        int spare = Math.Max(0, Room(FontSize) - Total(widths));
        int[] grown = [.. widths];
        int waiting = widths.Length;
        foreach (int column in Enumerable.Range(0, widths.Length).OrderBy(column => goals[column] - widths[column]))
        {
            int step = Math.Clamp(goals[column] - widths[column], 0, spare / waiting--);
            grown[column] += step;
            spare -= step;
        }

        return grown;
    }
}
