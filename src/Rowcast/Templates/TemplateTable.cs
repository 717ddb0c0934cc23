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

    public TemplateRow? RowAt(int index) => Rows.FirstOrDefault(row => row.Index == index);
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
}
