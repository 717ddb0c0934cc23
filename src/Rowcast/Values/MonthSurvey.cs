namespace Rowcast.Values;

/// <summary>Works out whether a column of text holds months, which are not dates but have an order in time.</summary>
internal static class MonthSurvey
{
    private const string DoubtCode = "ambiguous-month";

    /// <summary>Null if it does not. The reader has a doubt if Mar-24 could as well be a day in March.</summary>
    public static ValueReader? Of(ColumnSample sample, ValueReader basis)
    {
        Century century = basis.Century;
        if (!sample.Mostly(cell => MonthSyntax.TryRead(cell, century, out _, out _)))
        {
            return null;
        }

        SortedSet<int> months = [];
        int? firstShort = null;
        bool couldBeDays = true;
        for (int index = 0; index < sample.Count; index++)
        {
            if (MonthSyntax.TryRead(sample[index], century, out Moment moment, out DateTraits traits))
            {
                months.Add((moment.Value.Year * 12) + moment.Value.Month - 1);
                firstShort ??= index;
                couldBeDays &= traits.Has(DateTraits.ShortYear) && moment.Value.Year % 100 is >= 1 and <= 31
                    && sample[index][0] is not ((byte)'Q' or (byte)'q');
            }
        }

        if (ArePeople(months))
        {
            return null;
        }

        Diagnostic? doubt = couldBeDays && AreUnlikelyMonths(months)
            ? sample.Doubt(
                firstShort!.Value,
                DoubtCode,
                "is ordered as a month and its year, but could be a month and its day; "
                + "if it is the year, say so with --date-format, such as %b-%y")
            : null;
        return basis with { Type = ColumnType.Date, ReadsMonths = true, Doubt = doubt };
    }

    /// <summary>Jan, April, May, June and August are names of people too.</summary>
    private static bool ArePeople(SortedSet<int> months) =>
        months.Max < 2 * 12 && months.All(month => (month % 12) + 1 is 1 or 4 or 5 or 6 or 8);

    /// <summary>Days read as years are strewn over decades, or reach into years that have not come.</summary>
    private static bool AreUnlikelyMonths(SortedSet<int> months)
    {
        int years = (months.Max / 12) - (months.Min / 12);
        bool isSparse = months.Count < years;
        return isSparse || (years > 12 && months.Max / 12 > Century.ThisYear + 1);
    }
}
