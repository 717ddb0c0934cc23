using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// The row that is repeated, as a copy of the template's that is given marks for all that differs from one record to
/// the next.
/// </summary>
internal sealed class PatternRow
{
    private readonly Worksheet _sheet;
    private readonly TablePlan _plan;
    private readonly SheetRow _original;
    private readonly SheetRow _copy;
    private readonly Dictionary<int, XlsxValues> _values = [];
    private readonly WrappedCell[] _wrapped;

    /// <summary>For each of the first copies, the cells that stand beside it.</summary>
    private readonly SheetRow?[] _sides = [];

    /// <summary>Settles the columns' types. The sheet's text must still be as the template has it.</summary>
    public PatternRow(XlsxDraft book, TablePlan plan, PatternTypes types, FieldSet? fields)
    {
        Worksheet sheet = book.SheetOf(plan);
        (_sheet, _plan, _original) = (sheet, plan, sheet.RowAt(plan.PatternRow));
        _copy = new SheetRow(plan.PatternRow, new XElement(_original.Element.Name, _original.Element.Attributes()), []);
        foreach ((int place, int column) in plan.Columns.OrderBy(taken => taken.Key))
        {
            XElement cell = sheet.CellAt(_original, place);
            _copy.Cells[place] = new XElement(cell);
            bool isUntyped = fields?.Untyped.Contains((plan.Table, plan.PatternRow, place)) == true;
            _values[place] = types.For(_copy.Cells[place], place, isUntyped ? "" : book.Text.Of(cell), column);
        }

        _wrapped = RowHeight.WrappedCells(sheet, book.Styles, plan, _copy);
        if (plan.Sides is { } sides)
        {
            // A row that is kept keeps its own.
            _sides =
            [
                .. Enumerable.Range(plan.PatternRow, sides.Rows)
                    .Select(row => plan.KeepsPattern && row == plan.PatternRow ? null : sheet.TakeSides(row, sides)),
            ];
        }
    }

    /// <summary>Leaves a cell only its place and its format.</summary>
    public static void Empty(XElement cell)
    {
        cell.Attributes().Where(attribute => attribute.Name.LocalName is "t" or "cm" or "vm").Remove();
        cell.RemoveNodes();
    }

    /// <summary>
    /// Gives a cell the formula of its table's column, unless it has one or takes data. Such a column does not fill
    /// itself on loading.
    /// </summary>
    public void Calculate(int place, string formula)
    {
        if (!_copy.Cells.ContainsKey(place) && _sheet.CellAt(_original, place) is { } cell
            && _sheet.FormulaOf(cell) is null && !_plan.LaterFormulas.ContainsKey(place))
        {
            _copy.Cells[place] = new XElement(cell.Name, cell.Attribute("s"), new XElement(_sheet.Main + "f", formula));
        }
    }

    /// <summary>An array formula's cells must stay together, and none of them may be overwritten.</summary>
    public void RequireWholeArrays()
    {
        foreach ((int row, int column, XElement formula) in _sheet.Formulas())
        {
            if (Area.Parse(formula.Attribute("ref")?.Value) is not { } area || !area.HasRow(_copy.Index)
                || _plan.Sides?.HoldAll(area.Left, area.Right) == true
                || (area.IsWithinRow(_copy.Index)
                    && !_values.Keys.Any(place => place > area.Left && area.HasColumn(place))))
            {
                continue;
            }

            // A dynamic array finds its own size when it is calculated.
            XAttribute range = formula.Attribute("ref")!;
            range.Value = formula.Parent!.Attribute("cm") is not null ? Area.Name(row, column) : throw _sheet.Fault(
                $"the new rows would split the array formula in {range.Value}; "
                + $"move it clear of row {_copy.Index + 1}, or to another sheet");
        }
    }

    /// <summary>
    /// Gives the copy the rest of its cells, once their text is final, and has all of them calculated.
    /// </summary>
    public void Complete(XlsxResults results)
    {
        foreach ((int place, XElement cell) in _original.Cells.Where(cell => !_plan.IsBeside(cell.Key)))
        {
            _copy.Cells.TryAdd(place, new XElement(cell));
        }

        results.AddPattern(_plan, _copy, _values);
    }

    /// <summary>Puts the marked copy in the sheet, after the template's row or in its place.</summary>
    public void Mark(SheetMove move)
    {
        XElement row = _copy.Element;
        string number = move.Marks.For(move.Rows.Top(_copy.Index).InEachCopy().Plus(1));
        row.SetAttributeValue("r", number);

        // A filter is not applied again on loading, so copies of a hidden row would stay hidden. The others are hints.
        row.Attributes().Where(own => own.Name.LocalName is "hidden" or "collapsed" or "spans" or "dyDescent").Remove();
        RowHeight.Mark(row, _wrapped, move.Marks);
        foreach ((int place, XElement cell) in _copy.Cells)
        {
            // The address comes last, where it and the markup after it make one match for the compression.
            cell.Attribute("r")?.Remove();
            cell.SetAttributeValue("r", CellAddress.ColumnLetters(place) + number);
            MarkContent(cell, place, move);
        }

        row.Add(_plan.Sides is null ? _copy.Cells.Values : move.Marks.UnlessPadding(_copy.Cells.Values, padding: null));
        move.Marks.Pattern(_plan, _original.Element, row);
    }

    /// <summary>Call it when the cells beside the table have had their references moved.</summary>
    public void PlaceSides(Marks marks)
    {
        if (_plan.Sides is { } sides)
        {
            _copy.Element.AddFirst(marks.ByCopy(CellsWhere(column => column < sides.Left)));
            _copy.Element.Add(marks.ByCopy(CellsWhere(column => column > sides.Right)));
        }

        IEnumerable<object?> CellsWhere(Func<int, bool> isWanted) => _sides.Append(null)
            .Select(row => row?.Cells.Where(cell => isWanted(cell.Key)).Select(cell => cell.Value).ToArray());
    }

    private void MarkContent(XElement cell, int place, SheetMove move)
    {
        cell.Attributes("s").Where(style => style.Value == "0").Remove();
        if (_values.TryGetValue(place, out XlsxValues? values))
        {
            Empty(cell);
            move.Marks.RestOf(cell, _ => new XlsxValueSlot(values));
        }
        else if (_sheet.FormulaOf(cell) is { } formula)
        {
            RowChange pattern = move.Rows.PatternAt(_copy.Index)!;
            formula.Change(text => _plan.LaterFormulas.TryGetValue(place, out string? later)
                ? string.Concat(
                    move.Marks.ByCopy(move.CopiedFormula(text, pattern), move.CopiedFormula(later, pattern)))
                : move.CopiedFormula(text, pattern));
            formula.Change("ref", range => move.CopiedFormula(range, pattern));
        }
        else if (_plan.LaterFormulas.TryGetValue(place, out string? later))
        {
            string counting = move.CopiedFormula(later, move.Rows.PatternAt(_copy.Index)!);
            cell.AddFirst(move.Marks.ByCopy(null, new XElement(_sheet.Main + "f", counting)));
        }
    }
}
