using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office;

/// <summary>One column of a fresh spreadsheet, worked out from the sample.</summary>
/// <param name="Look">How its values are shown.</param>
/// <param name="Width">In widths of a digit, with padding and room for the filter's button.</param>
/// <param name="Wraps">Whether sampled text has several lines, or is longer than the widest column.</param>
internal sealed record SheetColumn(ValueLook Look, int Width, bool Wraps)
{
    /// <summary>Longer text is wrapped.</summary>
    public const int WidestText = 60;

    private const int Narrowest = 6, Padding = 2, FilterButton = 2;

    public static SheetColumn[] Fit(TableContext context) =>
        [.. Enumerable.Range(0, context.Table.Names.Count).Select(column => Fit(context, column))];

    /// <summary>How many lines some text takes in this column, erring on the side of more.</summary>
    public int LinesOf(ReadOnlySpan<byte> text) => LinesOf(text, Width - Padding);

    /// <summary>The same where a line has room for so many digits.</summary>
    public static int LinesOf(ReadOnlySpan<byte> text, int room)
    {
        // Lines break between words, which leaves the end of each unused.
        int used = Math.Max(room * 9 / 10, 1), lines = 0;
        foreach (Range line in text.Split((byte)'\n'))
        {
            int width = text[line].Length <= room ? 0 : DisplayWidth.Of(text[line]);
            lines += width <= room ? 1 : (width + used - 1) / used;
        }

        return lines;
    }

    private static SheetColumn Fit(TableContext context, int column)
    {
        ValueReader reader = context.Types[column];
        if (reader.Doubt is { } doubt)
        {
            // The sheet shows the cells as they were, so nothing in it is wrong.
            context.Log.Note("untyped-column", doubt.Message, doubt.File, doubt.Line, doubt.Column);
        }

        RowBatch sample = context.Table.Sample;
        (int widest, bool hasLines) = (0, false);
        for (int index = 0; index < sample.Count; index++)
        {
            if (sample[index].Kind == RowKind.Remark)
            {
                continue;
            }

            widest = Math.Max(widest, WidestLine(sample[index][column]));
            hasLines |= sample[index][column].Span.Contains((byte)'\n');
        }

        (ValueLook look, int shown) = reader.Type switch
        {
            _ when context.Types.ShownAs(column) is { Pattern: not null } formatted =>
                ValueLook.OfPattern(formatted, sample),
            ColumnType.Number => ValueLook.OfNumbers(reader, context.Types.SampleOf(column)),
            ColumnType.Date or ColumnType.DateTime or ColumnType.Time =>
                ValueLook.OfMoments(reader, context.Types.SampleOf(column)),
            _ => (new ValueLook(reader.Type), 0),
        };

        // A number that is wider than its column shows as ###, so there is room for later rows to be larger.
        int spare = reader.Type == ColumnType.Number && sample.Count >= 100 ? 3 : 0;
        int header = context.Table.HasHeader
            ? WidestLine(Encoding.UTF8.GetBytes(context.Table.Names[column])) + FilterButton + 1
            : 0;
        int width = Math.Clamp(Math.Max(header, Math.Max(widest, shown) + spare), Narrowest, WidestText);
        return new SheetColumn(
            look, width + Padding, reader.Type == ColumnType.Text && (hasLines || widest > WidestText));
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
}
