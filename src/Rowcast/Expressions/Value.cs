using Rowcast.Buffering;
using Rowcast.Values;

namespace Rowcast.Expressions;

/// <summary>
/// A text, a number, or (as a literal is) both. A cell's text has its column, which says how numbers and dates are
/// written.
/// </summary>
internal readonly ref struct Value
{
    private static readonly ValueReader AnyAmount = new() { Amounts = Amounts.InAnyUnit };

    private readonly ReadOnlySpan<byte> _text;
    private readonly decimal _number;

    public Value(ReadOnlySpan<byte> text, ColumnReader? column = null)
    {
        _text = text;
        Column = column;
    }

    public Value(decimal number, ReadOnlySpan<byte> spelling = default)
    {
        _text = spelling;
        _number = number;
        IsKnownNumber = true;
    }

    public Value(bool truth)
        : this(truth ? 1m : 0m)
    {
    }

    public ColumnReader? Column { get; }

    public bool IsKnownNumber { get; }

    public bool IsEmpty => !IsKnownNumber && _text.IsEmpty;

    public bool IsBlank => !IsKnownNumber && Blanks.Trim(_text).IsEmpty;

    /// <summary>Whether it is a mark such as NA, in a column that is not of text.</summary>
    public bool IsMissing => Column?.Own.IsMissing(_text) == true;

    /// <summary>
    /// Whether it is blank, or a mark such as NA in any column. That is enough where a value is asked for.
    /// </summary>
    public bool LacksNumber => IsBlank || Numbers.IsMissing(_text);

    /// <summary>Whether it is an amount that is left as text because its column has several units.</summary>
    public bool IsInMixedUnits =>
        Column?.Numbers.Doubt?.Code == NumberSurvey.MixedUnitsCode && !Column.IsMostlyText
        && Amount.TrySplit(_text, out _);

    public ValueReader Numbers => Column?.Numbers ?? ValueReader.Text;

    public ValueReader Moments => Column?.Moments ?? ValueReader.Text;

    /// <summary>
    /// For a value that did not read as a number: whether it is one with too many digits to calculate with.
    /// </summary>
    public bool IsSpelledAsNumber =>
        Numbers.TryReadSpelling(_text, stackalloc byte[ValueReader.MaxNumberLength], out _, out _);

    /// <summary>For a value that did not read as a number: whether it would, were the decimal mark known.</summary>
    public bool NeedsDecimalMark => Numbers is { Mark: null } && Amount.DigitsOf(_text).ContainsAny(".,"u8)
        && Resemblance.IsNumber(_text, (byte)'.') && Resemblance.IsNumber(_text, (byte)',') && !LacksNumber;

    /// <summary>For a value that did not read as a date: whether it would, were the order of its parts known.</summary>
    public bool NeedsDateOrder(ValueReader moments) =>
        moments.Order is DateOrder.Unsettled or DateOrder.MayStartWithYear
        && DateSyntax.TryRead(_text, DateOrder.DayFirst, out _, out DateTraits traits)
        && !traits.Has(DateTraits.Unlikely) && !moments.IsMissing(_text);

    public ReadOnlySpan<byte> ToText(OutputBuffer scratch) =>
        IsKnownNumber && _text.IsEmpty ? DecimalText.Write(_number, scratch) : _text;

    public bool ToBoolean()
    {
        if (Column?.Own is { Type: ColumnType.Boolean } booleans && booleans.TryReadBoolean(_text, out bool truth))
        {
            return truth;
        }

        return TryNumber(out decimal number) ? number != 0 : !_text.IsEmpty && !IsMissing;
    }

    public bool TryNumber(out decimal number)
    {
        number = _number;
        return IsKnownNumber || DecimalText.TryRead(_text, Numbers, out number);
    }

    /// <summary>
    /// Reads text that is not a cell, such as "50%" or "1.000,00 €", as the column that it is compared with.
    /// </summary>
    public bool TryAmountBeside(scoped in Value other, out decimal number)
    {
        number = 0;
        if (Column is not null)
        {
            return false;
        }

        return other.Column is { } column
            ? DecimalText.TryRead(_text, column.NumbersBeside, out number)
                || DecimalText.TryRead(_text, column.PointsBeside, out number)
            : other.IsKnownNumber && DecimalText.TryRead(_text, AnyAmount, out number);
    }

    /// <summary>The origin is the column that an error names if the value is not itself a cell.</summary>
    public decimal ToNumber(scoped in Frame frame, ColumnReader? origin) =>
        TryNumber(out decimal number) || frame.Language.TryCoerce(this, new Value(0m), out number)
            ? number
            : throw NotANumber(frame, origin);

    public bool TryMoment(ValueReader reader, scoped in Frame frame, out Moment moment, out bool doubtsCentury)
    {
        bool isRead = reader.TryReadMoment(ToText(frame.Scratch), out moment, out DateTraits traits);
        doubtsCentury = isRead && reader.DoubtsCentury(moment, traits);
        return isRead;
    }

    public void WarnOfCentury(scoped in Moment moment, scoped in Frame frame)
    {
        if (frame.HasRow && frame.Evaluator.Scope.Types.Century.Doubts(moment.Value.Year))
        {
            Century.Warn(frame.Row, Column?.Name, _text, moment);
        }
    }

    public RowcastException NotANumber(scoped in Frame frame, ColumnReader? origin = null) =>
        ValueFaults.NotANumber(this, frame, Column ?? origin);

    public RowcastException NotADate(scoped in Frame frame, ColumnReader? origin = null) =>
        ValueFaults.NotADate(this, frame, Column ?? origin);
}
