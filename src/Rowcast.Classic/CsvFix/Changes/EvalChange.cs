using Rowcast.Expressions;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>
/// A value, and the field (from 0) that it replaces. With none, or one that the row lacks, it is added at the end.
/// </summary>
internal sealed record Assignment(Expression Value, int? Field)
{
    /// <summary>When this is false of a row, the other assignment is made instead.</summary>
    public (Expression Test, Assignment Otherwise)? Condition { get; init; }
}

/// <summary>csvfix's <c>eval</c>. Every expression sees the row as it was read.</summary>
internal sealed class EvalChange(IEnumerable<Assignment> assignments, bool discardsInput) : IRowChange
{
    private readonly Choice[] _choices = [.. assignments.Select(Start)];

    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        cells.AddRange(discardsInput ? [] : batch[index].Ranges);
        foreach (Choice choice in _choices)
        {
            Choice chosen = choice.Test?.Test(batch[index]) == false ? choice.Otherwise! : choice;
            CellRange value = batch.AppendData(chosen.Value.Text(batch[index]));
            if (chosen.Field < cells.Count)
            {
                cells[chosen.Field] = value;
            }
            else
            {
                cells.Add(value);
            }
        }
    }

    private static Choice Start(Assignment assignment) => new(
        assignment.Value.CreateEvaluator(),
        assignment.Field ?? int.MaxValue,
        assignment.Condition?.Test.CreateEvaluator(),
        assignment.Condition is { } condition ? Start(condition.Otherwise) : null);

    private sealed record Choice(Evaluator Value, int Field, Evaluator? Test, Choice? Otherwise);
}
