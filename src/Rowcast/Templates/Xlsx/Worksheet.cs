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
        Merges =
        [
            .. Root.Elements(Main + "mergeCells").Elements()
                .Select(merge => Area.Parse(merge.Attribute("ref")?.Value)).OfType<Area>(),
        ];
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

    /// <summary>The cells that have been taken out of their rows, to stand beside the copies of a pattern.</summary>
    public List<SheetRow> SideRows { get; } = [];

    public IEnumerable<SheetRow> AllRows => Rows.Concat(SideRows);

    /// <summary>What comes before each element's name: nothing, or a prefix with its colon.</summary>
    public string Prefix => (Data ?? Root).GetPrefixOfNamespace(Main) is { } own ? own + ":" : "";

    /// <summary>As the template has them.</summary>
    public IReadOnlyList<Area> Merges { get; }

    /// <summary>The lowest row in which a merge starts.</summary>
    public int LastMergedRow => Merges.Select(merge => merge.Top).DefaultIfEmpty().Max();

    public XElement? FormulaOf(XElement cell) => cell.Element(Main + "f");

    public (int Row, int Column, XElement Formula)[] Formulas() =>
    [
        .. from row in AllRows
           from cell in row.Cells
           let formula = FormulaOf(cell.Value)
           where formula is not null
           select (row.Index, cell.Key, formula),
    ];

    public IEnumerable<SheetRow> RowsIn(Area area) =>
        Enumerable.Range(area.Top, Math.Max(0, Math.Min(area.Bottom, Rows[^1].Index) - area.Top + 1))
            .Select(index => _rows.GetValueOrDefault(index)).OfType<SheetRow>();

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

    /// <summary>Moves the cells beside a table out of a row, into one of <see cref="SideRows"/>.</summary>
    public SheetRow TakeSides(int index, Sides sides)
    {
        var taken = new SheetRow(index, new XElement(Main + "row"), []);
        SheetRow row = RowAt(index);
        foreach ((int column, XElement cell) in row.Cells.Where(cell => sides.Hold(cell.Key)).ToArray())
        {
            cell.Remove();
            row.Cells.Remove(column);
            taken.Element.Add(cell);
            taken.Cells.Add(column, cell);
        }

        SideRows.Add(taken);
        return taken;
    }

    public void RemoveRows(RowRange range)
    {
        SheetRow[] removed = [.. Rows.Where(row => range.Contains(row.Index))];
        XmlNodes.RemoveTogether(removed.Select(row => row.Element));
        Array.ForEach(removed, row => _rows.Remove(row.Index));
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
