using System.Xml.Linq;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Reporting;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Xlsx;

/// <summary>One row of a sheet's XML, with its cells by column.</summary>
internal sealed record SheetRow(int Index, XElement Element, SortedList<int, XElement> Cells);

/// <summary>A sheet's XML, with the place of each row and cell, which the XML may leave implied.</summary>
internal sealed class Worksheet
{
    private readonly TemplatePackage _package;
    private readonly SortedList<int, SheetRow> _rows = [];

    public Worksheet(TemplatePackage package, string name, string part)
    {
        (_package, Name, Part) = (package, name, part);
        Root = package.Xml(part).Root!;
        Main = Root.Name.Namespace;
        Columns = new SheetColumns(Root);
        int index = -1;
        foreach (XElement row in Data?.Elements(Main + "row") ?? [])
        {
            int next = row.Attribute("r") is null ? index + 1 : PartXml.Number(row.Attribute("r")) - 1 ?? -1;
            index = next > index && next < SheetLimits.Rows ? next : throw Damaged("rows");
            _rows.Add(index, new SheetRow(index, row, CellsOf(row)));
        }

        SeparateFormulas();
    }

    public string Name { get; }

    public string Part { get; }

    public XElement Root { get; }

    public XNamespace Main { get; }

    /// <summary>Null in a sheet that is only a chart.</summary>
    public XElement? Data => Root.Element(Main + "sheetData");

    public SheetColumns Columns { get; }

    public IList<SheetRow> Rows => _rows.Values;

    /// <summary>The lowest row in which a merge starts.</summary>
    public int LastMergedRow =>
        Root.Elements(Main + "mergeCells").Elements().Max(merge => Area.Parse(merge.Attribute("ref")?.Value)?.Top) ?? 0;

    public XElement? FormulaOf(XElement cell) => cell.Element(Main + "f");

    public (int Row, int Column, XElement Formula)[] Formulas() =>
    [
        .. from row in Rows
           from cell in row.Cells
           let formula = FormulaOf(cell.Value)
           where formula is not null
           select (row.Index, cell.Key, formula),
    ];

    /// <summary>The row, which is added if the sheet lacks it.</summary>
    public SheetRow RowAt(int index)
    {
        if (!_rows.TryGetValue(index, out SheetRow? row))
        {
            _rows.Add(index, row = new SheetRow(index, new XElement(Main + "row", new XAttribute("r", index + 1)), []));
            int place = _rows.IndexOfKey(index);
            Insert(Data!, place == 0 ? null : Rows[place - 1].Element, row.Element);
        }

        return row;
    }

    /// <summary>
    /// The cell. One that the row lacks is added, looking as it did: in the style of its row or else its column.
    /// </summary>
    public XElement CellAt(SheetRow row, int column)
    {
        if (!row.Cells.TryGetValue(column, out XElement? cell))
        {
            row.Cells.Add(column, cell = new XElement(Main + "c", new XAttribute("r", Area.Name(row.Index, column))));
            XAttribute? style = PartXml.IsTrue(row.Element.Attribute("customFormat"))
                ? row.Element.Attribute("s")
                : Columns.StyleOf(column);
            cell.SetAttributeValue("s", PartXml.Number(style) is > 0 and int index ? index : null);
            row.Element.SetAttributeValue("spans", null);
            int place = row.Cells.IndexOfKey(column);
            Insert(row.Element, place == 0 ? null : row.Cells.Values[place - 1], cell);
        }

        return cell;
    }

    public void RemoveRows(RowRange range)
    {
        SheetRow[] removed = [.. Rows.Where(row => range.Contains(row.Index))];
        XmlNodes.RemoveTogether(removed.Select(row => row.Element));
        Array.ForEach(removed, row => _rows.Remove(row.Index));
    }

    public void DropResults()
    {
        foreach ((int row, int column, XElement formula) in Formulas())
        {
            ClearValue(_rows[row].Cells[column]);
            if (Area.Parse(formula.Attribute("ref")?.Value) is { } results)
            {
                ClearResults(results);
            }
        }
    }

    public RowcastException Fault(string message) => _package.Fault($"sheet {VisibleText.Quote(Name)}: {message}");

    private static void Insert(XElement parent, XElement? after, XElement added)
    {
        if (after is null)
        {
            parent.AddFirst(added);
        }
        else
        {
            after.AddAfterSelf(added);
        }
    }

    /// <summary>Takes away a cell's value, and leaves its style and formula.</summary>
    private void ClearValue(XElement cell)
    {
        cell.Elements().Where(child => child.Name == Main + "v" || child.Name == Main + "is").Remove();
        cell.Attributes().Where(attribute => attribute.Name == "t" || attribute.Name == "vm").Remove();
    }

    /// <summary>Gives each cell its own formula, so that it can move alone.</summary>
    private void SeparateFormulas()
    {
        (int Row, int Column, XElement Formula)[] formulas = Formulas();
        ILookup<string?, (int Row, int Column, string Text)> masters = formulas.Where(
            cell => IsShared(cell.Formula) && cell.Formula.Value.Length > 0)
            .ToLookup(cell => cell.Formula.Attribute("si")?.Value, cell => (cell.Row, cell.Column, cell.Formula.Value));
        foreach ((int row, int column, XElement formula) in formulas)
        {
            if (IsShared(formula))
            {
                if (formula.Value.Length == 0)
                {
                    (int top, int left, string? text) = masters[formula.Attribute("si")?.Value].FirstOrDefault();
                    formula.Value = text is not null ? A1Formula.Translate(text, row - top, column - left)
                        : throw _package.Damaged(
                            $"cell {Area.Name(row, column)} of sheet {VisibleText.Quote(Name)} shares a formula that "
                            + $"is missing");
                }

                formula.Attributes().Where(attribute => attribute.Name.LocalName is "t" or "si" or "ref").Remove();
            }
        }

        static bool IsShared(XElement formula) => formula.Attribute("t")?.Value == "shared";
    }

    /// <summary>The cells that an array formula fills hold its results as if they were plain values.</summary>
    private void ClearResults(Area area)
    {
        for (int index = area.Top; index <= Math.Min(area.Bottom, Rows[^1].Index); index++)
        {
            foreach ((_, XElement cell) in _rows.GetValueOrDefault(index)?.Cells.Where(cell => area.HasColumn(cell.Key))
                ?? [])
            {
                ClearValue(cell);
                if (FormulaOf(cell) is { Value: "" } stub && stub.Attribute("t") is null)
                {
                    stub.Remove();
                }
            }
        }
    }

    private SortedList<int, XElement> CellsOf(XElement row)
    {
        SortedList<int, XElement> cells = [];
        int column = -1;
        foreach (XElement cell in row.Elements(Main + "c"))
        {
            int next = cell.Attribute("r") is { } address ? Area.Parse(address.Value)?.Left ?? -1 : column + 1;
            column = next > column && next < SheetLimits.Columns ? next : throw Damaged("cells");
            cells.Add(column, cell);
        }

        return cells;
    }

    private RowcastException Damaged(string what) =>
        _package.Damaged($"the {what} of sheet {VisibleText.Quote(Name)} are out of order");
}
