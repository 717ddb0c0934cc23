using Rowcast.Buffering;

namespace Rowcast.Expressions.Nodes;

/// <summary><c>a ; b</c>, whose result is the last part's.</summary>
internal sealed class Sequence(Node[] parts) : Node(parts[^1])
{
    public override bool IsNumeric { get; } = parts[^1].IsNumeric;

    public override Value Evaluate(scoped in Frame frame)
    {
        foreach (Node part in parts.AsSpan(..^1))
        {
            part.Evaluate(frame);
        }

        return parts[^1].Evaluate(frame);
    }
}

/// <summary>
/// <c>&amp;&amp;</c> and <c>||</c> from left to right, skipping the operands that cannot change the result.
/// </summary>
internal sealed class Logic(Node first, Link[] links) : Condition(Link.Operands(first, links))
{
    public override bool Test(in Frame frame)
    {
        bool result = first.Test(frame);
        foreach ((Operator operation, Node operand) in links)
        {
            result = operation == Operator.And ? result && operand.Test(frame) : result || operand.Test(frame);
        }

        return result;
    }
}

internal sealed class Comparison : Condition
{
    private readonly Node _first;
    private readonly Link[] _links;

    /// <summary>A comparison such as <c>$region == "North"</c> need not try its cell as a number or a date.</summary>
    private readonly bool _isOfText;

    public Comparison(Node first, Link[] links)
        : base(Link.Operands(first, links))
    {
        (_first, _links) = (first, links);
        (Node second, bool needsOrder) = (links[0].Operand, NeedsOrder(links[0].Operator));
        _isOfText = links.Length == 1
            && ((first as Constant)?.IsOnlyTextBeside(second, needsOrder) == true
                || (second as Constant)?.IsOnlyTextBeside(first, needsOrder) == true);
        if (!_isOfText)
        {
            UnitCheck.BeforeComparing(first, second);
        }

        if (needsOrder && (first as CellAt ?? second as CellAt)?.Column is { MomentsToOrder.ReadsMonths: true } months
            && months.MomentsToOrder.Doubt is { } doubt)
        {
            months.Scope.Log?.Warn(doubt);
        }
    }

    public override bool Test(in Frame frame)
    {
        if (_isOfText)
        {
            return Holds(_links[0].Operator, _first.Text(frame).SequenceCompareTo(_links[0].Operand.Text(frame)));
        }

        bool result = false;
        Value left = _first.Evaluate(frame);
        foreach ((Operator operation, Node operand) in _links)
        {
            int order = frame.Language.Compare(left, operand.Evaluate(frame), NeedsOrder(operation), frame);
            result = Holds(operation, order);
            left = new Value(result);
        }

        return result;
    }

    private static bool NeedsOrder(Operator operation) => operation is not (Operator.Equal or Operator.Unequal);

    private static bool Holds(Operator operation, int order) => operation switch
    {
        Operator.Equal => order == 0,
        Operator.Unequal => order != 0,
        Operator.Less => order < 0,
        Operator.LessOrEqual => order <= 0,
        Operator.Greater => order > 0,
        _ => order >= 0,
    };
}

internal sealed class Concatenation(Node[] parts) : Node(parts)
{
    public override bool IsNumeric => false;

    public override Value Evaluate(scoped in Frame frame) => new(Text(frame));

    public override ReadOnlySpan<byte> Text(scoped in Frame frame)
    {
        OutputBuffer scratch = frame.Scratch;
        int start = scratch.Length;
        foreach (Node part in parts)
        {
            // The part's text moves down over whatever it took to make it.
            int end = scratch.Length;
            ReadOnlySpan<byte> text = part.Text(frame);
            TextLimit.RequireRoom((long)end - start + text.Length, frame, Column);
            scratch.Truncate(end);
            scratch.Write(text);
        }

        TextLimit.RequireRoomForSteps(frame, Column);
        return scratch.Written[start..];
    }
}
