using System.Runtime.CompilerServices;

namespace Rowcast.Expressions.Nodes;

/// <summary>
/// Stands at intervals in a deep expression, so that a caller's small stack gives an error and not the end of the
/// process.
/// </summary>
internal sealed class StackGuard(Node inner) : Node(inner)
{
    /// <summary>
    /// The levels of parentheses between two guards, whose frames fit the room that the runtime's check promises.
    /// </summary>
    public const int Interval = 16;

    public override bool IsNumeric { get; } = inner.IsNumeric;

    private Node Inner
    {
        get
        {
            RequireRoom();
            return inner;
        }
    }

    public static void RequireRoom()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw RowcastException.Usage(
                "an expression is nested too deeply for this thread's stack; use fewer parentheses, or a larger stack");
        }
    }

    public override Value Evaluate(scoped in Frame frame) => Inner.Evaluate(frame);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => Inner.Text(frame);

    public override bool Test(in Frame frame) => Inner.Test(frame);

    public override decimal Number(in Frame frame) => Inner.Number(frame);

    public override Estimate Operand(in Frame frame) => Inner.Operand(frame);
}
