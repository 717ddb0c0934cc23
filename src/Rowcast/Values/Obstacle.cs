using System.Text;

namespace Rowcast.Values;

/// <summary>The cell that keeps a column from having the type that most of its cells have.</summary>
/// <param name="Line">Where its row starts.</param>
/// <param name="Value">Its text.</param>
/// <param name="Reason">What follows the value in a sentence: "is not a number".</param>
internal sealed record Obstacle(long Line, string Value, string Reason)
{
    /// <summary>Null for a column that has a type, that the user made text, or whose cells are mostly text.</summary>
    public static Obstacle? In(ColumnTypes types, int column)
    {
        if (types[column] is not { Type: ColumnType.Text, IsDeclared: false } reader
            || types.MostlyOf(column) is not (not ColumnType.Text and ColumnType type))
        {
            return null;
        }

        ColumnSample sample = types.SampleOf(column);
        if (reader.Doubt is { } doubt)
        {
            int doubted = Enumerable.Range(0, sample.Count).First(index => sample.LineOf(index) == doubt.Line);
            return At(sample, doubted, "can be read in two ways");
        }

        int first = FirstThatMakesText(types, sample);
        return At(sample, first, type == ColumnType.Number ? WhyNoNumber(sample, first) : WhyNot(type, sample[first]));
    }

    private static Obstacle At(ColumnSample sample, int index, string reason) =>
        new(sample.LineOf(index), Encoding.UTF8.GetString(sample[index]), reason);

    /// <summary>Asks inference itself, by halving, so that the answer cannot drift from its rules.</summary>
    private static int FirstThatMakesText(ColumnTypes types, ColumnSample sample)
    {
        int typed = 0, text = sample.Count;
        while (text - typed > 1)
        {
            int count = (typed + text) / 2;
            bool isText = types.Infer(sample.First(count)) is { Type: ColumnType.Text, Doubt: null };
            (typed, text) = isText ? (typed, count) : (count, text);
        }

        return text - 1;
    }

    private static string WhyNoNumber(ColumnSample sample, int index)
    {
        ReadOnlySpan<byte> cell = sample[index];
        if (!Resemblance.IsLike(cell, ColumnType.Number, ValueReader.Text))
        {
            return "is not a number";
        }

        const int MostDigits = 15;
        ReadOnlySpan<byte> digits = Amount.DigitsOf(cell);
        return digits switch
        {
            [(byte)'0', >= (byte)'0' and <= (byte)'9', ..] => "starts with a zero, as a code does",
            [(byte)'+', ..] => "starts with a plus, as a phone number does",
            _ when digits.ToArray().Count(next => char.IsAsciiDigit((char)next)) > MostDigits =>
                "has more digits than a spreadsheet keeps",
            _ when index == 0 || digits.ContainsAny("eE"u8) => "looks like a code",
            _ => "has another unit or decimal mark than the values above it",
        };
    }

    private static string WhyNot(ColumnType type, ReadOnlySpan<byte> cell)
    {
        if (!Resemblance.IsLike(cell, type, ValueReader.Text))
        {
            return $"is not {(type == ColumnType.DateTime ? ColumnType.Date : type).Describe()}";
        }

        DateSyntax.TryRead(cell, DateOrder.DayFirst, out _, out DateTraits traits);
        return traits.Has(DateTraits.Unlikely)
            ? "could be a code or a version as well as a date"
            : "has its day and month in another order than the dates above it";
    }
}
