using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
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

    /// <summary>Settles the columns' types. The sheet's text must still be as the template has it.</summary>
    public PatternRow(Worksheet sheet, TablePlan plan, PatternTypes types, WorkbookText text)
    {
        (_sheet, _plan, _original) = (sheet, plan, sheet.RowAt(plan.PatternRow));
        _copy = new SheetRow(plan.PatternRow, new XElement(_original.Element.Name, _original.Element.Attributes()), []);
        foreach ((int place, int column) in plan.Columns.OrderBy(taken => taken.Key))
        {
            XElement cell = sheet.CellAt(_original, place);
            _copy.Cells[place] = new XElement(cell);
            _values[place] = types.For(_copy.Cells[place], place, text.Of(cell), column);
        }
    }

    /// <summary>
    /// Gives a cell the formula of its table's column, unless it has one or takes data. Such a column does not fill
    /// itself on loading.
    /// </summary>
    public void Calculate(int place, string formula)
    {
        if (!_copy.Cells.ContainsKey(place) && _sheet.CellAt(_original, place) is { } cell
            && _sheet.FormulaOf(cell) is null)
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

    /// <summary>Puts the marked copy in the sheet, after the template's row or in its place.</summary>
    public void Mark(SheetMove move)
    {
        foreach ((int place, XElement cell) in _original.Cells)
        {
            _copy.Cells.TryAdd(place, new XElement(cell));
        }

        XElement row = _copy.Element;
        string number = move.Marks.For(move.Rows.Top(_copy.Index).InEachCopy().Plus(1));

        // A row without a number follows the last. It needs one if the row above is missing or a cell has an address.
        bool isImplied = _sheet.Rows.Any(above => above.Index == _copy.Index - 1)
            && _copy.Cells.Keys.SequenceEqual(Enumerable.Range(0, _copy.Cells.Count));
        row.SetAttributeValue("r", isImplied ? null : number);

        // A filter is not applied again on loading, so copies of a hidden row would stay hidden. The others are hints.
        row.Attributes().Where(own => own.Name.LocalName is "hidden" or "collapsed" or "spans" or "dyDescent").Remove();
        int next = 0;
        foreach ((int place, XElement cell) in _copy.Cells)
        {
            // A cell without an address is the one after the last.
            cell.SetAttributeValue("r", place == next ? null : CellAddress.ColumnLetters(place) + number);
            MarkContent(cell, place, move);
            row.Add(cell);
            next = place + 1;
        }

        move.Marks.Pattern(_plan, _original.Element, row);
    }

    private void MarkContent(XElement cell, int place, SheetMove move)
    {
        cell.Attributes("s").Where(style => style.Value == "0").Remove();
        if (_values.TryGetValue(place, out XlsxValues? values))
        {
            cell.Attributes().Where(attribute => attribute.Name.LocalName is "t" or "cm" or "vm").Remove();
            cell.RemoveNodes();
            move.Marks.RestOf(cell, _ => new ValueSlot(values));
        }
        else if (_sheet.FormulaOf(cell) is { } formula)
        {
            RowChange pattern = move.Rows.PatternAt(_copy.Index)!;
            formula.Change(text => move.CopiedFormula(text, pattern));
            formula.Change("ref", range => move.CopiedFormula(range, pattern));
        }
    }

    private sealed class ValueSlot(XlsxValues values) : Slot
    {
        public override void Write(in RowCopy copy, OutputBuffer output) => values.Write(copy.Record, output);
    }
}
