using Rowcast.Expressions;
using Rowcast.Rows;

namespace Rowcast.Classic.CsvFix.Changes;

/// <summary>
/// A value, and the field (from 0) that it replaces. With none, or one that the row lacks, it is added at the end.
/// </summary>
internal sealed record Assignment(ClassicExpression Value, int? Field)
{
    /// <summary>When this is false of a row, the other assignment is made instead.</summary>
    public (ClassicExpression Test, Assignment Otherwise)? Condition { get; init; }
}

/// <summary>csvfix's <c>eval</c>. Every expression sees the row as it was read.</summary>
internal sealed class EvalChange : IRowChange
{
    private readonly Choice[] _choices;
    private readonly bool _discardsInput;

    private EvalChange(Choice[] choices, bool discardsInput) => (_choices, _discardsInput) = (choices, discardsInput);

    public static Func<IRowChange> Prepare(IEnumerable<Assignment> assignments, bool discardsInput, Table table)
    {
        Func<Choice>[] makers = [.. assignments.Select(assignment => Compile(assignment, table))];
        return () => new EvalChange([.. makers.Select(make => make())], discardsInput);
    }

    public void Change(RowBatch batch, int index, List<CellRange> cells)
    {
        cells.AddRange(_discardsInput ? [] : batch[index].Ranges);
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

    private static Func<Choice> Compile(Assignment assignment, Table table)
    {
        Expression value = assignment.Value.Compile(table);
        Expression? test = assignment.Condition?.Test.Compile(table);
        Func<Choice>? otherwise = assignment.Condition is { } condition ? Compile(condition.Otherwise, table) : null;
        return () => new Choice(
            value.CreateEvaluator(), assignment.Field ?? int.MaxValue, test?.CreateEvaluator(), otherwise?.Invoke());
    }

    private sealed record Choice(Evaluator Value, int Field, Evaluator? Test, Choice? Otherwise);
}
