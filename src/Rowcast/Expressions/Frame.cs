using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Expressions;

/// <summary>One evaluation: the row, and the evaluator that lends its space.</summary>
internal readonly ref struct Frame(Row row, Evaluator evaluator)
{
    public readonly Row Row = row;

    public Evaluator Evaluator { get; } = evaluator;

    public OutputBuffer Scratch => Evaluator.Scratch;

    public Language Language => Evaluator.Scope.Language;

    /// <summary>The totals of an empty file are evaluated without a row.</summary>
    public bool HasRow => !Unsafe.IsNullRef(ref Row.Data);

    public RowcastException Error(string code, ColumnReader? column, string problem, string advice)
    {
        advice = HasRow && Row.Kind != RowKind.Data ? $"the row is not data, so {TotalRows.HowToDrop}" : advice;
        string message = $"{problem} (in {Evaluator.Scope.Subject}); {advice}";
        return HasRow
            ? Row.Error(code, column?.Name, message)
            : RowcastException.InFile(code, message, Evaluator.Scope.Table.File);
    }
}
