using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Makes a sheet's own XML follow the new rows: on every sheet its formulas, and on a filled one also its rows and all
/// that has a place among them.
/// </summary>
/// <param name="sheet">Its patterns have been marked.</param>
/// <param name="move">As seen from it.</param>
/// <param name="tables">Those that go into it.</param>
/// <param name="lastRow">The last row that must stay in the sheet.</param>
internal sealed class SheetMover(Worksheet sheet, SheetMove move, TablePlan[] tables, int lastRow)
{
    private readonly RowMoves _rows = move.Rows;
    private readonly Marks _marks = move.Marks;

    public void MoveAll()
    {
        Dictionary<XElement, GrowingNumber> dispensable = [];
        foreach (SheetRow row in sheet.Rows.Where(row => row.Element.Parent is not null))
        {
            GrowingNumber place = _rows.Top(row.Index);
            MoveFormulasOf(row);
            Renumber(row, place);
            if (row.Index > lastRow && place.Fixed is null)
            {
                dispensable[row.Element] = place;
            }
        }

        foreach (SheetRow row in sheet.SideRows)
        {
            MoveFormulasOf(row);
            Renumber(row, _rows.Beside(row.Index, row.Index));
        }

        SheetRoom.DropPastEnd(dispensable, _marks);

        XElement[] around = [.. sheet.Root.Elements().Where(child => child != sheet.Data).DescendantsAndSelf()];
        Dictionary<XElement, RowChange> repeated = FindRepeated(around);
        foreach (XElement element in around.Where(element => !element.AncestorsAndSelf().Any(repeated.ContainsKey)))
        {
            MoveFormulas(element);
            if (tables.Length > 0)
            {
                MovePlace(element);
            }
        }

        foreach ((XElement element, RowChange pattern) in repeated)
        {
            Repeat(element, pattern);
        }
    }

    private static string TextOf(XObject holder) => (holder as XAttribute)?.Value ?? ((XElement)holder).Value;

    /// <summary>What stays the same is not set, so that its part can be copied untouched.</summary>
    private static void SetText(XObject holder, string text)
    {
        if (text != TextOf(holder))
        {
            (holder as XAttribute)?.SetValue(text);
            (holder as XElement)?.SetValue(text);
        }
    }

    /// <summary>Removes an element, and each list that it leaves empty, since an empty one is invalid.</summary>
    private static void Remove(XElement element)
    {
        XElement? list = element.Parent;
        if (list is not null)
        {
            element.Remove();
            list.SetAttributeValue("count", null);
            if (!list.HasElements)
            {
                Remove(list);
            }
        }
    }

    private static bool TakesData(TablePlan table, Area area) => table.Columns.Keys.Any(area.HasColumn);

    private void MoveFormulasOf(SheetRow row)
    {
        foreach ((int column, XElement cell) in row.Cells)
        {
            if (sheet.FormulaOf(cell) is not { } formula)
            {
                continue;
            }

            RowChange? pattern = _rows.In(column, column).PatternAt(row.Index);
            bool isArray = formula.Attribute("t")?.Value == "array";
            formula.Change(text => Moved(text, isArray ? FormulaRole.ArrayCell : FormulaRole.Cell));

            // A data table names its input cells in r1 and r2.
            foreach (string cells in (string[])["ref", "r1", "r2"])
            {
                formula.Change(cells, text => Moved(text, FormulaRole.Cell));
            }

            string Moved(string text, FormulaRole role) =>
                pattern is null ? move.Formula(text, role, row.Index) : move.CopiedFormula(text, pattern);
        }
    }

    /// <summary>Addresses are optional, but some readers misplace or refuse a cell without one.</summary>
    private void Renumber(SheetRow row, GrowingNumber place)
    {
        string number = _marks.For(place.Plus(1));
        SetAddress(row.Element, number);
        foreach ((int column, XElement cell) in row.Cells)
        {
            SetAddress(cell, CellAddress.ColumnLetters(column) + number);
        }

        static void SetAddress(XElement element, string address)
        {
            if (element.Attribute("r")?.Value != address)
            {
                element.SetAttributeValue("r", address);
            }
        }
    }

    /// <summary>The merges and sparklines of a pattern row, of which each new row gets a copy.</summary>
    private Dictionary<XElement, RowChange> FindRepeated(XElement[] elements)
    {
        Dictionary<XElement, RowChange> repeated = [];
        foreach (XElement element in elements.Where(element => element.Name.LocalName is "mergeCell" or "sparkline"))
        {
            string? range = element.Attribute("ref")?.Value ?? element.Children("sqref").FirstOrDefault()?.Value;
            if (Area.Parse(range) is { } area && area.Top == area.Bottom
                && _rows.In(area.Left, area.Right).PatternAt(area.Top) is { } pattern)
            {
                repeated[element] = pattern;
            }
        }

        return repeated;
    }

    private void Repeat(XElement element, RowChange pattern)
    {
        element.Parent!.SetAttributeValue("count", null);
        element.Change("ref", range => move.CopiedFormula(range, pattern));
        foreach (XElement part in element.Elements())
        {
            // Excel puts a $ in a sparkline's source by itself, but each row's is to show that row.
            part.Change(
                text => move.CopiedFormula(Tokens.Unanchored(text, FormulaSyntax.A1, pattern.PatternRow), pattern));
        }

        _marks.Around(element, markup => new ForEachCopy(pattern.Source, markup));
    }

    /// <summary>The extensions of 2010 use the same local names, with formulas as the text of <c>f</c>.</summary>
    private void MoveFormulas(XElement element)
    {
        switch (element.Name.LocalName)
        {
            case "f" when element.Parent!.Name.LocalName is "sparkline" or "sparklineGroup":
                Move(element, FormulaRole.Range);
                break;
            case "f" or "formula" or "formula1" or "formula2" when !element.HasElements:
                Move(element, FormulaRole.Rule);
                break;
            case "cfvo":
                Move(element.Attribute("val"), FormulaRole.Rule);
                break;
            case "hyperlink":
                Move(element.Attribute("location"), FormulaRole.Cell);
                break;
            case "controlPr":
                Move(element.Attribute("linkedCell"), FormulaRole.Cell);
                Move(element.Attribute("listFillRange"), FormulaRole.Range);
                break;
            case "dataRef" when !element.Attributes().Any(attribute => attribute.Name.LocalName == "id"):
                SheetMove seen = move with { Sheet = element.Attribute("sheet")?.Value ?? sheet.Name };
                element.Change("ref", range => seen.Formula(range, FormulaRole.Range));
                break;
        }
    }

    private void MovePlace(XElement element)
    {
        switch (element.Name.LocalName)
        {
            case "dimension":
                // It is optional, comes before the rows, and makes some readers stop where it ends.
                element.Remove();
                break;
            case "mergeCell":
                MoveMerge(element);
                break;
            case "hyperlink":
                MoveLink(element);
                break;
            case "autoFilter" or "sortState" or "sortCondition":
                MoveTarget(element, element.Attribute("ref"), FormulaRole.Range);
                break;
            case "conditionalFormatting" or "dataValidation" or "protectedRange" or "ignoredError":
                MoveTarget(element, element.Attribute("sqref"), FormulaRole.Range);
                break;
            case "sqref":
                MoveTarget(element.Parent!, element, FormulaRole.Range);
                break;
            case "cellWatch" or "inputCells":
                MoveTarget(element, element.Attribute("r"), FormulaRole.Cell);
                break;
            case "brk" when element.Parent!.Name.LocalName == "rowBreaks":
                element.Change("id", firstOfPage => move.Beside(firstOfPage, PartXml.Number(firstOfPage)));
                break;
            case "row" when element.Parent!.Name.LocalName is "from" or "to":
                element.Change(anchor => move.Beside(anchor, PartXml.Number(anchor)));
                break;
            case "selection" or "pane" when _rows.RemovesAny:
                SheetView.MoveUp(element, _rows);
                break;
        }
    }

    /// <summary>A merge that reaches into a pattern row stretches over all its copies.</summary>
    private void MoveMerge(XElement merge)
    {
        string? range = merge.Attribute("ref")?.Value;
        if (Area.Parse(range) is { } area
            && Array.Find(tables, table => area.HasRow(table.PatternRow) && TakesData(table, area)) is { } hidden)
        {
            throw sheet.Fault(
                $"the merged cells {range} join row {hidden.PatternRow + 1}, which is repeated, to another "
                + "and would hide the data; unmerge them");
        }

        merge.Parent!.SetAttributeValue("count", null);
        if (Area.Parse(range) is { } old && _rows.In(old.Left, old.Right).Removes(old.Top))
        {
            Remove(merge);
            return;
        }

        MoveTarget(merge, merge.Attribute("ref"), FormulaRole.Range);
    }

    /// <summary>A link on a sample's value belongs to that value, and not to the records'.</summary>
    private void MoveLink(XElement link)
    {
        XAttribute? cells = link.Attribute("ref");
        if (Area.Parse(cells?.Value) is not { } area
            || Array.Find(tables, table => area.Bottom == table.PatternRow && TakesData(table, area)) is not { } sample)
        {
            MoveTarget(link, cells, FormulaRole.Range);
        }
        else if (sample.KeepsPattern || area.Top < sample.PatternRow)
        {
            Move(cells, FormulaRole.Rule);
        }
        else
        {
            Remove(link);
        }
    }

    /// <summary><paramref name="owner"/> goes if its only place was in rows that are removed.</summary>
    private void MoveTarget(XElement owner, XObject? target, FormulaRole role)
    {
        Move(target, role);
        if (target is not null && TextOf(target) == FormulaMover.Lost)
        {
            Remove(owner);
        }
    }

    private void Move(XObject? holder, FormulaRole role)
    {
        if (holder is not null)
        {
            SetText(holder, move.Formula(TextOf(holder), role));
        }
    }
}
