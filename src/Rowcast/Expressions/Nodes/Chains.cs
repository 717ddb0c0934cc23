using Rowcast.Rows;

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

/// <summary><c>&amp;&amp;</c> and <c>||</c> from left to right, skipping the operands that cannot change the result.</summary>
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

internal sealed class Comparison(Node first, Link[] links) : Condition(Link.Operands(first, links))
{
    /// <summary>A comparison such as <c>$region == "North"</c> need not try its cell as a number or a date.</summary>
    private readonly bool _isOfText = links is [{ Operand: var second }]
        && ((first as Constant)?.IsOnlyTextBeside(second) == true || (second as Constant)?.IsOnlyTextBeside(first) == true);

    public override bool Test(in Frame frame)
    {
        if (_isOfText)
        {
            return Holds(links[0].Operator, first.Text(frame).SequenceCompareTo(links[0].Operand.Text(frame)));
        }

        bool result = false;
        Value left = first.Evaluate(frame);
        foreach ((Operator operation, Node operand) in links)
        {
            result = Holds(operation, Ordering.Compare(left, operand.Evaluate(frame), operation is not (Operator.Equal or Operator.Unequal), frame));
            left = new Value(result);
        }

        return result;
    }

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
