using System.Text;
using Rowcast.Rows.Values;

namespace Rowcast.Expressions.Nodes;

/// <summary>A number or string, which keeps its text.</summary>
internal sealed class Constant : Node
{
    private readonly byte[] _text;
    private readonly decimal? _number;

    public Constant(string text)
    {
        Spelling = text;
        _text = Encoding.UTF8.GetBytes(text);
        _number = DecimalText.TryRead(_text, ValueReader.Text, out decimal number) ? number : null;
    }

    public string Spelling { get; }

    public bool IsNumber => _number.HasValue;

    /// <summary>Without a digit it is neither a number nor a date.</summary>
    public bool IsOnlyText => !_text.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9');

    public bool IsQuoted { get; init; }

    public override bool IsNumeric => !IsQuoted && NumberSyntax.IsPlain(_text, (byte)'.', out _);

    public override Value Evaluate(scoped in Frame frame) => _number is decimal number ? new Value(number, _text) : new Value(_text);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => _text;

    public override decimal Number(in Frame frame) => _number ?? base.Number(frame);
}

internal sealed class CellAt : Node
{
    private readonly int _index;

    public CellAt(ExpressionScope scope, int index)
    {
        _index = index;
        Column = new ColumnReader(scope, index);
    }

    public override bool IsNumeric => false;

    public override Value Evaluate(scoped in Frame frame) => new(Text(frame), Column);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => frame.Row[_index].Span;

    public override decimal Number(in Frame frame) => DecimalText.TryRead(Text(frame), Column!.Numbers, out decimal number) ? number : base.Number(frame);
}

internal sealed class TotalAt(int slot) : Node
{
    public override bool IsNumeric => true;

    public override Value Evaluate(scoped in Frame frame) => new(frame.Evaluator.Totals[slot]);
}
