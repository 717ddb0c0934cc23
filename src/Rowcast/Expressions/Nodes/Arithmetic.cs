using System.Globalization;

namespace Rowcast.Expressions.Nodes;

/// <summary>Exact decimal arithmetic. Only what comes from a quotient without end is rounded; any other lost digit is an error.</summary>
internal sealed class Arithmetic(Node first, Link[] links) : Node(Link.Operands(first, links))
{
    public override bool IsNumeric => true;

    public static decimal Apply(Operator operation, decimal left, decimal right, ref bool isRounded, in Frame frame, ColumnReader? column)
    {
        if (operation is Operator.Divide or Operator.Remainder && right == 0)
        {
            throw frame.Error(
                "division-by-zero", column, $"{Show(operation, left, right)} divides by zero", "test the divisor first, as in if(b, a / b, \"\")");
        }

        if (TryApply(operation, left, right, out decimal result, out bool isExact) && (isExact || isRounded || operation == Operator.Divide))
        {
            isRounded |= !isExact;
            return result;
        }

        throw frame.Error(
            "number-too-long", column, $"{Show(operation, left, right)} needs more than {Decimals.Digits} digits", "use smaller numbers, or round() them first");
    }

    public override Value Evaluate(scoped in Frame frame) => new(Number(frame));

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) =>
        TryShort(frame, out ShortNumber number) ? DecimalText.Write(number, frame.Scratch) : DecimalText.Write(Number(frame), frame.Scratch);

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
                    : number.TryAdd(operation == Operator.Add ? right : right with { Units = -right.Units }, out number)))
            {
                return false;
            }
        }

        return true;
    }

    public override decimal Number(in Frame frame)
    {
        bool isRounded = false;
        decimal result = Operand(frame, ref isRounded);
        return isRounded ? Decimals.Settle(result) : result;
    }

    public override decimal Operand(in Frame frame, ref bool isRounded)
    {
        bool isOwnRounded = false;
        decimal result = first.Operand(frame, ref isOwnRounded);
        foreach ((Operator operation, Node operand) in links)
        {
            decimal right = operand.Operand(frame, ref isOwnRounded);
            if (isOwnRounded && operation == Operator.Remainder)
            {
                // The remainder of 9.999… is far from that of 10.
                (result, right) = (Decimals.Settle(result), Decimals.Settle(right));
            }

            result = Apply(operation, result, right, ref isOwnRounded, frame, operand.Column ?? Column);
        }

        isRounded |= isOwnRounded;
        return result;
    }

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

    private static string Show(Operator operation, decimal left, decimal right) =>
        string.Create(CultureInfo.InvariantCulture, $"{left} {"+-*/%"[operation - Operator.Add]} {right}");
}
