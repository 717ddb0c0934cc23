using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>A cell or range, at the place that it has in the report.</summary>
/// <param name="sheet">The index of its sheet.</param>
/// <param name="rows">Those of its corners.</param>
/// <param name="left">Its first column.</param>
/// <param name="right">Its last column.</param>
internal sealed class RangeNode(int sheet, MovedRows rows, int left, int right) : Node
{
    public bool IsAlwaysCell { get; } = rows.First == rows.Second && left == right;

    public bool FollowsCopy => rows.First.FollowsCopy || rows.Second.FollowsCopy;

    public bool Moves => rows.First.Fixed is null || rows.Second.Fixed is null;

    public override IEnumerable<Operand> Operands => [new Operand(this, Spreading.InAnyArray)];

    public Block In(ReadOnlySpan<RowCount> counts, int copy)
    {
        (int first, int second) = ((int)rows.First.In(counts, copy), (int)rows.Second.In(counts, copy));
        return new Block(sheet, Math.Min(first, second), left, Math.Max(first, second), right);
    }

    public Block In(in Position at) => In(at.Calculator.Rows, at.Copy);

    /// <summary>Outside an array, many cells stand for the one that is in line with the formula.</summary>
    public override Value Evaluate(in Position at)
    {
        if (IsAlwaysCell)
        {
            return at.Calculator.Column(sheet, left)[(int)rows.First.In(at.Calculator.Rows, at.Copy)];
        }

        Block block = In(at);
        (int row, int column) = at.IsInArray
            ? (block.Top + at.Element.Down, left + at.Element.Across)
            : (at.Row, at.Formula.Cell.Column);
        (row, column) = (block.Height == 1 ? block.Top : row, block.Width == 1 ? left : column);
        bool isInLine = block.Overlaps(new Block(sheet, row, column, row, column))
            && (at.IsInArray || block.Height == 1 || block.Width == 1);
        return isInLine ? at.Calculator.Column(sheet, column)[row] : Value.Disputed;
    }
}
