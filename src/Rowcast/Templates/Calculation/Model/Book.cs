using System.Runtime.InteropServices;
using Rowcast.Office.Addresses;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office;

namespace Rowcast.Templates.Calculation;

/// <summary>
/// A template's cells and formulas, as calculation sees them. Its format adds them and calls <see cref="Complete"/>.
/// After that it never changes, and each document has a <see cref="Calculator"/> for it.
/// </summary>
internal sealed class Book
{
    private readonly Dictionary<string, int> _sheetsByName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Block> _edited = [];
    private readonly List<Block> _unsettled = [];
    private readonly BookMoves _moves;
    private readonly FormulaSyntax _syntax;

    public Book(IEnumerable<string> sheets, BookMoves moves, FillPlan plan, FormulaSyntax syntax)
    {
        (_moves, _syntax, Sheets) = (moves, syntax, [.. sheets.Select(name => new BookSheet(name))]);
        foreach ((int index, BookSheet sheet) in Sheets.Index())
        {
            _sheetsByName.TryAdd(sheet.Name, index);
        }

        Bands =
        [
            .. from table in plan.Tables
               let change = moves.Changes[table.Source]
               let row = moves.On(change.Sheet).Top(change.PatternRow)
               select new Band(table.Source, IndexOf(change.Sheet), row, table.KeepsPattern ? 1 : 0),
        ];
        SomeRows = [.. plan.Tables.Select(table => new RowCount((table.Sides?.Rows ?? 1) + 3))];
        foreach (TablePlan table in plan.Tables)
        {
            foreach (int column in table.NewHeader.Keys)
            {
                MarkEdited(Bands[table.Source].Sheet, new CellAddress(table.HeaderRow, column));
            }
        }
    }

    public required string File { get; init; }

    public required BookRules Rules { get; init; }

    public IReadOnlyList<DefinedName> Names { get; set; } = [];

    public IReadOnlyList<BookTable> Tables { get; set; } = [];

    public BookMoves Moves => _moves;

    public IReadOnlyList<BookSheet> Sheets { get; }

    /// <summary>One for each source.</summary>
    public IReadOnlyList<Band> Bands { get; }

    public List<BookFormula> Formulas { get; } = [];

    public List<RepeatedCell> Repeated { get; } = [];

    /// <summary>For each source, a number of rows that is enough to show what depends on what.</summary>
    public RowCount[] SomeRows { get; }

    /// <summary>The columns of data that some formula reads.</summary>
    public IReadOnlyList<RepeatedCell> Inputs { get; private set; } = [];

    /// <summary>-1 if there is no such sheet.</summary>
    public int IndexOf(string? sheet) => sheet is null ? -1 : _sheetsByName.GetValueOrDefault(sheet, -1);

    /// <summary>Takes any of the template's cells, and leaves out those that the report does not have.</summary>
    public BookFormula? Add(int sheet, CellAddress address, CellContent content)
    {
        if (content is { Formula: null, Saved.Kind: ValueKind.Empty, IsEdited: false, Field: null })
        {
            return null;
        }

        BookColumn column = ColumnAt(sheet, address.Column);
        RowChange? pattern = column.Moves.PatternAt(address.Row);
        if (column.Moves.Removes(address.Row) || (pattern is not null && Bands[pattern.Source].FirstCopy == 0))
        {
            return null;
        }

        if (content.IsEdited)
        {
            MarkEdited(sheet, address);
        }

        FormulaRole role = content.Array is null ? FormulaRole.Cell : FormulaRole.ArrayCell;
        FormulaPlace place = pattern is null
            ? new FormulaPlace(role, Sheets[sheet].Name) { Row = address.Row }
            : FormulaPlace.In(pattern);
        BookFormula? formula =
            content is { Formula: null, Field: null } ? null : AddFormula(sheet, address, content, place);
        column.Cells.Add(new FixedCell(address.Row, content.Saved, formula, content.IsHidden));
        return formula;
    }

    /// <summary>For cells that change when the report is opened, and may then reach further: a pivot table's.</summary>
    public void MarkUnsettled(int sheet, Area area) =>
        _unsettled.Add(BlockOf(sheet, area) with { Bottom = SheetLimits.Rows - 1 });

    public void AddData(TablePlan table, int column, SheetValues values) =>
        Add(new RepeatedCell(Repeated.Count, Bands[table.Source], column) { Data = values });

    /// <summary>Takes a cell of a pattern row that gets no data.</summary>
    public RepeatedCell AddRepeated(TablePlan table, int column, CellContent content)
    {
        Band band = Bands[table.Source];
        var place = FormulaPlace.In(_moves.Changes[table.Source]);
        string? later = table.LaterFormulas.GetValueOrDefault(column);
        return Add(new RepeatedCell(Repeated.Count, band, column)
        {
            Value = content.Saved,
            Formula = Repeat(content.Formula ?? later),
            LaterFormula = Repeat(content.Formula is null ? null : later),
            IsFirstConstant = content.Formula is null,
        });

        BookFormula? Repeat(string? text) => text is null
            ? null
            : AddFormula(
                band.Sheet, new CellAddress(table.PatternRow, column), content with { Formula = text }, place, band);
    }

    /// <summary>Takes what a chart shows. <paramref name="moves"/> are as the chart sees them.</summary>
    public BookFormula AddSeries(string reference, FormulaSyntax syntax, FormulaRole role, BookMoves moves)
    {
        var content = new CellContent(Value.Empty, reference);
        var series = new BookFormula(Formulas.Count, content, new FormulaPlace(role, null), default)
        {
            Sheet = -1,
            Row = new GrowingNumber(0, []),
        };
        series.Parsed = ParsedFormula.Of(this, series, syntax, moves);
        Formulas.Add(series);
        return series;
    }

    /// <summary>Decides which formulas keep their results, and has each document work out the others.</summary>
    public void Complete(Marks marks)
    {
        foreach (BookColumn column in Sheets.SelectMany(sheet => sheet.Columns.Values))
        {
            column.Cells.Sort((upper, lower) => upper.Row.CompareTo(lower.Row));
        }

        var dependencies = new Dependencies(this, _edited, _unsettled);
        foreach (BookFormula formula in Formulas)
        {
            formula.KeepsSaved = formula.Dependence == Dependence.None && Rules.Trusts(formula.Content.Saved);
        }

        Inputs = [.. Repeated.Where(dependencies.IsInput)];
        if (!Formulas.TrueForAll(formula => formula.KeepsSaved))
        {
            marks.Calculation = new CalculationPlan(() => new Calculator(this), dependencies.LooksAhead());
        }
    }

    /// <summary>For a cell whose text is not what the template's formulas were calculated with.</summary>
    private void MarkEdited(int sheet, CellAddress cell) =>
        _edited.Add(BlockOf(sheet, new Area(cell.Row, cell.Column, cell.Row, cell.Column)));

    /// <summary>Where some of the template's cells are while there are <see cref="SomeRows"/>.</summary>
    private Block BlockOf(int sheet, Area area)
    {
        RowMoves rows = _moves.On(Sheets[sheet].Name).In(area.Left, area.Right);
        int top = (int)rows.Top(area.Top).In(SomeRows, 0);
        return new Block(sheet, top, area.Left, top + area.Bottom - area.Top, area.Right);
    }

    private BookFormula AddFormula(
        int sheet, CellAddress cell, CellContent content, FormulaPlace place, Band? band = null)
    {
        var formula = new BookFormula(Formulas.Count, content, place, cell)
        {
            Sheet = sheet,
            Row = ColumnAt(sheet, cell.Column).Moves.Top(cell.Row),
            Band = band,
        };
        formula.Parsed = content.Field is null ? ParsedFormula.Of(this, formula, _syntax, _moves) : ParsedFormula.Given;
        Formulas.Add(formula);
        return formula;
    }

    private RepeatedCell Add(RepeatedCell cell)
    {
        Repeated.Add(cell);
        ColumnAt(cell.Band.Sheet, cell.Column).Repeated.Add(cell);
        return cell;
    }

    private BookColumn ColumnAt(int sheet, int column)
    {
        Sheets[sheet].LastColumn = Math.Max(Sheets[sheet].LastColumn, column);
        return CollectionsMarshal.GetValueRefOrAddDefault(Sheets[sheet].Columns, column, out _) ??=
            new BookColumn(_moves.On(Sheets[sheet].Name).In(column, column));
    }
}
