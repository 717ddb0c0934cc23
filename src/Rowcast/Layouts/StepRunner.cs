using System.Runtime.CompilerServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Expressions;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Values;
using Rowcast.Writing.Xml;
using Rowcast.Xml;

namespace Rowcast.Layouts;

/// <summary>
/// Carries out steps, for one thread. Every tag and value of the document is written by <see cref="Run"/>.
/// </summary>
internal sealed class StepRunner
{
    private readonly CompiledLayout _layout;
    private readonly Evaluator[] _evaluators;
    private readonly decimal[][] _totals;

    public StepRunner(CompiledLayout layout)
    {
        _layout = layout;
        _totals = [.. layout.Sections.Select(section => new decimal[section.Totals.Count])];
        _evaluators = [.. layout.Expressions.Select(entry => entry.Expression.CreateEvaluator())];
        for (int index = 0; index < _evaluators.Length; index++)
        {
            _evaluators[index].Totals = TotalsOf(layout.Expressions[index].Group);
        }
    }

    public OutputBuffer Output { get; } = new();

    /// <summary>When the document is validated, where the nodes in <see cref="Output"/> come from.</summary>
    public List<TraceMark>? Marks { get; init; }

    /// <summary>For an input without rows: an expression that needs one is then empty, and false.</summary>
    public bool HasNoRows { get; set; }

    public decimal[] TotalsOf(Section section) => _totals[section.Index];

    public void SetFirstRow(Section section, FirstRow first)
    {
        for (int index = 0; index < _evaluators.Length; index++)
        {
            if (_layout.Expressions[index].Group == section)
            {
                _evaluators[index].First = first;
            }
        }
    }

    /// <summary>
    /// Goes from one step up to the next <see cref="StepKind.Repeat"/> or <see cref="StepKind.End"/>, and returns where
    /// that is.
    /// </summary>
    public int Run(Step[] steps, int at, in Row row)
    {
        OutputBuffer output = Output;
        for (; ; at++)
        {
            Step step = steps[at];
            output.Write(step.Markup);
            if (Marks is not null)
            {
                Mark(step, row);
            }

            if (step.CopiesCell)
            {
                if (!step.Escaper.Write(row[step.Operand], output))
                {
                    XmlEscaper.WarnOfReplacement(row, step.ColumnName);
                }
            }
            else if (step.Kind is StepKind.Repeat or StepKind.End)
            {
                return at;
            }
            else if (step.Kind == StepKind.Condition)
            {
                at = Holds(step, row) ? at : step.Otherwise - 1;
            }
            else if (step.Kind != StepKind.Markup)
            {
                WriteComputed(step, row);
            }
        }
    }

    /// <summary>Where <see cref="Run"/> stopped when another worker ran these steps from their start.</summary>
    public int Seek(Step[] steps, in Row row)
    {
        int at = 0;
        while (steps[at].Kind is not (StepKind.Repeat or StepKind.End))
        {
            at = steps[at].Kind == StepKind.Condition && !Holds(steps[at], row) ? steps[at].Otherwise : at + 1;
        }

        return at;
    }

    private void Mark(Step step, in Row row)
    {
        foreach (NodeOrigin origin in step.Origins)
        {
            Marks!.Add(new TraceMark(origin, row.File, row.Line));
        }
    }

    private bool CanEvaluate(Step step) => !HasNoRows || !_layout.Expressions[step.Operand].Expression.UsesRow;

    private bool Holds(Step step, in Row row) => CanEvaluate(step) && _evaluators[step.Operand].Test(row);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteComputed(Step step, in Row row)
    {
        ReadOnlySpan<byte> value = step.Shown is { } shown ? shown.TextIn(RowFor(step, row))
            : step.Kind == StepKind.Column ? row[step.Operand].Span
            : CanEvaluate(step) ? _evaluators[step.Operand].Text(row)
            : [];
        if (step.Declares is { } prefix && !LayoutNames.CanDeclare(prefix, Encoding.UTF8.GetString(value)))
        {
            throw row.Error(
                "layout",
                step.ColumnName,
                $"{VisibleText.Quote(value)} cannot be the namespace that {step.Place} declares; it needs a URI");
        }

        int start = Output.Length;
        if (!step.Escaper.Write(value, Output))
        {
            XmlEscaper.WarnOfReplacement(row, step.ColumnName);
        }

        if (step.SwapsMarks)
        {
            ShownColumn.SwapMarks(Output.Written[start..]);
        }
    }

    /// <summary>The only expression that is shown as a column is <c>first</c> of one.</summary>
    private Row RowFor(Step step, Row row) => step.Kind == StepKind.Column ? row : _evaluators[step.Operand].First!.Row;
}
