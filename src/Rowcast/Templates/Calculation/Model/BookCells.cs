using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Calculation;

/// <summary>A cell as a template has it, with its placeholders filled.</summary>
/// <param name="Saved">Its value, or the result that was saved with its formula.</param>
/// <param name="Formula">Its formula, before any reference in it has moved.</param>
internal readonly record struct CellContent(Value Saved, string? Formula = null)
{
    /// <summary>For an array formula, the cells that it fills.</summary>
    public Area? Array { get; init; }

    /// <summary>Whether an array formula finds its own size, as those of Excel 365 do.</summary>
    public bool Spills { get; init; }

    /// <summary>Whether the formula depends on more than its text says, as a data table does.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>For a cell that takes a named value, what writes that.</summary>
    public SheetValues? Field { get; init; }

    /// <summary>Whether it had a placeholder.</summary>
    public bool IsEdited { get; init; }

    /// <summary>Whether its row is hidden.</summary>
    public bool IsHidden { get; init; }
}

/// <summary>A cell that is not repeated: a value, or else a formula.</summary>
internal sealed record FixedCell(int Row, Value Value, BookFormula? Formula, bool IsHidden);

/// <summary>One column of a pattern's copies: the data, a formula, or else the same value in each.</summary>
/// <param name="Number">Its place among all those of the workbook.</param>
/// <param name="Band">Its rows.</param>
/// <param name="Column">Its column in the sheet.</param>
internal sealed record RepeatedCell(int Number, Band Band, int Column)
{
    public SheetValues? Data { get; init; }

    public BookFormula? Formula { get; init; }

    /// <summary>For every copy but the first, where that differs.</summary>
    public BookFormula? LaterFormula { get; init; }

    public Value Value { get; init; } = Value.Empty;

    /// <summary>Whether the first copy has <see cref="Value"/>, from which the formula counts on.</summary>
    public bool IsFirstConstant { get; init; }

    public BookFormula? FormulaOf(int copy) => copy > 0 ? LaterFormula ?? Formula : IsFirstConstant ? null : Formula;
}

/// <summary>The new rows that one table of data becomes.</summary>
/// <param name="Source">The table.</param>
/// <param name="Sheet">The index of their sheet.</param>
/// <param name="PatternRow">Where the pattern ends up.</param>
/// <param name="FirstCopy">1 if the pattern stays as a row of the template's own, and else 0.</param>
internal sealed record Band(int Source, int Sheet, GrowingNumber PatternRow, int FirstCopy);

/// <summary>A rectangle of a sheet, in the rows of the report.</summary>
internal readonly record struct Block(int Sheet, int Top, int Left, int Bottom, int Right)
{
    public int Height => Bottom - Top + 1;

    public int Width => Right - Left + 1;

    public bool IsCell => Top == Bottom && Left == Right;

    public bool Overlaps(Block other) =>
        Sheet == other.Sheet && Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right
            && other.Left <= Right;
}

/// <summary>An Excel table, at its place in the template and with the names that its columns have now.</summary>
internal sealed record BookTable(
    string Name, string Sheet, Area Area, int HeaderRows, int TotalsRows, IReadOnlyList<string> Columns);
