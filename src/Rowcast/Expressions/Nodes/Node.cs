using Rowcast.Values;

namespace Rowcast.Expressions.Nodes;

/// <summary>
/// A part of a compiled expression. Only <see cref="Evaluate"/> is needed; the other methods are short cuts to the same
/// result.
/// </summary>
internal abstract class Node(params ReadOnlySpan<Node> parts)
{
    /// <summary>Whether every result is a number in canonical form, unless it is empty or missing.</summary>
    public abstract bool IsNumeric { get; }

    /// <summary>The first column that it reads, which a message about its result names.</summary>
    public ColumnReader? Column { get; protected init; } = FirstColumn(parts);

    /// <summary>
    /// The unit of the column whose amounts it gives, unless arithmetic may have changed their scale.
    /// </summary>
    public virtual Unit? Unit => null;

    /// <summary>Its value, if it is a number that is written out, with or without a sign.</summary>
    public virtual decimal? FixedNumber => null;

    public abstract Value Evaluate(scoped in Frame frame);

    public virtual ReadOnlySpan<byte> Text(scoped in Frame frame) => Evaluate(frame).ToText(frame.Scratch);

    public virtual bool Test(in Frame frame) => Evaluate(frame).ToBoolean();

    public virtual decimal Number(in Frame frame) => Evaluate(frame).ToNumber(frame, Column);

    /// <summary>
    /// The number for further arithmetic: with all its digits, even if they come from an endless quotient.
    /// </summary>
    public virtual Estimate Operand(in Frame frame) => new(Number(frame));

    /// <summary>The number, where it is quick to get and has no fault. False says nothing of the result.</summary>
    public virtual bool TryShort(in Frame frame, out ShortNumber number)
    {
        number = default;
        return false;
    }

    private static ColumnReader? FirstColumn(ReadOnlySpan<Node> parts)
    {
        foreach (Node part in parts)
        {
            if (part.Column is not null)
            {
                return part.Column;
            }
        }

        return null;
    }
}

/// <summary>A node whose result is 1 or 0.</summary>
internal abstract class Condition(params ReadOnlySpan<Node> parts) : Node(parts)
{
    public sealed override bool IsNumeric => true;

    public sealed override Value Evaluate(scoped in Frame frame) => new(Test(frame));

    public abstract override bool Test(in Frame frame);
}
