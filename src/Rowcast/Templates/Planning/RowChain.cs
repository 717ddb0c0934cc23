using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>How a table's rows build on one another, as those of a ledger do.</summary>
internal sealed class RowChain(TableRows rows, int pattern)
{
    private TemplateTable Table => rows.Table;

    private int Next => pattern + 1;

    private bool IsLastRecord => !(rows.LastRecord > pattern);

    /// <summary>Whether the row under the pattern is an old record, or an unused line with formulas.</summary>
    public bool GoesOn => !IsLastRecord
        || (rows.IsEmpty(Next) && !rows.HasTotal(Next) && rows.CellsOf(Next).Any(IsOfLine));

    /// <summary>The columns whose figure in the last record stands for all of them, as a balance does.</summary>
    public HashSet<int> ClosingColumns() => !IsLastRecord ? [] :
    [
        .. from cell in rows.CellsOf(pattern)
           where Table.CarriesOn(cell, pattern)
               || (GoesOn && rows.At(Next, cell.Column) is { } next && Table.CarriesOn(next, Next))
           select cell.Column,
    ];

    /// <summary>
    /// The formulas for the records after the pattern's, by column, where the next row shows that they differ from it.
    /// </summary>
    public Dictionary<int, string> LaterFormulas() => Table.Syntax is { } syntax && GoesOn
        ? rows.CellsOf(Next).Where(cell => DiffersFromFirst(cell, syntax))
            .ToDictionary(cell => cell.Column, cell => Tokens.CopiedUp(cell.Formula!, syntax, Next))
        : [];

    private bool IsOfLine(TemplateCell cell) => Table.ReadsOwnRow(cell, Next) || Table.CountsOn(cell, Next);

    private bool DiffersFromFirst(TemplateCell second, FormulaSyntax syntax)
    {
        if (rows.At(pattern, second.Column) is not { Formula: not null } first)
        {
            return rows.At(pattern, second.Column) is { IsNumber: true } && Table.CountsOn(second, Next);
        }

        // An opening balance above the header makes two formulas differ in nothing but their rows.
        string shape = FormulaFacts.ShapeOf(first)!;
        return shape == FormulaFacts.ShapeOf(second)
            ? Table.ReadsRowAbove(second, Next) && Tokens.CopiedUp(second.Formula!, syntax, Next) != first.Formula
            : IsOfLine(second) && FormulaFacts.ShapeOf(rows.At(Next + 1, second.Column)) != shape;
    }
}
