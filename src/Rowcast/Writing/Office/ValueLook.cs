using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Writing.Office;

/// <summary>How a spreadsheet shows the values of a column. Columns with equal looks share a style.</summary>
/// <param name="Type">The type of the values.</param>
/// <param name="Decimals">
/// The places shown of a number or of a time's seconds; null for as many as each number needs.
/// </param>
/// <param name="IsGrouped">Whether a number has thousands marks.</param>
/// <param name="HasSeconds">Whether a time shows seconds.</param>
/// <param name="Unit">A number's currency or percent sign.</param>
internal readonly record struct ValueLook(
    ColumnType Type, int? Decimals = null, bool IsGrouped = false, bool HasSeconds = false, Unit? Unit = null)
{
    /// <summary>The general format turns to exponents past this many characters.</summary>
    public const int GeneralLength = 11;

    private const int MostDecimals = 30;

    /// <summary>The places for amounts that a program has written with all of a double's digits.</summary>
    private const int NoisyDecimals = 4;

    /// <summary>What the user asked for, beside which the rest does not count.</summary>
    public DisplayPattern? Pattern { get; init; }

    /// <summary>How many characters a date or time takes; 0 for any other type.</summary>
    public int MomentLength => Type switch
    {
        ColumnType.Date => "yyyy-mm-dd".Length,
        ColumnType.DateTime => "yyyy-mm-dd ".Length + TimeLength,
        ColumnType.Time => TimeLength,
        _ => 0,
    };

    private int TimeLength =>
        "hh:mm".Length + (HasSeconds ? ":ss".Length : 0) + (Decimals > 0 ? Decimals.Value + 1 : 0);

    /// <summary>
    /// The look that shows all of the sampled numbers, and how many characters the widest then takes.
    /// </summary>
    public static (ValueLook Look, int Width) OfNumbers(ValueReader reader, ColumnSample sample)
    {
        Span<byte> plain = stackalloc byte[ValueReader.MaxNumberLength];
        (int whole, int places, int longest, bool needsGeneral) = (0, 0, 0, false);
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadNumber(sample[index], plain, out int length))
            {
                ReadOnlySpan<byte> number = plain[..length];
                int point = number.IndexOf((byte)'.');
                whole = Math.Max(whole, point < 0 ? length : point);
                places = Math.Max(places, point < 0 ? 0 : length - point - 1);
                longest = Math.Max(longest, length);
                needsGeneral |= number.ContainsAny("eE"u8) || IsNoisyFraction(number, point);
            }
        }

        if (reader.Unit is { } unit)
        {
            (whole, places) = unit.IsPercent ? (whole + 2, Math.Max(0, places - 2)) : (whole, places);
            places = Math.Min(places, needsGeneral ? NoisyDecimals : MostDecimals);
            var look = new ValueLook(ColumnType.Number, places, reader.IsGrouped, Unit: unit);
            return (look, WidthOf(whole, places, reader.IsGrouped) + unit.Symbol.Length + 1);
        }

        // The general format has no thousands marks and rounds what is long, so such columns get the most places.
        bool needsPlaces = !needsGeneral && (reader.IsGrouped || longest > GeneralLength);
        return (reader.Decimals ?? (needsPlaces ? places : null)) is >= 0 and <= MostDecimals and int decimals
            ? (new ValueLook(ColumnType.Number, decimals, reader.IsGrouped), WidthOf(whole, places, reader.IsGrouped))
            : (new ValueLook(ColumnType.Number), needsGeneral ? GeneralLength : 0);
    }

    public static (ValueLook Look, int Width) OfPattern(ShownColumn column, RowBatch sample)
    {
        // The copy takes the warnings, which the rows give again when they are written.
        RowBatch copy = sample.Copy();
        int width = Enumerable.Range(0, copy.Count).Select(row => DisplayWidth.Of(column.TextIn(copy[row])))
            .DefaultIfEmpty().Max();
        return (new ValueLook(column.Reader.Type) { Pattern = column.Pattern }, width + 1);
    }

    public static (ValueLook Look, int Width) OfMoments(ValueReader reader, ColumnSample sample)
    {
        bool hasFraction = Enumerable.Range(0, sample.Count)
            .Any(index => reader.TryReadMoment(sample[index], out Moment moment) && moment.Nanosecond != 0);
        ValueLook look = reader.Type == ColumnType.Date
            ? new(reader.Type)
            : new(reader.Type, hasFraction ? 3 : 0, HasSeconds: reader.HasSeconds);
        return (look, look.MomentLength);
    }

    /// <summary>The last places of 0.30000000000000004 are no reason to give 12.5 as many.</summary>
    private static bool IsNoisyFraction(ReadOnlySpan<byte> number, int point) =>
        point >= 0 && NumberSyntax.CountSignificant(number) > NumberSyntax.SafeDigits;

    private static int WidthOf(int whole, int places, bool isGrouped) =>
        whole + (isGrouped ? whole / 3 : 0) + (places > 0 ? places + 1 : 0);
}
