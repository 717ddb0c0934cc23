using System.Globalization;
using Rowcast.Buffering;
using Rowcast.Expressions.Nodes;

namespace Rowcast.Expressions.Functions;

/// <summary>A function's view of its arguments, each of which is evaluated only when it is asked for.</summary>
internal readonly ref struct Call(Invocation invocation, Frame frame)
{
    public readonly Frame Frame = frame;

    public int Count => invocation.Arguments.Length;

    public OutputBuffer Scratch => Frame.Scratch;

    public Caches Caches => Frame.Evaluator.Caches;

    /// <summary>The first column that the arguments read.</summary>
    public ColumnReader? Column => invocation.Column;

    public Value this[int index] => invocation.Arguments[index].Evaluate(Frame);

    public ReadOnlySpan<byte> Text(int index) => invocation.Arguments[index].Text(Frame);

    public decimal Number(int index) => invocation.Arguments[index].Number(Frame);

    public bool Test(int index) => invocation.Arguments[index].Test(Frame);

    /// <summary>
    /// A position or a count. Without an upper bound, any larger number is <see cref="int.MaxValue"/>, which is past
    /// every end.
    /// </summary>
    public int Whole(int index, int least = int.MinValue, int most = int.MaxValue)
    {
        decimal number = Number(index);
        int whole = (int)Math.Clamp(number, int.MinValue, int.MaxValue);
        if (decimal.IsInteger(number) && whole >= least && whole <= most)
        {
            return whole;
        }

        string range = most < int.MaxValue ? string.Create(CultureInfo.InvariantCulture, $" from {least} to {most}")
            : least > int.MinValue ? string.Create(CultureInfo.InvariantCulture, $" from {least} up")
            : "";
        string name = invocation.Function.Parameters.Split(", ")[index];
        throw Error(
            index,
            string.Create(CultureInfo.InvariantCulture, $"{name} is {number} in {invocation.Function.Usage}"),
            $"give a whole number{range}");
    }

    /// <summary>What an argument's text compiles to, such as a regular expression.</summary>
    public T Compiled<T>(int index, Cache<T> cache)
    {
        try
        {
            return cache.Get(Text(index));
        }
        catch (FormatException fault)
        {
            string[] parts = fault.Message.Split("; ", 2);
            throw Error(index, parts[0], parts[^1]);
        }
    }

    public RowcastException Error(int index, string problem, string advice) =>
        Frame.Error("bad-argument", invocation.Arguments[index].Column, problem, advice);
}
