using System.Runtime.CompilerServices;
using System.Text;
using Rowcast.Rows;

namespace Rowcast.Values;

/// <summary>Which of $5, 5%, (5) and the like a reader takes for numbers.</summary>
internal enum Amounts
{
    None,

    /// <summary>Those without a unit, and those in the reader's own.</summary>
    InOwnUnit,
    InAnyUnit,
}

/// <summary>Given a cell and the moment that it reads as, if any, the moment to store for it, if any.</summary>
internal delegate Moment? MomentRule(ReadOnlySpan<byte> cell, Moment? read);

/// <summary>How one column's cells are read. It never changes, so threads share it.</summary>
internal sealed record ValueReader
{
    /// <summary>The size of the buffer that <see cref="TryReadNumber"/> needs.</summary>
    public const int MaxNumberLength = NumberSyntax.MaxLength;

    public static ValueReader Text { get; } = new();

    public ColumnType Type { get; init; }

    /// <summary>True when the type was asked for, so that any value that parses is taken.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>
    /// Whether it is the file that declares the column text, as it does to keep the zeros of a number.
    /// </summary>
    public bool IsMarkedAsText { get; init; }

    /// <summary>Whether text was asked for, so that even numbers and dates are ordered by their characters.</summary>
    public bool IsOrderedAsText => Type == ColumnType.Text && IsDeclared && !IsMarkedAsText;

    /// <summary>The warning to give when the sample can be read in two ways, or is in two units.</summary>
    public Diagnostic? Doubt { get; init; }

    /// <summary>True for numbers, and for text that would be numbers if the decimal mark were known.</summary>
    public bool LooksNumeric =>
        (ShownType ?? Type) == ColumnType.Number || Doubt?.Code == NumberSurvey.DoubtCode;

    /// <summary>For text that a pattern has made, what it was made from.</summary>
    public ColumnType? ShownType { get; init; }

    /// <summary>The number of decimal places, if all sampled values have the same. Those of 9.5% are three.</summary>
    public int? Decimals { get; init; }

    /// <summary>Whether a sampled number has thousands marks.</summary>
    public bool IsGrouped { get; init; }

    /// <summary>Whether a sampled time shows seconds.</summary>
    public bool HasSeconds { get; init; }

    /// <summary>The decimal mark, or null where each cell has to settle it.</summary>
    public byte? Mark { get; init; } = (byte)'.';

    public Amounts Amounts { get; init; }

    /// <summary>The unit of the sampled amounts.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Null in a column of text, where NA is Namibia.</summary>
    public MissingMarks? Missing
    {
        get;
        init => (field, HasValuesAsMarks) = (value, value is { HaveDigits: true });
    }

    /// <summary>Whether a mark such as -999 would pass for a value with a short cut around this reader.</summary>
    public bool HasValuesAsMarks { get; private init; }

    /// <summary>Whether a plain number is always a value of the column, so that a writer may copy it.</summary>
    public bool TakesPlainNumbers => !HasValuesAsMarks && (IsDeclared || Unit is not { IsPercent: true });

    public DateOrder Order { get; init; }

    /// <summary>Whether the cell that it fills shows hours past 24, so that 25:30 is a value.</summary>
    public bool TakesDurations { get; init; }

    public MomentRule? Storing { get; init; }

    public DatePattern? Pattern { get; init; }

    public Century Century { get; init; }

    /// <summary>
    /// Whether a month or quarter, such as Mar-24, is read as its first day. That serves only to order it.
    /// </summary>
    public bool ReadsMonths { get; init; }

    /// <summary>What a cell that does not fit "is not".</summary>
    public string Describe() => Unit switch
    {
        null => Type.Describe(),
        { IsPercent: true } => "a percentage",
        _ => $"an amount in {Unit.Symbol}",
    };

    /// <summary>
    /// Where the sample has no unit, a later amount may be in the one that a template's cell shows, and no other.
    /// </summary>
    public ValueReader ForCellThatShows(string? symbol) =>
        this is { Type: ColumnType.Number, Unit: null, Doubt: null } && symbol is not null
            ? this with { Amounts = Amounts.InOwnUnit, Unit = new Unit(symbol) }
            : this;

    public bool IsMissing(ReadOnlySpan<byte> cell) => Missing is not null && Missing.Include(cell);

    /// <summary>Whether the cell is empty, blank, or a mark for a missing value.</summary>
    public bool LacksValue(ReadOnlySpan<byte> cell) => Blanks.Trim(cell).IsEmpty || IsMissing(cell);

    /// <summary>
    /// Gives the number as text that is valid in JSON and in a spreadsheet, with the digits that were typed.
    /// </summary>
    public bool TryReadNumber(ReadOnlySpan<byte> cell, Span<byte> plain, out int length)
    {
        if (NumberSyntax.IsPlain(cell, Mark ?? (byte)'.', out int markAt) && (markAt < 0 || Mark.HasValue)
            && TakesPlainNumbers)
        {
            cell.CopyTo(plain);
            if (markAt >= 0)
            {
                plain[markAt] = (byte)'.';
            }

            length = cell.Length;
            return true;
        }

        return TryReadSpelling(cell, plain, out length, out NumberTraits traits)
            && (IsDeclared || IsBeyondDoubt(plain[..length], traits));
    }

    /// <summary>Gives the value of any number that parses, such as 007.</summary>
    public bool TryReadDecimal(ReadOnlySpan<byte> cell, out decimal value) =>
        (NumberSyntax.TryReadShort(cell, Mark ?? (byte)'.', out value) && (Mark.HasValue || value.Scale != 3)
            && !HasValuesAsMarks)
        || TryReadLongDecimal(cell, out value);

    /// <summary>Reads any number or amount that the reader allows, and says how it was written.</summary>
    public bool TryReadSpelling(ReadOnlySpan<byte> cell, Span<byte> plain, out int length, out NumberTraits traits) =>
        (TryReadBare(cell, plain, out length, out traits) || TryReadAmount(cell, plain, out length, out traits))
        && !(HasValuesAsMarks && IsMissing(cell));

    /// <summary>
    /// Reads a moment of the column's type, or in a column of another type any that has only one reading.
    /// </summary>
    public bool TryReadMoment(ReadOnlySpan<byte> cell, out Moment value) => TryReadMoment(cell, out value, out _);

    /// <summary>For a moment that reaches the output, so that a century which was guessed is warned of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadMoment(in Row row, ReadOnlySpan<byte> cell, string? name, out Moment value)
    {
        bool isRead = TryReadMoment(cell, out value, out DateTraits traits);
        if (isRead && DoubtsCentury(value, traits))
        {
            Century.Warn(row, name, cell, value);
        }

        return Storing is null ? isRead : Store(cell, isRead, ref value);
    }

    /// <summary>The same moment, without a warning.</summary>
    public bool TryReadStoredMoment(ReadOnlySpan<byte> cell, out Moment value) =>
        TryReadMoment(cell, out value) is var isRead && Storing is null ? isRead : Store(cell, isRead, ref value);

    public bool TryReadMoment(ReadOnlySpan<byte> cell, out Moment value, out DateTraits traits)
    {
        if (Pattern is not null && Pattern.TryParse(cell, out value, Century))
        {
            traits = Pattern.Traits;
        }
        else if (!DateSyntax.TryRead(cell, Order, out value, out traits, Century))
        {
            return ReadsMonths && MonthSyntax.TryRead(cell, Century, out value, out traits);
        }

        if ((!IsDeclared && traits.Has(DateTraits.Unlikely)) || (HasValuesAsMarks && IsMissing(cell)))
        {
            return false;
        }

        return Type switch
        {
            ColumnType.Date => value.HasDate && (IsDeclared || !value.HasTime),
            ColumnType.DateTime => value.HasDate,
            ColumnType.Time => !value.HasDate,
            _ => true,
        };
    }

    public bool DoubtsCentury(in Moment value, DateTraits traits) =>
        traits.Has(DateTraits.ShortYear) && Century.Doubts(value.Value.Year);

    public bool TryReadBoolean(ReadOnlySpan<byte> cell, out bool value)
    {
        cell = Blanks.Trim(cell);
        value = Ascii.EqualsIgnoreCase(cell, "true"u8) || (IsDeclared && IsShortBoolean(cell, "yes"u8, "yYtT1"u8));
        bool fits = value || Ascii.EqualsIgnoreCase(cell, "false"u8)
            || (IsDeclared && IsShortBoolean(cell, "no"u8, "nNfF0"u8));
        return fits && !(HasValuesAsMarks && IsMissing(cell));
    }

    private bool Store(ReadOnlySpan<byte> cell, bool isRead, ref Moment value)
    {
        Moment? stored = Storing!(cell, isRead ? value : null);
        value = stored ?? default;
        return stored is not null;
    }

    private static bool IsShortBoolean(ReadOnlySpan<byte> cell, ReadOnlySpan<byte> word, ReadOnlySpan<byte> letters) =>
        cell.Length == 1 ? letters.Contains(cell[0]) : Ascii.EqualsIgnoreCase(cell, word);

    /// <summary>Among percentages, a bare 12 may be 12% or 1200%.</summary>
    private bool IsBeyondDoubt(ReadOnlySpan<byte> plain, NumberTraits traits)
    {
        bool lacksPercentSign = Unit is { IsPercent: true } && !traits.Has(NumberTraits.Unit);
        return !traits.Has(NumberTraits.Unlikely) && (!lacksPercentSign || NumberSyntax.IsZero(plain));
    }

    /// <summary>Thousands marks parse only in a column of numbers.</summary>
    private bool TryReadBare(ReadOnlySpan<byte> cell, Span<byte> plain, out int length, out NumberTraits traits)
    {
        if (Mark is byte mark)
        {
            return NumberSyntax.TryRead(cell, mark, plain, out length, out traits)
                && (Type == ColumnType.Number || !traits.Has(NumberTraits.Grouped));
        }

        bool fitsComma = NumberSyntax.TryRead(cell, (byte)',', plain, out _, out _);
        return NumberSyntax.TryRead(cell, (byte)'.', plain, out length, out traits)
            ? !fitsComma || !cell.ContainsAny(".,"u8)
            : fitsComma && NumberSyntax.TryRead(cell, (byte)',', plain, out length, out traits);
    }

    private bool TryReadAmount(ReadOnlySpan<byte> cell, Span<byte> plain, out int length, out NumberTraits traits)
    {
        (length, traits) = (0, NumberTraits.None);
        return Amounts != Amounts.None
            && Amount.TrySplit(cell, out Amount amount)
            && Takes(amount.Symbol)
            && TryReadBare(amount.Digits, plain, out length, out traits)
            && amount.TryComplete(plain, ref length, ref traits);
    }

    private bool Takes(ReadOnlySpan<byte> symbol) =>
        symbol.IsEmpty || Amounts == Amounts.InAnyUnit || Unit?.IsSpelled(symbol) == true;

    private bool TryReadLongDecimal(ReadOnlySpan<byte> cell, out decimal value)
    {
        Span<byte> plain = stackalloc byte[MaxNumberLength];
        value = default;
        return TryReadSpelling(cell, plain, out int length, out _)
            && NumberSyntax.TryConvert(plain[..length], out value);
    }
}
