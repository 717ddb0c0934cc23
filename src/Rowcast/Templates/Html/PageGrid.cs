using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Rowcast.Office.Addresses;

namespace Rowcast.Templates.Html;

/// <summary>A cell, and the rows and columns of its table that it covers.</summary>
internal sealed record PageCell(IElement Element, Area Area)
{
    public bool IsMerged => Area.Bottom > Area.Top || Area.Right > Area.Left;
}

/// <summary>Places a table's cells as a browser does.</summary>
internal static class PageGrid
{
    private const int WidestSpan = 1000;

    public static IEnumerable<IElement> CellsOf(IElement row) =>
        row.Children.Where(child => child is IHtmlTableCellElement || child.LocalName == "div");

    /// <summary>A cell that reaches down pushes later ones aside, as far as its section goes.</summary>
    public static PageCell[][] Of(IElement[] rows)
    {
        var grid = new PageCell[rows.Length][];
        List<Area> reaching = [];
        foreach ((int index, IElement row) in rows.Index())
        {
            reaching.RemoveAll(area => area.Bottom < index || rows[area.Top].Parent != row.Parent);
            List<PageCell> cells = [];
            int column = 0;
            foreach (IElement cell in CellsOf(row))
            {
                foreach (Area taken in reaching.OrderBy(area => area.Left))
                {
                    column = taken.HasColumn(column) ? taken.Right + 1 : column;
                }

                var spanning = cell as IHtmlTableCellElement;
                int right = column + Math.Clamp(spanning?.ColumnSpan ?? 1, 1, WidestSpan) - 1;
                cells.Add(new PageCell(
                    cell, new Area(index, column, index + Math.Max(spanning?.RowSpan ?? 1, 1) - 1, right)));
                column = right + 1;
            }

            reaching.AddRange(cells.Select(cell => cell.Area).Where(area => area.Bottom > index));
            grid[index] = [.. cells];
        }

        return grid;
    }
}
