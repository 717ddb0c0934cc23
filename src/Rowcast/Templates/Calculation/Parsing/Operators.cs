namespace Rowcast.Templates.Calculation;

/// <summary>One of <c>+ - * / ^</c>.</summary>
internal sealed class Arithmetic(Node left, char sign, Node right) : Node
{
    public override IEnumerable<Operand> Operands => left.Operands.Concat(right.Operands);

    public override Value Evaluate(in Position at)
    {
        (Value first, Value second) = (left.Evaluate(at), right.Evaluate(at));
        if (!first.IsNumber || !second.IsNumber)
        {
            (first, second) = (first.ToNumber(at.Rules), second.ToNumber(at.Rules));
            if (first.IsFailure || second.IsFailure)
            {
                // LibreOffice may come upon the zero first.
                return Value.Worse(first, sign == '/' && second == Value.Of(0) ? Value.DivisionByZero : second);
            }
        }

        return sign switch
        {
            '+' => Value.Of(Digits.Add(first.Number, second.Number)),
            '-' => Value.Of(Digits.Add(first.Number, -second.Number)),
            '*' => Value.Of(first.Number * second.Number),
            '/' => second.Number == 0 ? Value.DivisionByZero : Value.Of(first.Number / second.Number),
            _ => NumberFunctions.Power(first.Number, second.Number),
        };
    }
}

internal sealed class Joining(Node left, Node right) : Node
{
    public override IEnumerable<Operand> Operands => left.Operands.Concat(right.Operands);

    public override Value Evaluate(in Position at)
    {
        (Value first, Value second) = (left.Evaluate(at).ToText(at.Rules), right.Evaluate(at).ToText(at.Rules));
        return first.IsFailure || second.IsFailure
            ? Value.Worse(first, second)
            : Conversions.Joined(first.Text!, second.Text!);
    }
}

internal sealed class Comparing(Node left, Relation relation, Node right) : Node
{
    public override IEnumerable<Operand> Operands => left.Operands.Concat(right.Operands);

    public override Value Evaluate(in Position at) =>
        Comparison.Test(left.Evaluate(at), relation, right.Evaluate(at), at.Rules);
}

/// <summary>An expression that is worked out for each cell of the ranges in it.</summary>
internal sealed class ArrayExpression(Node node)
{
    private readonly Operand[] _operands = [.. node.Operands.Where(operand => !operand.Range.IsAlwaysCell)];

    /// <summary>Null if its ranges do not fit together, or if the programs do not both spread over them.</summary>
    public (int Height, int Width)? ShapeAt(in Position at)
    {
        Spreading needed = at.Formula.Content.Array is null ? Spreading.InAnyArray : Spreading.InArrayFormula;
        (int height, int width) = (1, 1);
        foreach ((RangeNode range, Spreading spreading) in _operands)
        {
            Block block = range.In(at);
            if ((!block.IsCell && spreading < needed) || !Fit(height, block.Height) || !Fit(width, block.Width))
            {
                return null;
            }

            (height, width) = (Math.Max(height, block.Height), Math.Max(width, block.Width));
        }

        return (height, width);

        static bool Fit(int size, int other) => size == other || size == 1 || other == 1;
    }

    public Value ElementAt(in Position at, int down, int across) =>
        node.Evaluate(at with { IsInArray = true, Element = (down, across) });
}

/// <summary>An array formula. Only one that fills a single cell is worked out.</summary>
internal sealed class ArrayFormula(Node node) : Node
{
    private readonly ArrayExpression _array = new(node);

    public static Value FillsMany => Value.Unknown("is an array formula with more than one result");

    public override IEnumerable<Operand> Operands => node.Operands;

    public override Value Evaluate(in Position at) =>
        _array.ShapeAt(at) == (1, 1) ? _array.ElementAt(at, 0, 0) : FillsMany;
}
