using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Calculation;

/// <summary>How much of what changes from one report to the next a formula depends on.</summary>
internal enum Dependence
{
    None,

    /// <summary>On a placeholder, the day, a row that is removed, or something that we cannot trace.</summary>
    Edits,

    /// <summary>On the new rows.</summary>
    Records,
}

/// <summary>A formula in a cell or a chart. It does not change once its <see cref="Book"/> is complete.</summary>
/// <param name="number">Its place among all those of the workbook.</param>
/// <param name="content">Its text, and what was saved with it.</param>
/// <param name="place">How its references move.</param>
/// <param name="cell">Its cell in the template.</param>
internal sealed class BookFormula(int number, CellContent content, FormulaPlace place, CellAddress cell)
{
    public int Number => number;

    public CellContent Content => content;

    public FormulaPlace Place => place;

    public CellAddress Cell => cell;

    /// <summary>The index of its sheet, or -1 for a chart's.</summary>
    public required int Sheet { get; init; }

    /// <summary>Where its cell ends up; in a pattern, the first copy.</summary>
    public required GrowingNumber Row { get; init; }

    /// <summary>The rows in which it is repeated, if it is.</summary>
    public Band? Band { get; init; }

    public ParsedFormula Parsed { get; set; } = ParsedFormula.Unread;

    public Dependence Dependence { get; set; }

    /// <summary>Whether the result that the template has for it still holds.</summary>
    public bool KeepsSaved { get; set; }
}
