namespace Rowcast.Templates.Calculation;

/// <summary>All that SUM, COUNT and their like need to know of the values so far.</summary>
internal struct Total()
{
    private double _sum, _lost, _product = 1;
    private double _least = double.PositiveInfinity, _greatest = double.NegativeInfinity;
    private long _numbers, _filled;
    private Value _failure = Value.Empty;

    /// <summary>Only LibreOffice counts these among the numbers.</summary>
    private bool _hasBooleans;

    /// <summary>Only Excel does that with these.</summary>
    private bool _hasEmptyResults;

    public readonly bool IsUnknown => _failure.Kind == ValueKind.Unknown;

    public readonly Value Sum => _failure.IsFailure ? _failure : _hasBooleans ? Value.Disputed : Value.Of(CleanSum);

    public readonly Value Average => Checked(_numbers == 0 ? Value.DivisionByZero : Value.Of(CleanSum / _numbers));

    public readonly Value Least => Checked(Value.Of(_numbers == 0 ? 0 : _least));

    public readonly Value Greatest => Checked(Value.Of(_numbers == 0 ? 0 : _greatest));

    public readonly Value Product => Checked(Value.Of(_numbers == 0 ? 0 : _product));

    public readonly Value Count =>
        IsUnknown ? _failure : _hasBooleans || _hasEmptyResults ? Value.Disputed : Value.Of(_numbers);

    public readonly Value Filled => IsUnknown ? _failure : Value.Of(_filled);

    /// <summary>Debits and credits that cancel out leave no noise.</summary>
    private readonly double CleanSum =>
        _numbers > 0 && Digits.AreEqual(_greatest, _greatest + _sum + _lost) ? 0 : _sum + _lost;

    public void Add(Value value)
    {
        if (!value.IsNumber)
        {
            _filled += value.Kind == ValueKind.Empty ? 0 : 1;
            _hasBooleans |= value.Kind == ValueKind.Boolean;
            _hasEmptyResults |= value.Kind == ValueKind.EmptyResult;
            _failure = value.IsFailure ? Value.Worse(_failure, value) : _failure;
            return;
        }

        // What each addition rounds away is kept apart, so that a million cents add up exactly.
        double number = value.Number, sum = _sum + number;
        _lost += Math.Abs(_sum) >= Math.Abs(number) ? _sum - sum + number : number - sum + _sum;
        (_sum, _product) = (sum, _product * number);
        (_least, _greatest) = (number < _least ? number : _least, number > _greatest ? number : _greatest);
        _numbers++;
        _filled++;
    }

    private readonly Value Checked(Value result) =>
        _failure.IsFailure ? _failure : _hasBooleans || _hasEmptyResults ? Value.Disputed : result;
}
