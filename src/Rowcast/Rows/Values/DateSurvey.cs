namespace Rowcast.Rows.Values;

/// <summary>Works out from a column's sample whether it holds dates or times, and whether days or months come first.</summary>
internal static class DateSurvey
{
    private const string DoubtCode = "ambiguous-date";

    /// <summary>Seconds since 1970 have had nine digits since 1973. Shorter numbers are counts.</summary>
    private const int FewestEpochDigits = 9;

    /// <summary>Gives null if the column is not declared and does not hold moments.</summary>
    public static ValueReader? Of(ColumnSample sample, DatePattern? pattern, ColumnType? declared)
    {
        bool fitsPattern = false, isOrdered = false, needsDayFirst = false, needsMonthFirst = false;
        int ambiguous = -1;
        for (int index = 0; index < sample.Count; index++)
        {
            ReadOnlySpan<byte> cell = sample[index];
            if (pattern is not null && pattern.TryParse(cell, out _)
                && (declared is not null || !pattern.IsEpoch || cell.Length >= FewestEpochDigits))
            {
                fitsPattern = true;
                continue;
            }

            bool dayFirst = DateSyntax.TryRead(cell, DateOrder.DayFirst, out _, out DateTraits traits);
            bool monthFirst = DateSyntax.TryRead(cell, DateOrder.MonthFirst, out _, out DateTraits otherTraits);
            traits |= otherTraits;
            needsDayFirst |= dayFirst && !monthFirst;
            needsMonthFirst |= monthFirst && !dayFirst;
            if (declared is null && (!(dayFirst || monthFirst) || traits.HasFlag(DateTraits.Unlikely) || (needsDayFirst && needsMonthFirst)))
            {
                return null;
            }

            isOrdered |= (dayFirst || monthFirst) && traits.HasFlag(DateTraits.Ordered);
            ambiguous = ambiguous < 0 && dayFirst && monthFirst && !DateSyntax.TryRead(cell, DateOrder.Unsettled, out _, out _) ? index : ambiguous;
        }

        var reader = new ValueReader { Type = declared ?? ColumnType.Text, IsDeclared = declared is not null };
        if (pattern is not null && (fitsPattern || !isOrdered))
        {
            return WithType(reader with { Pattern = pattern, Order = DateOrder.Refused }, sample);
        }

        // A pattern for dates also says which way round the column of dates with times is.
        DateOrder order = needsDayFirst != needsMonthFirst ? (needsDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst)
            : ambiguous >= 0 && pattern is not null ? pattern.Order
            : DateOrder.Unsettled;
        if (order != DateOrder.Unsettled || ambiguous < 0)
        {
            return WithType(reader with { Order = order }, sample);
        }

        reader = reader with { Doubt = Doubt(sample, ambiguous, reader.IsDeclared) };
        return reader.IsDeclared ? WithType(reader, sample) : reader;
    }

    private static ValueReader? WithType(ValueReader reader, ColumnSample sample)
    {
        bool hasDate = false, hasTime = false, hasTimeAlone = false, hasSeconds = false;
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadMoment(sample[index], out Moment moment, out DateTraits traits))
            {
                hasDate |= moment.HasDate;
                hasTime |= moment.HasTime;
                hasTimeAlone |= !moment.HasDate;
                hasSeconds |= traits.HasFlag(DateTraits.Seconds);
            }
            else if (!reader.IsDeclared)
            {
                return null;
            }
        }

        ColumnType type = reader.IsDeclared ? reader.Type : !hasDate ? ColumnType.Time : hasTime ? ColumnType.DateTime : ColumnType.Date;
        return hasDate && hasTimeAlone ? null : reader with { Type = type, HasSeconds = hasSeconds };
    }

    private static Diagnostic Doubt(ColumnSample sample, int index, bool isDeclared)
    {
        ReadOnlySpan<byte> cell = sample[index];
        char separator = (char)cell[cell.IndexOfAny("/.-"u8)];
        var cursor = new DateCursor(cell);
        _ = cursor.TakeNumber(1, 2, out _) && cursor.Take(separator) && cursor.TakeNumber(1, 2, out _) && cursor.Take(separator);
        string year = cursor.TakeDigits(4, out _) == 4 ? "%Y" : "%y";
        return sample.Doubt(
            index,
            DoubtCode,
            $"could have the day or the month first, so {(isDeclared ? "such values stay" : "the column stays")} text; "
            + $"say which with --date-format %d{separator}%m{separator}{year} or --date-format %m{separator}%d{separator}{year}");
    }
}
