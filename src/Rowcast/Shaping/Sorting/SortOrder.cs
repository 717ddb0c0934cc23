using Rowcast.Reporting;
using Rowcast.Values;

namespace Rowcast.Shaping.Sorting;

/// <summary>
/// Chooses what a column is sorted as, and says so where that is text but the user would not expect it.
/// </summary>
internal static class SortOrder
{
    public static ValueReader ReaderFor(ColumnTypes types, int column, WarningLog log)
    {
        ValueReader own = types[column];
        if (own is not { Type: ColumnType.Text, IsOrderedAsText: false, Doubt: null })
        {
            Report(own.Doubt, log);
            return own;
        }

        if (types.AsMonths(column) is { } months)
        {
            Report(months.Doubt, log);
            return months;
        }

        // A column of text that is mostly numbers or dates, with a remark here and there, is ordered by them too.
        if (types.MostlyOf(column) is (ColumnType.Number or ColumnType.DateTime or ColumnType.Time) and ColumnType type)
        {
            ValueReader declared = types.Declare(column, type);
            Report(declared.Doubt, log);
            return declared.Doubt is null ? declared : own;
        }

        Report(DoubtOfDates(types.SampleOf(column)), log);
        return own;
    }

    private static Diagnostic? DoubtOfDates(ColumnSample sample) => !sample.Mostly(MonthSyntax.LooksLikeDate)
        ? null
        : sample.Doubt(
            Enumerable.Range(0, sample.Count).First(index => MonthSyntax.LooksLikeDate(sample[index])),
            "ordered-as-text",
            "is not read as a date, so the column is sorted as text and not in time; "
            + $"say how it is written with --date-format, or confirm with --type {sample.ShortName}=text");

    private static void Report(Diagnostic? doubt, WarningLog log)
    {
        if (doubt is not null)
        {
            log.Warn(doubt);
        }
    }
}
