using AngleSharp.Dom;
using Rowcast.Templates.Engine;

namespace Rowcast.Templates.Html;

/// <summary>Marks the header and the pattern row of one of a page's tables.</summary>
internal static class PageRows
{
    public static void Mark(IElement pattern, PageCell[][] grid, TablePlan plan, Marks marks)
    {
        foreach (PageCell cell in grid[plan.HeaderRow])
        {
            if (plan.NewHeader.TryGetValue(cell.Area.Left, out string? name))
            {
                PageText.Fill(cell.Element, name);
            }
        }

        IElement copy = MarkedCopy(pattern, grid[plan.PatternRow], plan, marks);
        IDocument page = pattern.Owner!;
        (string start, string end) = marks.Pattern(plan);
        pattern.After(page.CreateTextNode(start), copy, page.CreateTextNode($"\n{end}"));
        if (!plan.KeepsPattern)
        {
            pattern.Remove();
        }
    }

    private static IElement MarkedCopy(IElement pattern, PageCell[] cells, TablePlan plan, Marks marks)
    {
        var copy = (IElement)pattern.Clone();
        foreach (IElement element in copy.Descendants<IElement>().Append(copy))
        {
            // An id must be unique, and a cell that reached into the next row would push the next copy's cells aside.
            element.RemoveAttribute("id");
            element.RemoveAttribute("rowspan");
        }

        foreach ((PageCell model, IElement cell) in cells.Zip(PageGrid.CellsOf(copy)))
        {
            if (plan.Columns.TryGetValue(model.Area.Left, out int column))
            {
                PageText.Fill(cell, marks.For(new PageValue(plan.Data, column)));
            }
        }

        return copy;
    }
}
