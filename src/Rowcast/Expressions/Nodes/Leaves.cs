using System.Text;
using Rowcast.Values;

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

    public override decimal? FixedNumber => _number;

    /// <summary>
    /// Whether a comparison with the other node is one of text, whatever the row, and needs no warning.
    /// </summary>
    public bool IsOnlyTextBeside(Node other, bool needsOrder)
    {
        bool hasDigits = _text.AsSpan().ContainsAnyInRange((byte)'0', (byte)'9');
        if (other is not CellAt { Column: { } column })
        {
            return !hasDigits && !needsOrder && _text.Length > 0;
        }

        if (_text.Length == 0 && !column.Scope.Language.EmptyIsText)
        {
            return false;
        }

        // An empty string also equals a mark for a missing value.
        if ((needsOrder || _text.Length == 0) && !column.IsMostlyText)
        {
            return false;
        }

        return !hasDigits || !(Resemblance.IsLike(_text, ColumnType.Number, ValueReader.Text)
            || column.Moments.TryReadMoment(_text, out _) || new Value(_text).NeedsDateOrder(column.Moments));
    }

    public override Value Evaluate(scoped in Frame frame) =>
        _number is decimal number ? new Value(number, _text) : new Value(_text);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => _text;

    public override decimal Number(in Frame frame) => _number ?? base.Number(frame);

    public override bool TryShort(in Frame frame, out ShortNumber number) =>
        ShortNumber.TryRead(_text, (byte)'.', out number);
}

internal sealed class CellAt : Node
{
    public CellAt(ExpressionScope scope, int index) => Column = new ColumnReader(scope, index);

    public override bool IsNumeric => false;

    public override Unit? Unit => Column!.IsDeclaredText ? null : Column.Numbers.Unit;

    public override Value Evaluate(scoped in Frame frame) => new(Text(frame), Column);

    public override ReadOnlySpan<byte> Text(scoped in Frame frame) => Column!.TextIn(frame);

    public override decimal Number(in Frame frame) =>
        DecimalText.TryRead(Text(frame), Column!.Numbers, out decimal number) ? number : base.Number(frame);

    public override bool TryShort(in Frame frame, out ShortNumber number)
    {
        ValueReader numbers = Column!.Numbers;

        // A wrapped cell is no short number, so it is left to the full reading.
        return ShortNumber.TryRead(frame.Row[Column.Index].Span, numbers.Mark, out number)
            && !numbers.HasValuesAsMarks;
    }
}

internal sealed class TotalAt(int slot) : Node
{
    public override bool IsNumeric => true;

    public override Value Evaluate(scoped in Frame frame) => new(frame.Evaluator.Totals[slot]);
}
