using Rowcast.Rows;
using Rowcast.Rows.Values;

namespace Rowcast.Expressions;

/// <summary>A text, a number, or (as a literal is) both. A cell's text has its column, which says how numbers and dates are written.</summary>
internal readonly ref struct Value
{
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

    public bool IsBlank => !IsKnownNumber && Blanks.Trim(_text).IsEmpty;

    public ValueReader Numbers => Column?.Numbers ?? ValueReader.Text;

    public ValueReader Moments => Column?.Moments ?? ValueReader.Text;

    /// <summary>For a value that did not read as a number: whether it is one all the same, with too many digits to calculate with.</summary>
    public bool IsSpelledAsNumber => Numbers.TryReadSpelling(_text, stackalloc byte[ValueReader.MaxNumberLength], out _, out _);

    /// <summary>For a value that did not read as a number: whether it would, were the decimal mark known.</summary>
    public bool NeedsDecimalMark => Numbers is { Mark: null } && _text.ContainsAny(".,"u8) && Fits((byte)'.') && Fits((byte)',');

    /// <summary>For a value that did not read as a date: whether it would, were it known that the day or the month is first.</summary>
    public bool NeedsDateOrder(ValueReader moments) => moments.Order == DateOrder.Unsettled
        && DateSyntax.TryRead(_text, DateOrder.DayFirst, out _, out DateTraits traits) && (traits & DateTraits.Unlikely) == 0;

    public ReadOnlySpan<byte> ToText(OutputBuffer scratch) => IsKnownNumber && _text.IsEmpty ? DecimalText.Write(_number, scratch) : _text;

    public bool ToBoolean() =>
        Column?.Own is { Type: ColumnType.Boolean } booleans && booleans.TryReadBoolean(_text, out bool truth) ? truth
        : TryNumber(out decimal number) ? number != 0
        : !_text.IsEmpty;

    public bool TryNumber(out decimal number)
    {
        number = _number;
        return IsKnownNumber || DecimalText.TryRead(_text, Numbers, out number);
    }

    /// <summary>The origin is the column that an error names if the value is not itself a cell.</summary>
    public decimal ToNumber(scoped in Frame frame, ColumnReader? origin) => TryNumber(out decimal number) ? number : throw NotANumber(frame, origin);

    public RowcastException NotANumber(scoped in Frame frame, ColumnReader? origin = null)
    {
        string shown = VisibleText.Quote(_text);
        if (NeedsDecimalMark)
        {
            return frame.Error(
                NumberSurvey.DoubtCode,
                Column,
                $"{shown} could have a decimal mark or a thousands mark",
                "say which mark is the decimal one with --decimal . or --decimal ,");
        }

        (string problem, string advice) =
            IsBlank ? ($"{shown} is empty, not a number", "give such values a number with if(isempty($x), 0, $x)")
            : IsSpelledAsNumber ? ($"{shown} needs more than {Decimals.Digits} digits", "shorten it, or treat it as text")
            : Numbers is { Type: ColumnType.Number, Mark: byte mark } && Fits((byte)(mark == '.' ? ',' : '.'))
                ? ($"{shown} is not a number where the decimal mark is \"{(char)mark}\"", "correct it, or give the mark with --decimal")
            : ($"{shown} is not a number", "correct it, or test it first with isnum()");
        return frame.Error("not-a-number", Column ?? origin, problem, advice);
    }

    public RowcastException NotADate(scoped in Frame frame, ColumnReader? origin = null)
    {
        string shown = VisibleText.Quote(ToText(frame.Scratch));
        string advice = Column is null
            ? "write it year first, or read it with date(text, from, to)"
            : "say which with --date-format, such as %d/%m/%Y";
        return NeedsDateOrder(Moments)
            ? frame.Error("ambiguous-date", Column ?? origin, $"{shown} could have the day or the month first", advice)
            : frame.Error("not-a-date", Column ?? origin, $"{shown} is not a date", "correct it, or test it first with isdate()");
    }

    private bool Fits(byte mark) => NumberSyntax.TryRead(_text, mark, stackalloc byte[ValueReader.MaxNumberLength], out _, out _);
}
