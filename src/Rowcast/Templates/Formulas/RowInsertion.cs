namespace Rowcast.Templates.Formulas;

/// <summary>The change to a template: on one sheet, the pattern row becomes many. Rows count from 0, as the template has them.</summary>
internal sealed record RowInsertion(string Sheet, int PatternRow, bool DropsFirstRow)
{
    /// <summary>Where a row ends up when the pattern row becomes <paramref name="rows"/> rows. A first row that is dropped gives -1.</summary>
    public long NewRow(int row, long rows) => row + (row > PatternRow ? rows - 1 : 0) - (DropsFirstRow ? 1 : 0);

    public bool IsOn(string? sheet) => Sheet.Equals(sheet, StringComparison.OrdinalIgnoreCase);
}
