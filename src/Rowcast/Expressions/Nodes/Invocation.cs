using Rowcast.Expressions.Functions;
using Rowcast.Values;

namespace Rowcast.Expressions.Nodes;

internal sealed class Invocation(Function function, Node[] arguments) : Node(arguments)
{
    public Function Function => function;

    public Node[] Arguments { get; } = arguments;

    public override bool IsNumeric { get; } = function.Result switch
    {
        Result.Number => true,
        Result.AnArgument => arguments.All(argument => argument.IsNumeric),
        Result.ALaterArgument => arguments.Skip(1).All(argument => argument.IsNumeric),
        _ => false,
    };

    public override Unit? Unit => function.KeepsUnit ? Arguments[0].Unit : null;

    public override Value Evaluate(scoped in Frame frame)
    {
        Value result = function.Body(new Call(this, frame));
        TextLimit.RequireRoomForSteps(frame, Column);
        return result;
    }
}
