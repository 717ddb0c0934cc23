using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Makes a sheet's own XML follow the new rows: on every sheet its formulas, and on the filled one also its rows and all that has a
/// place among them. The changes are gathered first, because most of them wait for the number of rows.
/// </summary>
internal sealed class SheetMover
{
    private readonly Worksheet _sheet;
    private readonly RowInsertion _insertion;
    private readonly FillPlan _plan;
    private readonly bool _isFilled;
    private readonly List<Action<long>> _changes = [];
    private readonly List<XElement> _repeated = [];

    public SheetMover(Worksheet sheet, RowInsertion insertion, FillPlan plan)
    {
        (_sheet, _insertion, _plan, _isFilled) = (sheet, insertion, plan, insertion.IsOn(sheet.Name));
        foreach (SheetRow row in sheet.Rows.Where(row => !_isFilled || row.Index != Pattern || plan.KeepsPattern))
        {
            NeedsRowCount |= FollowRow(row) && _isFilled && row.Index <= Pattern;
        }

        if (_isFilled)
        {
            _changes.Add(DropRowsPastEnd);
        }

        foreach (XElement element in sheet.Root.Elements().Where(child => child != sheet.Data).DescendantsAndSelf().ToArray())
        {
            FollowFormulas(element);
            if (_isFilled)
            {
                FollowPlace(element);
            }
        }
    }

    /// <summary>Whether the rows above the new ones depend on how many those are.</summary>
    public bool NeedsRowCount { get; }

    /// <summary>The merges and sparklines of the pattern row, of which each new row gets a copy. They are left as they are.</summary>
    public IReadOnlyList<XElement> Repeated => _repeated;

    private int Pattern => _insertion.PatternRow;

    /// <summary>It may be called again, with more rows.</summary>
    public void Apply(long rows) => _changes.ForEach(change => change(rows));

    private static string TextOf(XObject holder) => holder is XAttribute attribute ? attribute.Value : ((XElement)holder).Value;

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

    /// <summary>Says whether the row's formulas depend on the number of rows.</summary>
    private bool FollowRow(SheetRow row)
    {
        bool needsCount = false;
        FormulaRole role = _isFilled && row.Index == Pattern ? FormulaRole.PatternCell : FormulaRole.Cell;
        foreach (XElement formula in row.Cells.Values.Select(_sheet.FormulaOf).OfType<XElement>())
        {
            // A data table names its input cells in r1 and r2.
            needsCount |= Follow(formula, role == FormulaRole.Cell && formula.Attribute("t")?.Value == "array" ? FormulaRole.ArrayCell : role)
                | Follow(formula.Attribute("ref"), role) | Follow(formula.Attribute("r1"), role) | Follow(formula.Attribute("r2"), role);
        }

        if (_isFilled && (row.Index > Pattern || _insertion.DropsFirstRow))
        {
            _changes.Add(rows => Renumber(row, _insertion.NewRow(row.Index, rows)));
        }

        return needsCount;
    }

    private static void Renumber(SheetRow row, long index)
    {
        row.Element.SetAttributeValue("r", index + 1);
        foreach ((int column, XElement cell) in row.Cells)
        {
            cell.SetAttributeValue("r", Area.Name(index, column));
        }
    }

    /// <summary>Only rows without content get past the sheet's end; some programs save styled ones all the way down.</summary>
    private void DropRowsPastEnd(long rows) =>
        XmlNodes.RemoveTogether(_sheet.Rows.Where(row => _insertion.NewRow(row.Index, rows) >= SheetLimits.Rows).Select(row => row.Element));

    /// <summary>The extensions of 2010 use the same local names, with formulas and ranges as the text of <c>f</c> and <c>sqref</c>.</summary>
    private void FollowFormulas(XElement element)
    {
        switch (element.Name.LocalName)
        {
            case "f" when IsRepeated(element.Parent!):
                break;
            case "f" when element.Parent!.Name.LocalName is "sparkline" or "sparklineGroup":
                Follow(element, FormulaRole.Range);
                break;
            case "f" or "formula" or "formula1" or "formula2" when !element.HasElements:
                Follow(element, FormulaRole.Rule);
                break;
            case "cfvo":
                Follow(element.Attribute("val"), FormulaRole.Rule);
                break;
            case "hyperlink":
                Follow(element.Attribute("location"), FormulaRole.Cell);
                break;
            case "controlPr":
                Follow(element.Attribute("linkedCell"), FormulaRole.Cell);
                Follow(element.Attribute("listFillRange"), FormulaRole.Range);
                break;
            case "dataRef" when !element.Attributes().Any(attribute => attribute.Name.LocalName == "id"):
                Follow(element.Attribute("ref"), FormulaRole.Range, element.Attribute("sheet")?.Value);
                break;
        }
    }

    private void FollowPlace(XElement element)
    {
        switch (element.Name.LocalName)
        {
            case "dimension":
                // It is optional, comes before the rows, and makes some readers stop where it ends.
                element.Remove();
                break;
            case "mergeCell" or "sparkline" when IsRepeated(element):
                _repeated.Add(element);
                break;
            case "mergeCell":
                FollowMerge(element);
                break;
            case "hyperlink" when Area.Parse(element.Attribute("ref")?.Value) is { } area && area.Bottom == Pattern && TakesData(area):
                // The link belongs to the sample's value, and not to the records'.
                if (_plan.KeepsPattern || area.Top < Pattern)
                {
                    Follow(element.Attribute("ref"), FormulaRole.Rule);
                }
                else
                {
                    Remove(element);
                }

                break;
            case "hyperlink" or "autoFilter" or "sortState" or "sortCondition":
                FollowTarget(element, element.Attribute("ref"), FormulaRole.Range);
                break;
            case "conditionalFormatting" or "dataValidation" or "protectedRange" or "ignoredError":
                FollowTarget(element, element.Attribute("sqref"), FormulaRole.Range);
                break;
            case "sqref" when !IsRepeated(element.Parent!):
                FollowTarget(element.Parent!, element, FormulaRole.Range);
                break;
            case "cellWatch" or "inputCells":
                FollowTarget(element, element.Attribute("r"), FormulaRole.Cell);
                break;
            case "brk" when element.Parent!.Name.LocalName == "rowBreaks" && PartXml.Number(element.Attribute("id")) is int firstOfPage:
                _changes.Add(rows => element.SetAttributeValue("id", Within(firstOfPage, rows)));
                break;
            case "row" when element.Parent!.Name.LocalName is "from" or "to" && int.TryParse(element.Value, out int anchor):
                _changes.Add(rows => element.SetValue(Within(anchor, rows)));
                break;
            case "selection" or "pane" when _insertion.DropsFirstRow:
                MoveViewUp(element);
                break;
        }
    }

    private bool IsRepeated(XElement element) =>
        _isFilled && element.Name.LocalName is "mergeCell" or "sparkline"
        && Area.Parse(element.Attribute("ref")?.Value ?? element.Children("sqref").FirstOrDefault()?.Value)?.IsWithinRow(Pattern) == true;

    private bool TakesData(Area area) => _plan.Columns.Keys.Any(area.HasColumn);

    private long Within(int row, long rows) => Math.Clamp(_insertion.NewRow(row, rows), 0, SheetLimits.Rows - 1);

    /// <summary>A merge that reaches into the pattern row stretches over all its copies.</summary>
    private void FollowMerge(XElement merge)
    {
        string? range = merge.Attribute("ref")?.Value;
        if (Area.Parse(range) is { } area && area.HasRow(Pattern) && TakesData(area))
        {
            throw _sheet.Fault(
                $"the merged cells {range} join row {Pattern + 1}, which is repeated, to another and would hide the data; unmerge them");
        }

        merge.Parent!.SetAttributeValue("count", null);
        FollowTarget(merge, merge.Attribute("ref"), FormulaRole.Range);
    }

    /// <summary>The cursor keeps its address as rows are added, so a view changes only when the first row goes.</summary>
    private static void MoveViewUp(XElement view)
    {
        foreach (XAttribute place in view.Attributes().Where(attribute => attribute.Name.LocalName is "activeCell" or "sqref" or "topLeftCell"))
        {
            place.Value = string.Join(' ', place.Value.Split(' ').Select(range => string.Join(':', range.Split(':').Select(Up))));
        }

        if (view.Attribute("state")?.Value is "frozen" or "frozenSplit" && PartXml.Number(view.Attribute("ySplit")) is > 0 and int frozen)
        {
            view.SetAttributeValue("ySplit", frozen - 1);
            if (frozen == 1)
            {
                KeepUpperPanes(view);
            }
        }

        static string Up(string cell) =>
            CellAddress.TryParse(cell, out CellAddress address) ? Area.Name(Math.Max(address.Row - 1, 0), address.Column) : cell;
    }

    /// <summary>With no frozen row left there are no lower panes, and nothing may name one.</summary>
    private static void KeepUpperPanes(XElement pane)
    {
        pane.Parent!.Elements().Where(sibling => sibling.Name.LocalName == "selection").Remove();
        pane.SetAttributeValue("activePane", "topRight");
        if (PartXml.Number(pane.Attribute("xSplit")) is null or 0)
        {
            pane.Remove();
        }
    }

    /// <summary><paramref name="owner"/> goes if its only place was the dropped first row.</summary>
    private void FollowTarget(XElement owner, XObject? target, FormulaRole role)
    {
        if (target is not null && Compile(TextOf(target), role, _sheet.Name).Render(1) == MovedFormula.Lost)
        {
            Remove(owner);
        }
        else
        {
            Follow(target, role);
        }
    }

    /// <summary>Says whether the text depends on the number of rows. What stays the same is not set, so that its part is copied untouched.</summary>
    private bool Follow(XObject? holder, FormulaRole role, string? sheet = null)
    {
        if (holder is null)
        {
            return false;
        }

        MovedFormula formula = Compile(TextOf(holder), role, sheet ?? _sheet.Name);
        if (formula.NeedsRowCount || _insertion.DropsFirstRow)
        {
            _changes.Add(rows =>
            {
                if (formula.Render(rows) is { } text && text != TextOf(holder))
                {
                    (holder as XAttribute)?.SetValue(text);
                    (holder as XElement)?.SetValue(text);
                }
            });
        }

        return formula.NeedsRowCount;
    }

    private MovedFormula Compile(string text, FormulaRole role, string sheet) =>
        MovedFormula.Compile(text, FormulaSyntax.A1, role, sheet, _insertion);
}
