using System.Text.RegularExpressions;
using Rowcast.Office.Addresses;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Planning;
using Rowcast.Values;

namespace Rowcast.Templates;

/// <summary>A formula of a template, as its format spells it.</summary>
internal readonly record struct TemplateFormula(string Text, bool IsInPatternRow);

/// <summary>
/// Warns of the rows that would spoil a template's formulas: the data's own totals, which a total would count again,
/// and a mark such as NA, on which arithmetic fails.
/// </summary>
internal sealed partial class FormulaWatch : IRecordCheck
{
    private readonly string _file;
    private readonly string _total;
    private readonly bool _hasTotals;
    private readonly (int Column, string Name, ValueReader Reader)[] _operands;

    public FormulaWatch(TemplateFormula[] formulas, TablePlan plan, string file)
    {
        (_file, _total) = (file, $"a total in {file}");
        _hasTotals = formulas.Any(formula => !formula.IsInPatternRow && FormulaFacts.IsAggregate(formula.Text));
        string[] sums = [.. formulas.Where(formula => formula.IsInPatternRow && IsUnguardedArithmetic(formula.Text))
            .Select(formula => formula.Text)];
        _operands =
        [
            .. from place in plan.Columns
               let name = plan.Data.Table.NameOf(place.Value)
               let address = $"{CellAddress.ColumnLetters(place.Key)}{plan.PatternRow + 1}"
               where sums.Any(formula => Mentions(formula, address, name))
               select (place.Value, name, plan.Data.Types.Declare(place.Value, ColumnType.Number)),
        ];
    }

    public bool IsNeeded => _hasTotals || _operands.Length > 0;

    public void Check(in Row record, Filling filling)
    {
        if (record.Kind == RowKind.Totals && _hasTotals)
        {
            TotalRows.WarnOfIncluding(record, column: null, _total);
        }

        foreach ((int column, string name, ValueReader reader) in _operands)
        {
            if (reader.IsMissing(record[column]))
            {
                record.Warn(
                    "missing-operand",
                    name,
                    $"{VisibleText.Quote(record[column])} is written as text, so the formula in {_file} that "
                    + $"calculates with it shows an error; give such cells a number with --add, "
                    + $"or put N() around the cell there");
            }
        }
    }

    private static bool IsUnguardedArithmetic(string formula) =>
        formula.Any("+-*/^".Contains) && !Guard().IsMatch(formula);

    /// <summary>By its address, or in an Excel table by its column's name.</summary>
    private static bool Mentions(string formula, string address, string name) =>
        Address().Matches(formula).Any(match => match.Value.Replace("$", "", StringComparison.Ordinal) == address)
        || formula.Contains($"[{name}]", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\b(IFERROR|ISERROR|ISNUMBER|ISTEXT|N)\(")]
    private static partial Regex Guard();

    [GeneratedRegex(@"\b[A-Z]{1,3}\$?[0-9]+\b")]
    private static partial Regex Address();
}
