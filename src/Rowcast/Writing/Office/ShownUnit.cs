using Rowcast.Values;

namespace Rowcast.Writing.Office;

/// <summary>What a template's number format shows beside its numbers.</summary>
/// <param name="IsGeneral">Whether the template leaves the look to the data.</param>
/// <param name="Symbol">The format's own currency or percent sign, if it has one.</param>
internal readonly record struct ShownUnit(bool IsGeneral, string? Symbol)
{
    /// <summary>
    /// The look that a column of amounts needs in place of the format, or null if that will do. A plain format such as
    /// 0.00 is kept for money, whose currency the header may give, but it would show 9.5% as 0.10. A column's own
    /// pattern always wins.
    /// </summary>
    public ValueLook? ReplacementFor(ValueReader reader, int column, TableContext context, out int width)
    {
        if (context.Types.ShownAs(column) is { Pattern: not null } formatted)
        {
            (ValueLook asked, width) = ValueLook.OfPattern(formatted, context.Table.Sample);
            return asked;
        }

        width = 0;
        if (reader is not { Type: ColumnType.Number, Unit: { } unit })
        {
            return null;
        }

        bool agrees = Symbol is null ? !IsGeneral && !unit.IsPercent : unit.CouldBe(Symbol);
        if (agrees)
        {
            return null;
        }

        if (Symbol is not null)
        {
            context.WarnOfHeader(
                "template-unit",
                $"the values are in {unit.Symbol} and the template's cell shows {Symbol}, "
                + $"so the rows get {unit.Symbol}; change the template's formats, those of its totals too",
                column);
        }

        (ValueLook look, width) = ValueLook.OfNumbers(reader, context.Types.SampleOf(column));
        return look;
    }
}
