using System.Globalization;
using Rowcast.Values;

namespace Rowcast.Expressions.Nodes;

/// <summary>
/// Exact decimal arithmetic. Only what comes from a quotient without end is rounded; any other lost digit is an error.
/// </summary>
internal sealed class Arithmetic(Node first, Link[] links) : Node(Link.Operands(first, links))
{
    public override bool IsNumeric => true;

    public override Unit? Unit { get; } = UnitOfSum(first, links);

    /// <summary>The parser makes a sign a subtraction from zero.</summary>
    public override decimal? FixedNumber =>
        first.FixedNumber == 0 && links is [{ Operator: Operator.Subtract } link] ? -link.Operand.FixedNumber : null;

    /// <summary>For an operation that leaves nothing to round: any but division.</summary>
    public static decimal ApplyExactly(
        Operator operation, decimal left, decimal right, in Frame frame, ColumnReader? column) =>
        Apply(operation, new Estimate(left), new Estimate(right), frame, column).Value;

    public override Value Evaluate(scoped in Frame frame) => new(Number(frame));

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) =>
        TryShort(frame, out ShortNumber number)
            ? DecimalText.Write(number, frame.Scratch)
            : DecimalText.Write(Number(frame), frame.Scratch);

    public override bool TryShort(in Frame frame, out ShortNumber number)
    {
        if (!first.TryShort(frame, out number))
        {
            return false;
        }

        foreach ((Operator operation, Node operand) in links)
        {
            if (operation is Operator.Divide or Operator.Remainder || !operand.TryShort(frame, out ShortNumber right)
                || !(operation == Operator.Multiply
                    ? number.TryMultiply(right, out number)
                    : number.TryAdd(
                        operation == Operator.Add ? right : right with { Units = -right.Units }, out number)))
            {
                return false;
            }
        }

        return true;
    }

    public override decimal Number(in Frame frame) => Settle(Operand(frame), frame).Value;

    public override Estimate Operand(in Frame frame)
    {
        Estimate result = first.Operand(frame);
        foreach ((Operator operation, Node operand) in links)
        {
            Estimate right = operand.Operand(frame);
            if (operation == Operator.Remainder)
            {
                (result, right) = (ForRemainder(result, frame), ForRemainder(right, frame));
            }

            result = Apply(operation, result, right, frame, operand.Column ?? Column);
        }

        return result;
    }

    /// <summary>Terms in different units are warned of.</summary>
    private static Unit? UnitOfSum(Node first, Link[] links)
    {
        if (links[0].Operator is not (Operator.Add or Operator.Subtract))
        {
            return null;
        }

        Node[] terms = [.. Link.Operands(first, links).Where(term => term.Unit is not null)];
        foreach (Node term in terms.Skip(1))
        {
            UnitCheck.BeforeAdding(terms[0], term);
        }

        return terms.FirstOrDefault()?.Unit;
    }

    private static Estimate Apply(
        Operator operation, in Estimate left, in Estimate right, in Frame frame, ColumnReader? column)
    {
        if (operation is Operator.Divide or Operator.Remainder && right.MayBeZero)
        {
            throw frame.Error(
                "division-by-zero",
                column,
                $"{Show(operation, left.Value, 0)} divides by zero",
                "test the divisor first, as in if($b, $a / $b, \"\")");
        }

        bool wereExact = left.IsExact && right.IsExact;
        if (TryApply(operation, left.Value, right.Value, out decimal value, out bool isExact))
        {
            var result = new Estimate(value, wereExact ? 0 : CarriedError(operation, left, right));
            if (isExact)
            {
                return result;
            }

            bool hasVanished = value == 0 && !left.MayBeZero && !right.MayBeZero;
            if ((operation == Operator.Divide || !wereExact) && !hasVanished)
            {
                return result.Rounded();
            }
        }

        throw TooLong(Show(operation, left.Value, right.Value), frame, column);
    }

    private static double CarriedError(Operator operation, in Estimate left, in Estimate right) => operation switch
    {
        Operator.Multiply => (left.Error * (right.Size + right.Error)) + (right.Error * left.Size),
        Operator.Divide => (left.Error + (right.Error * left.Size / right.Size)) / (right.Size - right.Error),
        _ => left.Error + right.Error,
    };

    private static bool TryApply(Operator operation, decimal left, decimal right, out decimal result, out bool isExact)
    {
        try
        {
            switch (operation)
            {
                case Operator.Multiply:
                    result = left * right;
                    isExact = Decimals.IsExactProduct(left, right, result);
                    break;
                case Operator.Divide:
                    result = left / right;
                    isExact = Decimals.IsExactQuotient(left, right, result);
                    break;
                case Operator.Remainder:
                    (result, isExact) = (left % right, true);
                    break;
                default:
                    right = operation == Operator.Subtract ? -right : right;
                    result = left + right;
                    isExact = Decimals.IsExactSum(left, right, result);
                    break;
            }

            return true;
        }
        catch (OverflowException)
        {
            (result, isExact) = (0, false);
            return false;
        }
    }

    private static RowcastException TooLong(string what, in Frame frame, ColumnReader? column) => frame.Error(
        "number-too-long",
        column,
        $"{what} needs more than {Decimals.Digits} digits",
        "use smaller numbers, or round() them first");

    private static string Show(Operator operation, decimal left, decimal right) =>
        string.Create(CultureInfo.InvariantCulture, $"{left} {"+-*/%"[operation - Operator.Add]} {right}");

    /// <summary>The remainder of 9.999… is far from that of 10.</summary>
    private Estimate ForRemainder(in Estimate estimate, in Frame frame) =>
        estimate with { Value = frame.Language.ForRemainder(Settle(estimate, frame).Value) };

    private Estimate Settle(in Estimate estimate, in Frame frame) =>
        estimate with
        {
            Value = estimate.Settle() ?? throw TooLong("the calculation with an endless quotient", frame, Column),
        };
}
