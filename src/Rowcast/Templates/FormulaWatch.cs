using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Values;
using Rowcast.Writing;

namespace Rowcast.Templates;

/// <summary>A formula of a template, as its format spells it.</summary>
internal readonly record struct TemplateFormula(string Text, bool IsInPatternRow);

/// <summary>
/// Warns of the rows that would spoil a template's formulas: the data's own totals, which a total would count again,
/// and a mark such as NA, on which arithmetic fails.
/// </summary>
internal sealed partial class FormulaWatch
{
    private readonly string _file;
    private readonly string _total;
    private readonly bool _hasTotals;
    private readonly (int Column, string Name, ValueReader Reader)[] _operands;

    /// <summary>Make it before the template is filled.</summary>
    public FormulaWatch(Template template, FillPlan plan, WriterContext context)
    {
        TemplateFormula[] formulas = [.. template.Formulas(plan)];
        (_file, _total) = (template.File, $"a total in {template.File}");
        _hasTotals = formulas.Any(formula => !formula.IsInPatternRow && Aggregate().IsMatch(formula.Text));
        string[] sums = [.. formulas.Where(formula => formula.IsInPatternRow && IsUnguardedArithmetic(formula.Text))
            .Select(formula => formula.Text)];
        _operands =
        [
            .. from place in plan.Columns
               let name = context.Table.NameOf(place.Value)
               let address = $"{CellAddress.ColumnLetters(place.Key)}{plan.PatternRow + 1}"
               where sums.Any(formula => Mentions(formula, address, name))
               select (place.Value, name, context.Types.Declare(place.Value, ColumnType.Number)),
        ];
    }

    public BatchHandler Before(BatchHandler next) =>
        _hasTotals || _operands.Length > 0 ? new Handler(this, next) : next;

    private static bool IsUnguardedArithmetic(string formula) =>
        formula.Any("+-*/^".Contains) && !Guard().IsMatch(formula);

    /// <summary>By its address, or in an Excel table by its column's name.</summary>
    private static bool Mentions(string formula, string address, string name) =>
        Address().Matches(formula).Any(match => match.Value.Replace("$", "", StringComparison.Ordinal) == address)
        || formula.Contains($"[{name}]", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writer leaves out the brackets, as in <c>sum &lt;A1:A2&gt;</c>.</summary>
    [GeneratedRegex(@"(?i)\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEAN|MEDIAN|COUNT|MAX|MIN|STDEV)[A-Z.]* *[(<]")]
    private static partial Regex Aggregate();

    [GeneratedRegex(@"\b(IFERROR|ISERROR|ISNUMBER|ISTEXT|N)\(")]
    private static partial Regex Guard();

    [GeneratedRegex(@"\b[A-Z]{1,3}\$?[0-9]+\b")]
    private static partial Regex Address();

    private void Check(in Row row)
    {
        if (row.Kind == RowKind.Totals && _hasTotals)
        {
            TotalRows.WarnOfIncluding(row, column: null, _total);
        }

        foreach ((int column, string name, ValueReader reader) in _operands)
        {
            if (reader.IsMissing(row[column]))
            {
                row.Warn(
                    "missing-operand",
                    name,
                    $"{VisibleText.Quote(row[column])} is written as text, so the formula in {_file} that calculates "
                    + $"with it shows an error; give such cells a number with --add, or put N() around the cell there");
            }
        }
    }

    private sealed class Handler(FormulaWatch watch, BatchHandler next) : BatchHandler
    {
        public override void Prepare(RowBatch batch) => next.Prepare(batch);

        public override void Process(RowBatch batch)
        {
            for (int index = 0; index < batch.Count; index++)
            {
                watch.Check(batch[index]);
            }

            next.Process(batch);
        }

        public override void Commit(RowBatch batch) => next.Commit(batch);
    }
}
