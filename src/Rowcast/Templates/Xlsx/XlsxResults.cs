using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Describes a workbook for calculation, and marks the formulas whose saved results no longer hold. The methods are
/// called in their order here.
/// </summary>
internal sealed class XlsxResults
{
    private readonly XlsxDraft _draft;
    private readonly Book _book;
    private readonly LinkedFormats _formats;

    /// <summary>The cells that an array formula fills hold its results as if they were plain values.</summary>
    private readonly Dictionary<(Worksheet, CellAddress), (XElement Formula, Area Area)> _arrays = [];

    private readonly List<(Worksheet Sheet, XElement Cell, ResultSource Result)> _formulas = [];

    /// <summary>Array formulas must still have the ranges that they have in the template.</summary>
    public XlsxResults(XlsxDraft draft, FillPlan plan, BookMoves moves)
    {
        (_draft, _formats) = (draft, new LinkedFormats(draft.Styles));
        _book = new Book(draft.Sheets.Select(sheet => sheet.Name), moves, plan, FormulaSyntax.A1)
        {
            File = draft.Package.File,
            Rules = RulesOf(draft, plan.Placeholders.Now),
        };
        Charts = new ChartCaches(_book);
        foreach (Worksheet sheet in draft.Sheets)
        {
            foreach ((_, _, XElement formula) in sheet.Formulas())
            {
                FindCellsOfArray(sheet, formula);
            }
        }
    }

    public ChartCaches Charts { get; }

    /// <summary>The cells' text must be final, and no reference may have moved.</summary>
    public void AddSheets()
    {
        WorkbookParts parts = _draft.Parts;
        _book.Names =
            [.. _draft.DefinedNames.Select(name => name with { Formula = parts.RenameInFormula(name.Formula) })];
        _book.Tables =
            [.. _draft.Sheets.SelectMany(sheet => parts.TablesOn(sheet.Part), (on, table) => table.On(on.Name))];
        foreach ((int index, Worksheet sheet) in _draft.Sheets.Index())
        {
            parts.PivotTablesOn(sheet.Part).ToList().ForEach(pivot => _book.MarkUnsettled(index, pivot));
            TemplateTable? original = _draft.TableOf(sheet);
            foreach (SheetRow row in sheet.AllRows)
            {
                foreach ((int column, XElement cell) in row.Cells)
                {
                    var address = new CellAddress(row.Index, column);
                    CellContent content = ContentOf(sheet, address, cell);
                    content = content with
                    {
                        Field = cell.Annotation<XlsxValues>(),
                        IsHidden = PartXml.IsTrue(row.Element.Attribute("hidden")),
                        IsEdited =
                            content.Formula is null && original?.HadOtherText(address, content.Saved.Text) == true,
                    };
                    _formats.Add(sheet.Name, address, cell, content.Formula);
                    if (_book.Add(index, address, content) is { Content.Field: null } formula)
                    {
                        _formulas.Add((sheet, cell, new ResultSource(formula, null)));
                    }
                }
            }
        }
    }

    public void AddPattern(TablePlan table, SheetRow copy, IReadOnlyDictionary<int, XlsxValues> data)
    {
        Worksheet sheet = _draft.SheetOf(table);
        foreach ((int column, XElement cell) in copy.Cells)
        {
            if (data.TryGetValue(column, out XlsxValues? values))
            {
                _book.AddData(table, column, values);
                _formats.Add(sheet.Name, new CellAddress(copy.Index, column), cell, formula: null);
            }
            else if (_book.AddRepeated(table, column, ContentOf(sheet, new CellAddress(copy.Index, column), cell))
                is { Formula: not null } repeated)
            {
                _formulas.Add((sheet, cell, new ResultSource(null, repeated)));
            }
        }
    }

    /// <summary>The cells must have all their attributes.</summary>
    public void Mark(Marks marks)
    {
        _book.Complete(marks);
        Charts.Mark(marks);
        foreach ((Worksheet sheet, XElement cell, ResultSource result) in _formulas)
        {
            if (result.Fixed?.KeepsSaved == true)
            {
                continue;
            }

            XElement? formula = OwnFormulaOf(sheet, cell);
            cell.Elements().Where(child => child != formula).Remove();
            cell.Attributes().Where(attribute => attribute.Name == "t" || attribute.Name == "vm").Remove();
            if (formula is not null)
            {
                _formats.Apply(sheet.Name, cell, (result.Fixed ?? result.Repeated!.Formula!).Content.Formula!);
                marks.RestOf(cell, content => new XlsxResultSlot(result, sheet.Prefix, content));
            }
        }
    }

    /// <summary>A library that cannot calculate saves zeros, and asks for calculation on opening.</summary>
    private static BookRules RulesOf(XlsxDraft draft, DateTime now) => new(now)
    {
        IsDate1904 = draft.IsDate1904,
        TrustsSavedResults = draft.Parts.Setting("calcMode")?.Value != "manual",
        TrustsSavedZeros = !PartXml.IsTrue(draft.Parts.Setting("fullCalcOnLoad")),
        Obstacle = draft.Parts.Setting("fullPrecision")?.Value is "0" or "false" ? BookRules.PrecisionAsShown : null,
    };

    /// <summary>The other cells of an array may have an empty one.</summary>
    private static XElement? OwnFormulaOf(Worksheet sheet, XElement cell) =>
        sheet.FormulaOf(cell) is { } formula && (formula.Value.Length > 0 || formula.Attribute("t") is not null)
            ? formula
            : null;

    private void FindCellsOfArray(Worksheet sheet, XElement formula)
    {
        if (Area.Parse(formula.Attribute("ref")?.Value) is not { } area)
        {
            return;
        }

        foreach (SheetRow row in sheet.RowsIn(area).Concat(sheet.SideRows.Where(row => area.HasRow(row.Index))))
        {
            foreach (int column in row.Cells.Keys.Where(area.HasColumn))
            {
                _arrays[(sheet, new CellAddress(row.Index, column))] = (formula, area);
            }
        }
    }

    private CellContent ContentOf(Worksheet sheet, CellAddress address, XElement cell)
    {
        if (!_arrays.TryGetValue((sheet, address), out (XElement Formula, Area Area) array))
        {
            return new CellContent(SavedIn(cell), OwnFormulaOf(sheet, cell)?.Value);
        }

        (XElement formula, Area area) = array;
        bool isCut = _book.Moves.On(sheet.Name).In(area.Left, area.Right).Height(area.Top, area.Bottom + 1).Fixed
            != area.Bottom + 1 - area.Top;
        return new CellContent(SavedIn(cell), formula.Value)
        {
            Array = area,
            Spills = formula.Parent?.Attribute("cm") is not null,
            IsOpaque = formula.Attribute("t")?.Value == "dataTable" || (isCut && area.Bottom > area.Top),
        };
    }

    private Value SavedIn(XElement cell)
    {
        string text = _draft.Text.Of(cell);
        return cell.Attribute("t")?.Value switch
        {
            _ when cell.Attribute("vm") is not null => Value.Unknown("reads a picture or a linked value"),
            "s" or "str" or "inlineStr" when cell.Children("v").Concat(cell.Children("is")).Any() => Value.Of(text),
            _ when text.Length == 0 => Value.Empty,
            "b" => Value.Of(text is "1" or "true"),
            "e" => Value.Error(text),
            "d" when Serials.Parse(text) is { } day => Serials.Of(day, _book.Rules),
            _ => Value.Parse(text),
        };
    }
}
