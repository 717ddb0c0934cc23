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

    public bool IsQuoted { get; init; }

    public override bool IsNumeric => !IsQuoted && NumberSyntax.IsPlain(_text, (byte)'.', out _);

    /// <summary>Whether it is neither a number nor a date when it is compared with the other node.</summary>
    public bool IsOnlyTextBeside(Node other) => !_text.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9')
        || (other is CellAt { Column.Moments: { } moments } && new Value(_text) is { IsSpelledAsNumber: false } value
            && !moments.TryReadMoment(_text, out _) && !value.NeedsDateOrder(moments));

    public override Value Evaluate(scoped in Frame frame) => _number is decimal number ? new Value(number, _text) : new Value(_text);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => _text;

    public override decimal Number(in Frame frame) => _number ?? base.Number(frame);

    public override bool TryShort(in Frame frame, out ShortNumber number) => ShortNumber.TryRead(_text, (byte)'.', out number);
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

    public override decimal Number(in Frame frame) =>
        DecimalText.TryRead(Text(frame), Column!.Numbers, out decimal number) ? number : base.Number(frame);

    public override bool TryShort(in Frame frame, out ShortNumber number) => ShortNumber.TryRead(Text(frame), Column!.Numbers.Mark, out number);
}

internal sealed class TotalAt(int slot) : Node
{
    public override bool IsNumeric => true;

    public override Value Evaluate(scoped in Frame frame) => new(frame.Evaluator.Totals[slot]);
}
