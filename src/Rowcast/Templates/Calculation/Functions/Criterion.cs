using Rowcast.Values;

namespace Rowcast.Templates.Calculation;

/// <summary>What SUMIF and its like ask of a cell, such as <c>"&gt;5"</c> or <c>"Tea*"</c>.</summary>
internal sealed class Criterion
{
    private readonly BookRules _rules;
    private readonly Relation _relation;

    /// <summary>What follows the operator, if the criterion is a text.</summary>
    private readonly string? _text;

    /// <summary>The number that it is or spells; an error if there is none, and unknown if there may be one.</summary>
    private readonly Value _number;

    private readonly TextPattern? _pattern;
    private readonly bool _hasOperator, _isBoolean;

    public Criterion(Value given, BookRules rules)
    {
        (_rules, _relation, _number) = (rules, Relation.Equal, given.ToNumber(rules));
        _isBoolean = given.Kind == ValueKind.Boolean;
        if (given.Kind == ValueKind.Text)
        {
            (_relation, int length) = Comparison.ReadOperator(given.Text);
            (_text, _hasOperator) = (given.Text![length..], length > 0);
            (_number, _pattern) = (Conversions.NumberIn(_text, rules), new TextPattern(_text, rules));
        }
    }

    private bool IsAboutOrder => _relation is not (Relation.Equal or Relation.Unequal);

    /// <summary>Null where the programs differ.</summary>
    public bool? IsMetBy(Value cell) => cell.Kind switch
    {
        ValueKind.Unknown or ValueKind.EmptyResult => null,
        _ when _text == "" => IsAboutOrder ? null : IsBlankMetBy(cell),
        ValueKind.Number when _isBoolean => null,
        ValueKind.Number when _number.IsNumber => Holds(Comparison.OrderOf(cell.Number, _number.Number)),
        ValueKind.Number => _number.Kind == ValueKind.Unknown || _pattern!.HasWildcards ? null : Holds(isEqual: false),
        ValueKind.Boolean when _isBoolean => cell.IsTrue == (_number.Number != 0),
        ValueKind.Boolean => _number.Kind == ValueKind.Error && !_pattern!.HasWildcards ? Holds(isEqual: false) : null,
        ValueKind.Text => IsMetBy(cell.Text!),
        ValueKind.Empty => Holds(isEqual: false),
        _ => _relation == Relation.Equal && _pattern?.HasWildcards != true && _text is not ['#', ..] ? false : null,
    };

    /// <summary>Such as 2024-01 and 2024-02, which differ whether they are read as texts or as dates.</summary>
    private static bool AreSpeltAlike(string left, string right) =>
        left.Length == right.Length && left.Length <= NumberSyntax.SafeDigits
        && left.Zip(right).All(pair => char.IsAsciiLetterOrDigit(pair.First)
            ? char.IsAsciiDigit(pair.First) == char.IsAsciiDigit(pair.Second)
            : pair.First == pair.Second);

    private bool Holds(Relation order) => (_relation & order) != 0;

    /// <summary>For things that have no order, such as a text and a number.</summary>
    private bool Holds(bool isEqual) => _relation == (isEqual ? Relation.Equal : Relation.Unequal);

    private bool? IsBlankMetBy(Value cell) => cell switch
    {
        { Kind: ValueKind.Text, Text: "" } => _hasOperator ? null : true,
        { Kind: ValueKind.Error } => null,
        _ => Holds(isEqual: cell.Kind == ValueKind.Empty),
    };

    /// <summary>Excel also reads the cell's text as a number if it can, and LibreOffice does not.</summary>
    private bool? IsMetBy(string cell)
    {
        if (_number.Kind == ValueKind.Error)
        {
            return IsAboutOrder
                ? cell.Length > 0 && !_pattern!.HasWildcards && Comparison.OrderOf(cell, _text!) is { } order
                    ? Holds(order)
                    : null
                : _pattern!.Matches(cell) is bool matches ? Holds(matches) : null;
        }

        if (IsAboutOrder || !_rules.MatchesWholeCells)
        {
            return _number.IsNumber && IsAboutOrder ? false : null;
        }

        if (cell.Equals(_text, StringComparison.OrdinalIgnoreCase))
        {
            return _relation == Relation.Equal ? true : null;
        }

        if (_pattern?.HasWildcards == true)
        {
            return _pattern.Matches(cell) is bool matches ? Holds(matches) : null;
        }

        bool differs = (_text is not null && AreSpeltAlike(cell, _text))
            || Conversions.NumberIn(cell, _rules) is var read && (read.Kind == ValueKind.Error
                || (read.IsNumber && _number.IsNumber && read != _number));
        return differs ? Holds(isEqual: false) : null;
    }
}
