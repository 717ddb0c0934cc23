using System.Text;
using Rowcast.Rows;
using Rowcast.Rows.Values;

namespace Rowcast.Writing.Office;

/// <summary>How a fresh spreadsheet shows the values of a column. Columns with equal looks share a style.</summary>
/// <param name="Type">The type of the values.</param>
/// <param name="Decimals">The decimal places of a number or of a time's seconds; null for as many as each number needs.</param>
/// <param name="IsGrouped">Whether a number has thousands marks.</param>
/// <param name="HasSeconds">Whether a time shows seconds.</param>
internal readonly record struct ValueLook(ColumnType Type, int? Decimals = null, bool IsGrouped = false, bool HasSeconds = false)
{
    /// <summary>How many characters a date or time takes; 0 for any other type.</summary>
    public int MomentLength => Type switch
    {
        ColumnType.Date => "yyyy-mm-dd".Length,
        ColumnType.DateTime => "yyyy-mm-dd ".Length + TimeLength,
        ColumnType.Time => TimeLength,
        _ => 0,
    };

    private int TimeLength => "hh:mm".Length + (HasSeconds ? ":ss".Length : 0) + (Decimals > 0 ? Decimals.Value + 1 : 0);
}

/// <summary>One column of a fresh spreadsheet, worked out from the sample.</summary>
/// <param name="Look">How its values are shown.</param>
/// <param name="Width">In widths of a digit, with padding and room for the filter's button.</param>
/// <param name="Wraps">Whether sampled text has several lines, or is longer than the widest column.</param>
internal sealed record SheetColumn(ValueLook Look, int Width, bool Wraps)
{
    /// <summary>Longer text is wrapped.</summary>
    public const int WidestText = 60;

    /// <summary>The general format turns to exponents past this many characters.</summary>
    public const int GeneralLength = 11;

    private const int Narrowest = 6, Padding = 2, FilterButton = 2, MostDecimals = 30;

    public static SheetColumn[] Fit(WriterContext context) =>
        [.. Enumerable.Range(0, context.Table.Names.Count).Select(column => Fit(context, column))];

    /// <summary>How many lines some text takes in this column, erring on the side of more.</summary>
    public int LinesOf(ReadOnlySpan<byte> text)
    {
        // Lines break between words, which leaves the end of each unused.
        int room = Width - Padding, used = room * 9 / 10, lines = 0;
        foreach (Range line in text.Split((byte)'\n'))
        {
            int width = text[line].Length <= room ? 0 : DisplayWidth.Of(text[line]);
            lines += width <= room ? 1 : (width + used - 1) / used;
        }

        return lines;
    }

    private static SheetColumn Fit(WriterContext context, int column)
    {
        ValueReader reader = context.Types[column];
        RowBatch sample = context.Table.Sample;
        (int widest, bool hasLines) = (0, false);
        for (int index = 0; index < sample.Count; index++)
        {
            widest = Math.Max(widest, WidestLine(sample[index][column]));
            hasLines |= sample[index][column].Span.Contains((byte)'\n');
        }

        (ValueLook look, int shown) = reader.Type switch
        {
            ColumnType.Number => FitNumbers(reader, new ColumnSample(context.Table, column)),
            ColumnType.Date or ColumnType.DateTime or ColumnType.Time => FitMoments(reader, new ColumnSample(context.Table, column)),
            _ => (new ValueLook(reader.Type), 0),
        };

        // A number that is wider than its column shows as ###, so there is room for later rows to be larger.
        int spare = reader.Type == ColumnType.Number && sample.Count >= 100 ? 3 : 0;
        int header = context.Table.HasHeader ? WidestLine(Encoding.UTF8.GetBytes(context.Table.Names[column])) + FilterButton + 1 : 0;
        int width = Math.Clamp(Math.Max(header, Math.Max(widest, shown) + spare), Narrowest, WidestText);
        return new SheetColumn(look, width + Padding, reader.Type == ColumnType.Text && (hasLines || widest > WidestText));
    }

    /// <summary>Capitals are wider than digits.</summary>
    private static int WidestLine(ReadOnlySpan<byte> text)
    {
        int widest = 0;
        foreach (Range range in text.Split((byte)'\n'))
        {
            (int length, int width) = DisplayWidth.Fit(text[range], 2 * WidestText);
            int capitals = 0;
            foreach (byte letter in text[range][..length])
            {
                capitals += char.IsAsciiLetterUpper((char)letter) ? 1 : 0;
            }

            widest = Math.Max(widest, width + (capitals / 3));
        }

        return widest;
    }

    private static (ValueLook Look, int Width) FitNumbers(ValueReader reader, ColumnSample sample)
    {
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        (int whole, int places, int longest, bool hasExponent) = (0, 0, 0, false);
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadNumber(sample[index], plain, out int length))
            {
                int point = plain[..length].IndexOf((byte)'.');
                (whole, places) = (Math.Max(whole, point < 0 ? length : point), Math.Max(places, point < 0 ? 0 : length - point - 1));
                (longest, hasExponent) = (Math.Max(longest, length), hasExponent || plain[..length].ContainsAny("eE"u8));
            }
        }

        // The general format has no thousands marks and rounds what is long, so such columns get the most places that any value has.
        int? decimals = reader.Decimals ?? (!hasExponent && (reader.IsGrouped || longest > GeneralLength) ? places : null);
        int width = whole + (reader.IsGrouped ? whole / 3 : 0) + (places > 0 ? places + 1 : 0);
        return decimals is >= 0 and <= MostDecimals
            ? (new ValueLook(ColumnType.Number, decimals, reader.IsGrouped), width)
            : (new ValueLook(ColumnType.Number), hasExponent ? GeneralLength : 0);
    }

    private static (ValueLook Look, int Width) FitMoments(ValueReader reader, ColumnSample sample)
    {
        bool hasFraction = Enumerable.Range(0, sample.Count)
            .Any(index => reader.TryReadMoment(sample[index], out Moment moment) && moment.Nanosecond != 0);
        ValueLook look = reader.Type == ColumnType.Date ? new(reader.Type) : new(reader.Type, hasFraction ? 3 : 0, HasSeconds: reader.HasSeconds);
        return (look, look.MomentLength);
    }
}
