using System.Text;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Formulas;
using Rowcast.Values;

namespace Rowcast.Templates;

/// <summary>A sheet or table of a template, as far as choosing its rows needs to know it.</summary>
/// <param name="Names">
/// What <c>--table</c> may call it: a sheet's name and those of its Excel tables, a table's name, title or id.
/// </param>
/// <param name="Rows">
/// In order. A sheet lists only the rows that hold text or a formula; other tables list them all.
/// </param>
/// <param name="IsSheet">Whether rows and columns go on past those that are listed.</param>
internal sealed record TemplateTable(IReadOnlyList<string> Names, IReadOnlyList<TemplateRow> Rows, bool IsSheet)
{
    /// <summary>The rows, counted from 0, that the format itself knows to hold totals.</summary>
    public IReadOnlyList<int> TotalRows { get; init; } = [];

    /// <summary>The part of the package that holds it, if the template is a package.</summary>
    public string? Part { get; init; }

    /// <summary>Whether it only looks like a table, as a page's nested <c>div</c> elements do.</summary>
    public bool IsImprovised { get; init; }

    /// <summary>How a sheet's formulas are written. Null for other tables.</summary>
    public FormulaSyntax? Syntax { get; init; }

    public IReadOnlyList<Area> Merges { get; init; } = [];

    /// <summary>Its Excel tables or database ranges, each with its header and without its totals.</summary>
    public IReadOnlyList<Area> Ranges { get; init; } = [];

    /// <summary>The names that its workbook defines.</summary>
    public IReadOnlyList<DefinedName> DefinedNames { get; init; } = [];

    public TemplateRow? RowAt(int index) =>
        CountAbove(index) is int at && at < Rows.Count && Rows[at].Index == index ? Rows[at] : null;

    public IEnumerable<TemplateRow> RowsFrom(int index) => Rows.Skip(CountAbove(index));

    /// <summary>Whether a cell's text may have had a placeholder, and is another now.</summary>
    public bool HadOtherText(CellAddress cell, string? now) =>
        RowAt(cell.Row)?.At(cell.Column) is not { } old
            ? now is { Length: > 0 }
            : old.Text.Contains('[') && old.Text != now;

    public Area? MergeAt(int row, int column) =>
        Merges.Where(merge => merge.HasRow(row) && merge.HasColumn(column)).Cast<Area?>().FirstOrDefault();

    /// <summary>In a document's table, whether a cell of an earlier row reaches down to this place.</summary>
    public bool IsCoveredFromAbove(int row, int column) => !IsSheet && MergeAt(row, column)?.Top < row;

    private int CountAbove(int index)
    {
        (int low, int high) = (0, Rows.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Rows[middle].Index < index ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>A row, counted from 0. A sheet need not list its empty cells.</summary>
internal sealed record TemplateRow(int Index, IReadOnlyList<TemplateCell> Cells)
{
    /// <summary>The cell that starts at a column. The cells are in order, and there may be thousands.</summary>
    public TemplateCell? At(int column)
    {
        (int low, int high) = (0, Cells.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Cells[middle].Column < column ? (middle + 1, high) : (low, middle);
        }

        return low < Cells.Count && Cells[low].Column == column ? Cells[low] : null;
    }
}

/// <summary>A cell, at the first column of the table's grid that it covers, counted from 0.</summary>
/// <param name="Column">Its column.</param>
/// <param name="Text">What it shows; for a number or date, any spelling of it.</param>
/// <param name="Formula">Its formula or field code, in the format's own syntax.</param>
internal sealed record TemplateCell(int Column, string Text, string? Formula = null)
{
    /// <summary>For merged cells that are listed in their last row, how far above that they start.</summary>
    public int RowsAbove { get; init; }

    /// <summary>Where its left and right borders are, in any unit. Without it, it is one column wide.</summary>
    public (double Left, double Right)? Extent { get; init; }

    /// <summary>Whether it holds a number or a date, if the format says. Otherwise its text decides.</summary>
    public bool? IsStoredAsNumber { get; init; }

    /// <summary>Whether it has a value of its own, and no formula.</summary>
    public bool IsConstant => Formula is null && !string.IsNullOrWhiteSpace(Text);

    public bool HasContent => IsConstant || Formula is not null;

    public bool IsNumber => IsConstant && (IsStoredAsNumber ?? LooksLikeNumber(Encoding.UTF8.GetBytes(Text.Trim())));

    public bool IsText => IsConstant && !IsNumber;

    private static bool LooksLikeNumber(byte[] text) =>
        Resemblance.IsLike(text, ColumnType.Number, ValueReader.Text)
        || Resemblance.IsLike(text, ColumnType.Date, ValueReader.Text);
}
