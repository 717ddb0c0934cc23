using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Calculation;

/// <summary>The formula of one cell, or of all the copies of a pattern's.</summary>
internal readonly record struct ResultSource(BookFormula? Fixed, RepeatedCell? Repeated)
{
    public bool NeedsRecords => Fixed?.Dependence == Dependence.Records;

    public Value In(in RowCopy copy)
    {
        var calculator = (Calculator)copy.Filling.Calculation!;
        return Fixed is not null ? calculator.Demand(Fixed) : calculator.ResultIn(Repeated!, copy);
    }
}
