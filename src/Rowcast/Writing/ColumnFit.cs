using System.Text;
using Rowcast.Rows;

namespace Rowcast.Writing;

/// <summary>
/// How much room the sample's columns need on a printed page, in units that hold at any size of type.
/// </summary>
internal sealed class ColumnFit
{
    /// <summary>The width of a digit.</summary>
    public const int Digit = 20;

    /// <summary>A longer word, such as a URL, is cut before the type is made smaller.</summary>
    public const int LongWord = 18 * Digit;

    /// <summary>Smaller type is better than wrapping text that is shorter than this.</summary>
    private const int ShortText = 24 * Digit;

    private const int UsualWord = 9 * Digit;
    private const int Narrowest = 3 * Digit;

    private readonly TableContext _context;
    private readonly (int Line, int Word, int Unbroken)[] _columns;

    /// <summary>Whether there may be rows past the sample, with longer values.</summary>
    private readonly bool _isPartial;

    /// <param name="context">Has the sample and its types.</param>
    /// <param name="measure">Gives the widths of a cell's widest line and widest word.</param>
    /// <param name="boldPercent">The width of the header's type, as against the cells'.</param>
    public ColumnFit(TableContext context, Func<ReadOnlySpan<byte>, (int Line, int Word)> measure, int boldPercent)
    {
        _context = context;
        _isPartial = context.Table.Sample is { Count: >= 500 } or { DataLength: >= 128 * 1024 };
        _columns =
            [.. Enumerable.Range(0, context.Table.Names.Count).Select(column => Measure(column, measure, boldPercent))];
        Natural = [.. _columns.Select(column => column.Line)];
        Easy =
        [
            .. WithWordsUpTo(LongWord).Select((width, column) => Math.Max(width, Math.Min(Natural[column], ShortText))),
        ];
        Wanted = [.. Natural.Select(width => width + (_isPartial ? 8 * Digit : Digit / 2))];
    }

    /// <summary>The widths at which nothing in the sample wraps.</summary>
    public int[] Natural { get; }

    /// <summary>The widths at which only long text wraps.</summary>
    public int[] Easy { get; }

    /// <summary>The natural widths, with some room to spare.</summary>
    public int[] Wanted { get; }

    /// <summary>
    /// Widens the columns towards their goals by equal steps, so that those which lack little are satisfied first.
    /// </summary>
    public static int[] Grow(int[] widths, int[] goals, int room)
    {
        int spare = Math.Max(0, room - widths.Sum());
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

    /// <summary>The widths at which no number or date is broken, and no word up to this width.</summary>
    public int[] WithWordsUpTo(int widest) =>
        [.. _columns.Select(column => Math.Max(column.Unbroken, Math.Min(column.Word, widest)))];

    /// <summary>
    /// The least widths, with long words cut as far as the room demands; null if even short words do not fit.
    /// </summary>
    public int[]? Least(int room)
    {
        for (int word = LongWord; word >= 7 * Digit; word -= Digit)
        {
            if (WithWordsUpTo(word) is var widths && widths.Sum() <= room)
            {
                return widths;
            }
        }

        return null;
    }

    /// <summary>
    /// Makes room for a whole word in each column of text, as the sample of a sorted column shows few of its words.
    /// </summary>
    public int[] WithRoomForUnseenWords(int[] least, int room) =>
        Grow(
            least,
            [.. least.Select(
                (width, column) => _isPartial && _context.Types[column].Type == ColumnType.Text
                    ? Math.Max(width, UsualWord)
                    : width)],
            room);

    /// <summary>Shares out the room that the least widths leave.</summary>
    public int[] Fill(int[] least, int room) =>
        Grow(Grow(WithRoomForUnseenWords(least, room), Natural, room), Wanted, room);

    private (int Line, int Word, int Unbroken) Measure(
        int column, Func<ReadOnlySpan<byte>, (int Line, int Word)> measure, int boldPercent)
    {
        (int line, int word) = _context.Table.HasHeader
            ? measure(Encoding.UTF8.GetBytes(_context.Table.Names[column]))
            : default;
        (line, word) = ((line * boldPercent / 100) + 2, (word * boldPercent / 100) + 2);
        int widestValue = 0;
        RowBatch sample = _context.Table.Sample;
        for (int index = 0; index < sample.Count; index++)
        {
            (int cellLine, int cellWord) = measure(sample[index][column]);
            (widestValue, word) = (Math.Max(widestValue, cellLine), Math.Max(word, cellWord));
        }

        bool isText = _context.Types[column] is { Type: ColumnType.Text, LooksNumeric: false };
        return (Math.Max(Narrowest, Math.Max(line, widestValue)), word, Math.Max(
            Narrowest, isText ? 0 : Math.Min(widestValue, ShortText)));
    }
}
