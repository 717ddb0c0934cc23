using Rowcast.Rows;

namespace Rowcast.Expressions.Nodes;

/// <summary>Holds the first row of the group or document that is being written.</summary>
internal interface IFirstRow
{
    Row Row { get; }
}

/// <summary><c>first(x)</c>: a value as it is in the first of the rows that the totals are over.</summary>
internal sealed class FirstOf(Node argument) : Node(argument)
{
    public Node Argument => argument;

    public override bool IsNumeric => argument.IsNumeric;

    public override Value Evaluate(scoped in Frame frame) =>
        argument.Evaluate(new Frame(frame.Evaluator.First!.Row, frame.Evaluator));
}
