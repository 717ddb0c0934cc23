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
            .Where(reference => reference.Bottom == row && !IsRangeOfOneCell(reference));

    /// <summary>Whether it is a formula of one record.</summary>
    public static bool ReadsOwnRow(this TemplateTable table, TemplateCell cell, int row) =>
        cell.Formula is { } formula && (table.InOwnRow(cell, row).Any() || NamesOwnRow(formula));

    public static bool ReadsRowAbove(this TemplateTable table, TemplateCell cell, int row) =>
        table.References(cell, table).Any(reference => reference.Top == row - 1 && reference.Bottom == row - 1);

    /// <summary>Whether it only goes on from the cell above, as the numbering <c>=A2+1</c> does.</summary>
    public static bool CountsOn(this TemplateTable table, TemplateCell cell, int row) =>
        table.References(cell, table).ToArray() is [{ Second: null, First.IsRowAbsolute: false } above]
        && above.Top == row - 1 && above.Left == cell.Column && cell.Formula!.Contains('+');

    /// <summary>Whether it adds its own row to the cell above, or sums up all rows down to its own.</summary>
    public static bool CarriesOn(this TemplateTable table, TemplateCell cell, int row) =>
        table.ReadsOwnRow(cell, row) && table.References(cell, table).Any(reference => reference.Second is { } end
            ? reference.First.IsRowAbsolute && !end.IsRowAbsolute && end.Row == row && IsSum(cell.Formula!)
            : reference.Top == row - 1 && reference.Left == cell.Column && !reference.First.IsRowAbsolute);

    /// <summary>The ranges of a sheet that its own formulas sum up, count or average.</summary>
    public static IEnumerable<Reference> SummedRanges(this TemplateTable table) => table.Rows
        .SelectMany(row => row.Cells.Where(cell => cell.Formula is { } formula && IsAggregate(formula)))
        .SelectMany(cell => table.References(cell, table));

    /// <summary>The formulas of all sheets or tables, without those in the rows that a plan removes.</summary>
    public static IEnumerable<(TemplateTable Table, int Row, TemplateCell Cell)> FormulasThatStay(
        this TablePlan plan, IReadOnlyList<TemplateTable> tables) =>
        from table in tables.Index()
        from row in table.Item.Rows
        from cell in row.Cells
        where cell.Formula is not null
            && !(table.Index == plan.Table && plan.Removed.Contains(row.Index) && !plan.IsBeside(cell.Column))
        select (table.Item, row.Index, cell);

    /// <summary>Whether it sums up rows above it, from <paramref name="top"/> on.</summary>
    public static bool IsTotal(this TemplateTable table, TemplateCell cell, int row, int top) =>
        cell.Formula is { } formula && IsAggregate(formula) && !table.ReadsOwnRow(cell, row)
        && (table.Syntax is null || TablePart().IsMatch(formula)
            || table.References(cell, table).Any(reference => reference.Bottom >= top && reference.Bottom < row));

    public static bool IsAggregate(string formula) => Aggregate().IsMatch(formula);

    private static bool IsSum(string formula) => formula.Contains("SUM(", StringComparison.OrdinalIgnoreCase);

    /// <summary><c>A2:A2</c> is how a template with one sample says "all the records".</summary>
    private static bool IsRangeOfOneCell(Reference reference) =>
        reference.Second is { } end && reference.Top == reference.Bottom && reference.Left == reference.Right
        && reference.First.IsRowAbsolute == end.IsRowAbsolute;

    private static bool NamesOwnRow(string formula) =>
        formula.Contains("[#This Row]", StringComparison.OrdinalIgnoreCase)
        || formula.Contains("[@", StringComparison.Ordinal);

    /// <summary>Writer leaves out the brackets, as in <c>sum &lt;A1:A2&gt;</c>.</summary>
    [GeneratedRegex(@"(?i)\b(SUM|SUBTOTAL|AGGREGATE|AVERAGE|MEAN|MEDIAN|COUNT|MAX|MIN|STDEV)[A-Z.]* *[(<]")]
    private static partial Regex Aggregate();

    [GeneratedRegex(@"\w\[")]
    private static partial Regex TablePart();
}
