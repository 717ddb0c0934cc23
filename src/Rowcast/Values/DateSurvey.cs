namespace Rowcast.Values;

/// <summary>
/// Works out from a column's sample whether it holds dates or times, and in which order their parts come.
/// </summary>
/// <param name="sample">The column's cells.</param>
/// <param name="basis">Has the user's pattern and century, and the type if one has been asked for.</param>
internal sealed class DateSurvey(ColumnSample sample, ValueReader basis)
{
    public const string DoubtCode = "ambiguous-date";

    /// <summary>Seconds since 1970 have had nine digits since 1973. Shorter numbers are counts.</summary>
    private const int FewestEpochDigits = 9;

    private bool _fitsPattern, _isOrdered, _needsDayFirst, _needsMonthFirst;

    /// <summary>The first cell that could have either the day or the month first.</summary>
    private int? _ambiguous;

    private DatePattern? Pattern => basis.Pattern;

    private bool IsDeclared => basis.IsDeclared;

    /// <summary>Gives null if the column is not declared and does not hold moments.</summary>
    public ValueReader? Run()
    {
        for (int index = 0; index < sample.Count; index++)
        {
            bool fits = TakeByPattern(sample[index]) || TakeBySyntax(index);
            if (!IsDeclared && (!fits || (_needsDayFirst && _needsMonthFirst)))
            {
                return null;
            }
        }

        if (Pattern is not null && (_fitsPattern || !_isOrdered))
        {
            return WithType(basis with { Order = DateOrder.Refused });
        }

        ValueReader reader = basis with { Pattern = null, Order = OrderShown() };
        if (Pattern is null && reader.Order != DateOrder.MonthFirst && _isOrdered
            && YearFirstDates.FirstIn(sample, basis.Century) is int yearFirst)
        {
            Diagnostic doubt = Doubt(yearFirst, "the day or the year", "%d/%m/%y", "%y/%m/%d");
            reader = reader with { Order = DateOrder.MayStartWithYear, Doubt = doubt };
        }
        else if (reader.Order == DateOrder.Unsettled && _ambiguous is int ambiguous)
        {
            string year = HasShortYear(sample[ambiguous]) ? "%y" : "%Y";
            reader = reader with { Doubt = Doubt(ambiguous, "the day or the month", $"%d/%m/{year}", $"%m/%d/{year}") };
        }

        return reader.Doubt is null || IsDeclared ? WithType(reader) : reader;
    }

    private static bool HasShortYear(ReadOnlySpan<byte> cell) =>
        DateSyntax.TryRead(cell, DateOrder.DayFirst, out _, out DateTraits traits) && traits.Has(DateTraits.ShortYear);

    private bool TakeByPattern(ReadOnlySpan<byte> cell)
    {
        bool fits = Pattern is not null && Pattern.TryParse(cell, out _, basis.Century)
            && (IsDeclared || !Pattern.IsEpoch || cell.Length >= FewestEpochDigits);
        _fitsPattern |= fits;
        return fits;
    }

    private bool TakeBySyntax(int index)
    {
        ReadOnlySpan<byte> cell = sample[index];
        bool dayFirst = DateSyntax.TryRead(cell, DateOrder.DayFirst, out _, out DateTraits traits);
        bool monthFirst = DateSyntax.TryRead(cell, DateOrder.MonthFirst, out _, out DateTraits otherTraits);
        traits |= otherTraits;
        _needsDayFirst |= dayFirst && !monthFirst;
        _needsMonthFirst |= monthFirst && !dayFirst;
        _isOrdered |= (dayFirst || monthFirst) && traits.Has(DateTraits.Ordered);
        if (_ambiguous is null && dayFirst && monthFirst
            && !DateSyntax.TryRead(cell, DateOrder.Unsettled, out _, out _))
        {
            _ambiguous = index;
        }

        return (dayFirst || monthFirst) && !traits.Has(DateTraits.Unlikely);
    }

    private DateOrder OrderShown() => (_needsDayFirst, _needsMonthFirst) switch
    {
        (true, false) => DateOrder.DayFirst,
        (false, true) => DateOrder.MonthFirst,

        // A pattern for dates also says which way round the column of dates with times is.
        _ when _ambiguous is not null && Pattern is not null => Pattern.Order,
        _ => DateOrder.Unsettled,
    };

    private ValueReader? WithType(ValueReader reader)
    {
        bool hasDate = false, hasTime = false, hasTimeAlone = false, hasSeconds = false;
        for (int index = 0; index < sample.Count; index++)
        {
            if (reader.TryReadMoment(sample[index], out Moment moment, out DateTraits traits))
            {
                hasDate |= moment.HasDate;
                hasTime |= moment.HasTime;
                hasTimeAlone |= !moment.HasDate;
                hasSeconds |= traits.Has(DateTraits.Seconds);
            }
            else if (!IsDeclared)
            {
                return null;
            }
        }

        ColumnType type = (hasDate, hasTime) switch
        {
            _ when IsDeclared => reader.Type,
            (false, _) => ColumnType.Time,
            (true, true) => ColumnType.DateTime,
            (true, false) => ColumnType.Date,
        };
        return hasDate && hasTimeAlone ? null : reader with { Type = type, HasSeconds = hasSeconds };
    }

    /// <summary>The formats are given with slashes, and shown with the cell's own separator.</summary>
    private Diagnostic Doubt(int index, string rivals, string format, string otherFormat)
    {
        ReadOnlySpan<byte> cell = sample[index];
        char separator = (char)cell[cell.IndexOfAny("/.-"u8)];
        return sample.Doubt(
            index,
            DoubtCode,
            $"could have {rivals} first, so {(IsDeclared ? "such values stay" : "the column stays")} text; say which "
            + $"with --date-format {format.Replace('/', separator)} "
            + $"or --date-format {otherFormat.Replace('/', separator)}");
    }
}
