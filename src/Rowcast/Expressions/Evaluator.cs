using Rowcast.Buffering;
using Rowcast.Expressions.Functions;
using Rowcast.Expressions.Nodes;
using Rowcast.Rows;

namespace Rowcast.Expressions;

/// <summary>
/// Evaluates one expression on one thread. A fault in a row is a <see cref="RowcastException"/> that names its line.
/// </summary>
internal sealed class Evaluator(Node root, ExpressionScope scope)
{
    /// <summary>The values of the scope's <see cref="TotalList"/>, by slot.</summary>
    public decimal[] Totals { get; set; } = [];

    /// <summary>The first of the rows that the totals are over.</summary>
    public IFirstRow? First { get; set; }

    public ExpressionScope Scope => scope;

    /// <summary>
    /// Holds the text that is made during one evaluation. Growing leaves the old array as it was, so spans into it stay
    /// true.
    /// </summary>
    public OutputBuffer Scratch { get; } = new();

    public Caches Caches => field ??= new Caches(scope);

    /// <summary>The result as text, valid until the next call or until the row's batch changes.</summary>
    public ReadOnlySpan<byte> Text(scoped in Row row) => root.Text(Start(row));

    public bool Test(in Row row) => root.Test(Start(row));

    public decimal Number(in Row row) => root.Number(Start(row));

    /// <summary>Gives a sum with the row's result added. An empty or missing result adds nothing.</summary>
    public decimal AddTo(decimal sum, in Row row)
    {
        Frame frame = Start(row);
        Value value = root.Evaluate(frame);
        if (!value.TryNumber(out decimal term))
        {
            if (value.LacksNumber)
            {
                return sum;
            }

            term = value.ToNumber(frame, root.Column);
        }

        if (row.Kind != RowKind.Data && term != 0)
        {
            TotalRows.WarnOfIncluding(row, root.Column?.Name, $"sum() in {scope.Subject}");
        }

        return Arithmetic.ApplyExactly(Operator.Add, sum, term, frame, root.Column);
    }

    private Frame Start(Row row)
    {
        Scratch.Clear();
        return new Frame(row, this);
    }
}
