namespace Rowcast.Values;

/// <summary>Whether cells are of a type in any reading at all, whichever their marks, unit or order.</summary>
internal static class Resemblance
{
    /// <summary>The type that most of the cells are like, or else text.</summary>
    public static ColumnType Of(ColumnSample sample, ValueReader basis)
    {
        ReadOnlySpan<ColumnType> types = [ColumnType.Number, ColumnType.DateTime, ColumnType.Time, ColumnType.Boolean];
        foreach (ColumnType type in types)
        {
            if (sample.Mostly(cell => IsLike(cell, type, basis)))
            {
                return type;
            }
        }

        return ColumnType.Text;
    }

    public static bool IsLike(ReadOnlySpan<byte> cell, ColumnType type, ValueReader basis) => type switch
    {
        ColumnType.Number => IsNumber(cell, (byte)'.') || IsNumber(cell, (byte)','),
        ColumnType.Boolean => ValueReader.Text.TryReadBoolean(cell, out _),
        _ => TryReadMoment(cell, basis.Pattern, out Moment moment) && moment.HasDate == (type != ColumnType.Time),
    };

    public static bool IsNumber(ReadOnlySpan<byte> cell, byte mark) =>
        NumberSyntax.TryRead(Amount.DigitsOf(cell), mark, stackalloc byte[NumberSyntax.MaxLength], out _, out _);

    private static bool TryReadMoment(ReadOnlySpan<byte> cell, DatePattern? pattern, out Moment moment) =>
        (pattern is not null && pattern.TryParse(cell, out moment))
        || DateSyntax.TryRead(cell, DateOrder.DayFirst, out moment, out _)
        || DateSyntax.TryRead(cell, DateOrder.MonthFirst, out moment, out _);
}
