using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Ods;

/// <summary>
/// The row that is repeated. The template's own keeps its notes and shapes and takes the first record, and a copy
/// without them takes the others. The methods are called in their order here.
/// </summary>
internal sealed class PatternRow
{
    private readonly RowMoves _rows;
    private readonly List<DataCell> _data;
    private readonly RowStyle? _style;
    private SideCells? _sides;
    private List<OdsMerges.Merge> _resized = [];
    private XElement? _copy;

    /// <summary>Settles the columns' types. The sheet's text must still be as the template has it.</summary>
    public PatternRow(XElement sheet, TablePlan plan, RowMoves rows, CellStyles styles, FieldSet? fields)
    {
        (Sheet, Plan, _rows, Change) = (sheet, plan, rows, rows.PatternAt(plan.PatternRow)!);
        Element = SheetGrid.RowAt(sheet, plan.PatternRow);
        RowBelow = plan.IsContinued ? RowAfter(plan.PatternRow) : null;
        SheetGrid.RowAt(sheet, plan.HeaderRow);
        OdfTable.LeaveHeaderRows(Element);
        FilledSheet.RescueShapes(sheet, plan);
        _data = DataCell.Plan(sheet, Element, plan, styles, fields);
        ColumnWidths.Fit(sheet, _data);
        _style = RowStyle.For(sheet, Element, plan, _data, styles);
    }

    public XElement Sheet { get; }

    public TablePlan Plan { get; }

    public RowChange Change { get; }

    /// <summary>The template's own row.</summary>
    public XElement Element { get; }

    /// <summary>The next row, if it is a line of the table.</summary>
    public XElement? RowBelow { get; }

    /// <summary>Whether a cell is in the table's part of the template's own row.</summary>
    public bool Holds(XElement cell) => cell.Parent == Element && _sides?.IsBesidePattern(cell) != true;

    public void SettleMerges(string file) => _resized = OdsMerges.Settle(Sheet, Plan, file);

    public void ClearSample()
    {
        if (!Plan.KeepsPattern)
        {
            Clear(Element);
        }
    }

    /// <summary>The copy has no notes, shapes or ids, which must be unique.</summary>
    public void MakeCopy(OdsReferences references, OdsResults results)
    {
        _sides = Plan.Sides is { } sides ? new SideCells(Sheet, Plan.PatternRow, sides) : null;
        _copy = new XElement(Element);
        _sides?.Empty(_copy);
        _copy.Elements().Elements().Where(child => !OdfParagraphs.IsParagraph(child)).Remove();
        _copy.DescendantsAndSelf().Attributes(XNamespace.Xml + "id").Remove();
        Clear(_copy);
        DropBlankEnd(_copy);
        OdsMerges.Cover(_resized, _copy, Plan.PatternRow);
        foreach ((int column, string later) in Plan.LaterFormulas.Where(later => !Plan.Columns.ContainsKey(later.Key)))
        {
            SheetGrid.CellAt(_copy, column).SetAttributeValue(OdfTable.Formula, later);
        }

        results.AddPattern(Plan, Element, _copy, _data);
        foreach (XAttribute formula in _copy.Elements().Attributes(OdfTable.Formula))
        {
            references.MoveFormula(formula, FormulaPlace.In(Change));
        }
    }

    public void Mark(Marks marks)
    {
        OdsMerges.Resize(_resized, _rows, marks);
        MarkValues(_copy!, marks);
        _sides?.Mark(_copy!, marks);
        if (!Plan.KeepsPattern)
        {
            MarkValues(Element, marks);
        }

        marks.PatternWithFirst(Plan, Element, _copy!);
    }

    private XElement? RowAfter(int row) => SheetGrid.Rows(Sheet).FirstOrDefault(run => run.Start > row).Element;

    private IEnumerable<(DataCell Place, XElement Cell)> DataCellsOf(XElement row)
    {
        Dictionary<int, XElement> cells = SheetGrid.CellsAt(row, _data.Select(place => place.Column));
        return _data.Select(place => (place, cells[place.Column]));
    }

    /// <summary>Leaves of the cells for data only their formatting, notes and shapes.</summary>
    private void Clear(XElement row)
    {
        // The copies of a hidden row would all be hidden.
        row.SetAttributeValue(OdfNames.Table + "visibility", null);
        foreach ((DataCell place, XElement cell) in DataCellsOf(row))
        {
            place.Empty(cell);
        }
    }

    /// <summary>Cells at a row's end that have neither content nor a style would only make each copy longer.</summary>
    private void DropBlankEnd(XElement row)
    {
        Run last = SheetGrid.Cells(row).LastOrDefault();
        if (last.Start <= _data.Select(cell => cell.Column).DefaultIfEmpty().Max() || !SheetGrid.IsBlank(last.Element))
        {
            return;
        }

        IEnumerable<XElement> lenders = SheetGrid.Columns(Sheet)
            .Where(column => column.Overlaps(last.Start, last.End))
            .Select(column => column.Element)
            .Append(row);
        if (last.Element.Attributes().All(attribute => attribute.Name == OdfTable.ColumnsRepeated)
            && lenders.All(styled => (string?)styled.Attribute(CellStyles.DefaultStyleName) is null or "Default"))
        {
            last.Element.Remove();
        }
    }

    private void MarkValues(XElement row, Marks marks)
    {
        if (_style is not null)
        {
            row.SetAttributeValue(OdfTable.StyleName, marks.For(_style));
        }

        foreach ((DataCell place, XElement cell) in DataCellsOf(row))
        {
            marks.RestOf(cell, place.SlotWith);
        }
    }
}
