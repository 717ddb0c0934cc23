using System.Text.RegularExpressions;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>What a cell's formula says about the row that it stands in.</summary>
internal static partial class FormulaFacts
{
    /// <summary>What formulas that were copied down have in common.</summary>
    public static string? ShapeOf(TemplateCell? cell) =>
        cell?.Formula is { } formula ? string.Concat(formula.Where(character => !char.IsAsciiDigit(character))) : null;

    /// <summary>The references in a cell of one sheet that lead to another, which may be the same.</summary>
    public static IEnumerable<Reference> References(this TemplateTable from, TemplateCell cell, TemplateTable to) =>
        cell.Formula is { } formula && from.Syntax is { } syntax
            ? Tokens.Of(formula, syntax).OfType<Reference>().Where(reference => reference.IsOn(to, from))
            : [];

    public static bool IsOn(this Reference reference, TemplateTable sheet, TemplateTable from) =>
        reference.Sheet?.Equals(sheet.Names[0], StringComparison.OrdinalIgnoreCase) ?? ReferenceEquals(from, sheet);

    /// <summary>The references that would follow the cell to another row, and that end in its own.</summary>
    public static IEnumerable<Reference> InOwnRow(this TemplateTable table, TemplateCell cell, int row) =>
        table.References(cell, table)
            .Where(reference => reference.Corners.Any(corner => corner.Row == row && !corner.IsRowAbsolute))
            .Where(reference => reference.Bottom == row);

    /// <summary>Whether it is a formula of one record.</summary>
    public static bool ReadsOwnRow(this TemplateTable table, TemplateCell cell, int row) =>
        cell.Formula is { } formula && (table.InOwnRow(cell, row).Any() || NamesOwnRow(formula));

    /// <summary>Whether it sums up rows above it, from <paramref name="top"/> on.</summary>
    public static bool IsTotal(this TemplateTable table, TemplateCell cell, int row, int top) =>
        cell.Formula is { } formula && IsAggregate(formula) && !table.ReadsOwnRow(cell, row)
        && (table.Syntax is null || TablePart().IsMatch(formula)
            || table.References(cell, table).Any(reference => reference.Bottom >= top && reference.Bottom < row));

    public static bool IsAggregate(string formula) => Aggregate().IsMatch(formula);

    private static bool NamesOwnRow(string formula) =>
        formula.Contains("[#This Row]", StringComparison.OrdinalIgnoreCase)
        || formula.Contains("[@", StringComparison.Ordinal);

    /// <summary>Writer leaves out the brackets, as in <c>sum &lt;A1:A2&gt;</c>.</summary>
    [GeneratedRegex(@"(?i)\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEAN|MEDIAN|COUNT|MAX|MIN|STDEV)[A-Z.]* *[(<]")]
    private static partial Regex Aggregate();

    [GeneratedRegex(@"\w\[")]
    private static partial Regex TablePart();
}
