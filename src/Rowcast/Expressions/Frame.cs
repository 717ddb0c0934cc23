using System.Runtime.CompilerServices;
using Rowcast.Rows;

namespace Rowcast.Expressions;

/// <summary>One evaluation: the row, and the evaluator that lends its space.</summary>
internal readonly ref struct Frame(Row row, Evaluator evaluator)
{
    public readonly Row Row = row;

    public Evaluator Evaluator { get; } = evaluator;

    public OutputBuffer Scratch => Evaluator.Scratch;

    public bool IsClassic => Evaluator.Scope.Classic;

    public RowcastException Error(string code, ColumnReader? column, string problem, string advice)
    {
        string message = $"{problem} (in {Evaluator.Scope.Subject}); {advice}";

        // The totals of an empty file are evaluated without a row.
        return Unsafe.IsNullRef(ref Row.Data)
            ? RowcastException.InFile(code, message, Evaluator.Scope.Table.File)
            : Row.Error(code, column?.Name, message);
    }
}
