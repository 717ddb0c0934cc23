using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>The cells beside a table, which go from their own rows to the first copies of its pattern.</summary>
internal sealed class SideCells
{
    private readonly Sides _sides;
    private readonly List<(List<XElement> Left, List<XElement> Right)> _rows = [];

    /// <summary>
    /// Splits the rows at the table's edges. The cells stay in the sheet, where their references move.
    /// </summary>
    public SideCells(XElement sheet, int patternRow, Sides sides)
    {
        _sides = sides;
        for (int index = 0; index < sides.Rows; index++)
        {
            _rows.Add(Split(SheetGrid.RowAt(sheet, patternRow + index)));
        }
    }

    public bool IsBesidePattern(XElement cell) => _rows[0].Left.Contains(cell) || _rows[0].Right.Contains(cell);

    /// <summary>Leaves a copy of the pattern row with empty cells in place of those beside the table.</summary>
    public void Empty(XElement copy)
    {
        (List<XElement> left, List<XElement> right) = Split(copy);
        left.Concat(right).Remove();
        copy.AddFirst(Blank(_sides.Left));
    }

    /// <summary>The first row is never a copy, so it has no need of its cells here.</summary>
    public void Mark(XElement copy, Marks marks)
    {
        XElement? margin = _sides.Left > 0 ? copy.Elements().First() : null;
        margin?.Remove();
        XNode[] own = [.. copy.Nodes()];
        int width = SheetGrid.Cells(copy).LastOrDefault().End;
        copy.RemoveNodes();
        (List<XElement> Left, List<XElement> Right)[] later = [.. _rows.Skip(1)];
        copy.Add(
            marks.ByCopy([null, .. later.Select(row => row.Left), margin]),
            marks.UnlessPadding(own, Blank(width)),
            marks.ByCopy([null, .. later.Select(row => AfterGap(row.Right)), null]));

        object?[] AfterGap(List<XElement> cells) =>
            cells is [] ? [] : [Blank(_sides.Right + 1 - _sides.Left - width), .. cells];
    }

    private static XElement? Blank(int count) =>
        count > 0 ? new XElement(OdfTable.Cell, new XAttribute(OdfTable.ColumnsRepeated, count)) : null;

    private (List<XElement> Left, List<XElement> Right) Split(XElement row)
    {
        if (_sides.Left > 0)
        {
            SheetGrid.CellAt(row, _sides.Left);
        }

        return (SheetGrid.CellsIn(row, 0, _sides.Left), SheetGrid.CellsIn(row, _sides.Right + 1, OdfTable.Farthest));
    }
}
