using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Templates.Calculation;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>
/// Describes a spreadsheet for calculation, and marks the formulas whose saved results no longer hold. LibreOffice
/// trusts a stored result, and calculates on opening only where there is none. The methods are called in their order.
/// </summary>
internal sealed class OdsResults(OdsDraft draft, FillPlan plan, BookMoves moves, CellStyles styles)
{
    /// <summary>Equal cells are stored once, so a few bytes can stand for billions of them.</summary>
    private const int MostRepeats = 1_000_000;

    private readonly List<(XElement Cell, ResultSource Result, string NumberType)> _formulas = [];
    private readonly List<(XElement Anchor, Area Area)>[] _arrays = [.. draft.Sheets.Select(OdsArrays.On)];
    private readonly Run[][] _columns = [.. draft.Sheets.Select(sheet => SheetGrid.Columns(sheet).ToArray())];
    private long _repeats;

    public Book Book { get; } = new(draft.Sheets.Select(OdfTable.NameOf), moves, plan, FormulaSyntax.OpenFormula)
    {
        File = draft.Package.File,
        Rules = OdsRules.Of(draft, plan.Placeholders.Now),
        Names = draft.DefinedNames,
    };

    /// <summary>
    /// Takes a formula's result away if a placeholder in it would be filled as if it were the template's.
    /// </summary>
    public void DropPlaceholders() => draft.Content.Descendants(OdfTable.Cell)
        .Where(cell => cell.Attribute(OdfTable.Formula) is not null && OdfParagraphs.ReadCell(cell).Contains('['))
        .ToList()
        .ForEach(SheetGrid.Empty);

    /// <summary>Takes the row that is repeated, before any reference in it has moved.</summary>
    public void AddPattern(TablePlan table, XElement own, XElement copy, IReadOnlyList<DataCell> data)
    {
        foreach (DataCell cell in data)
        {
            Book.AddData(table, cell.Column, cell.Values);
        }

        int[] columns =
        [
            .. SheetGrid.Cells(copy)
                .Where(cell => !SheetGrid.IsBlank(cell.Element) && cell.Element.Name == OdfTable.Cell)
                .SelectMany(cell => Enumerable.Range(cell.Start, Math.Min(cell.Count, SheetLimits.Columns)))
                .Where(column => column < SheetLimits.Columns && !table.Columns.ContainsKey(column)),
        ];
        Dictionary<int, XElement> copies = SheetGrid.CellsAt(copy, columns), firsts = SheetGrid.CellsAt(own, columns);
        foreach (int column in columns)
        {
            CellContent content = ContentOf(table.Table, new CellAddress(table.PatternRow, column), firsts[column]);
            bool isFirstConstant = content.Formula is null && table.LaterFormulas.ContainsKey(column);
            string? formula = content.Formula ?? (string?)copies[column].Attribute(OdfTable.Formula);
            content = content with { Formula = isFirstConstant ? null : formula };
            if (Book.AddRepeated(table, column, content) is not { Formula: not null } repeated)
            {
                continue;
            }

            string type = NumberTypeOf(table.Table, column, firsts[column]);
            XElement[] cells =
                table.KeepsPattern || isFirstConstant ? [copies[column]] : [copies[column], firsts[column]];
            _formulas.AddRange(cells.Select(cell => (cell, new ResultSource(null, repeated), type)));
        }
    }

    /// <summary>The cells' text must be final, and no reference in them may have moved.</summary>
    public void AddSheets()
    {
        foreach ((int index, XElement sheet) in draft.Sheets.Index())
        {
            foreach (Run row in SheetGrid.Rows(sheet))
            {
                foreach (Run cell in SheetGrid.Cells(row.Element).Where(cell => HasContent(cell.Element)))
                {
                    Add(index, row, cell);
                }
            }
        }

        IEnumerable<Reference> pivots = draft.Content.Descendants(OdfNames.Table + "data-pilot-table")
            .Attributes(OdfNames.Table + "target-range-address")
            .SelectMany(target => OpenFormula.TokeniseAddresses(target.Value).OfType<Reference>());
        foreach (Reference pivot in pivots.Where(pivot => Book.IndexOf(pivot.Sheet) >= 0 && pivot.Top >= 0))
        {
            Book.MarkUnsettled(Book.IndexOf(pivot.Sheet), new Area(pivot.Top, pivot.Left, pivot.Bottom, pivot.Right));
        }
    }

    /// <summary>The cells must have all their attributes.</summary>
    public void Mark(Marks marks)
    {
        Book.Complete(marks);
        foreach ((XElement cell, ResultSource result, string type) in _formulas)
        {
            if (result.Fixed?.KeepsSaved == true)
            {
                continue;
            }

            SheetGrid.Empty(cell);
            if (cell.Attribute(OdfTable.Formula) is not null && cell.Name == OdfTable.Cell)
            {
                marks.RestOf(cell, attachments => new OdsResultSlot(result, type, attachments));
            }
        }
    }

    private static bool HasContent(XElement cell) => cell.Attribute(OdfTable.Formula) is not null
        || cell.Annotation<OdfValues>() is not null
        || cell.Attribute(OdfNames.Office + "value-type") is not null || cell.Elements().Any(OdfParagraphs.IsParagraph);

    private static string? ValueOf(XElement cell, string name) => (string?)cell.Attribute(OdfNames.Office + name);

    private static Value SavedIn(XElement cell)
    {
        string shown = OdfParagraphs.ReadCell(cell);
        bool isFormula = cell.Attribute(OdfTable.Formula) is not null;
        bool showsError = Value.ErrorAt(shown, 0) == shown || shown.StartsWith("Err:", StringComparison.Ordinal);
        return ValueOf(cell, "value-type") switch
        {
            _ when (string?)cell.Attribute(OdfNames.Calcext + "value-type") == "error" => Value.Error(shown),
            _ when isFormula && showsError && ValueOf(cell, "string-value") is null or "" => Value.Error(shown),
            "float" or "percentage" or "currency" => Value.Parse(ValueOf(cell, "value")),
            "boolean" => Value.Of(ValueOf(cell, "boolean-value") == "true"),
            "date" => OfDays((Serials.Parse(ValueOf(cell, "date-value")) - OdfTime.DayZero)?.TotalDays),
            "time" => OfDays(OdfTime.DaysOf(ValueOf(cell, "time-value") ?? "")),
            "string" when isFormula => Value.Of(ValueOf(cell, "string-value") ?? shown),
            _ => (ValueOf(cell, "string-value") ?? shown) is { Length: > 0 } text ? Value.Of(text) : Value.Empty,
        };

        static Value OfDays(double? days) => days is { } known ? Value.Of(known) : Value.Damaged;
    }

    private void Add(int sheet, Run row, Run cell)
    {
        (int rows, int columns) = (Within(row, SheetLimits.Rows), Within(cell, SheetLimits.Columns));
        var first = new CellAddress(row.Start, cell.Start);
        CellContent content = ContentOf(sheet, first, cell.Element);
        long count = (long)rows * columns;
        if (count > 1 && (_repeats += count) > MostRepeats)
        {
            Book.MarkUnsettled(sheet, new Area(row.Start, cell.Start, row.End - 1, cell.End - 1));
            count = 1;
        }

        // Equal formulas that are stored once have room for only one result.
        content = content with
        {
            Field = cell.Element.Annotation<OdfValues>(),
            IsOpaque = content.Formula is not null && (long)rows * columns > 1,
            IsHidden = (string?)row.Element.Attribute(OdfNames.Table + "visibility") is "collapse" or "filter",
            IsEdited = content.Formula is null && draft.Tables[sheet].HadOtherText(first, content.Saved.Text),
        };
        BookFormula? formula = null;
        for (int index = 0; index < count; index++)
        {
            var address = new CellAddress(row.Start + (index / columns), cell.Start + (index % columns));
            formula = Book.Add(sheet, address, content) ?? formula;
        }

        if (formula is { Content.Field: null })
        {
            _formulas.Add(
                (cell.Element, new ResultSource(formula, null), NumberTypeOf(sheet, cell.Start, cell.Element)));
        }

        static int Within(Run run, int end) => Math.Clamp(end - run.Start, 0, run.Count);
    }

    /// <summary>The cells that an array formula fills hold its results as if they were plain values.</summary>
    private CellContent ContentOf(int sheet, CellAddress address, XElement cell) =>
        _arrays[sheet].Find(array => array.Area.HasRow(address.Row) && array.Area.HasColumn(address.Column))
            is ({ } anchor, Area area)
            ? new CellContent(SavedIn(cell), (string?)anchor.Attribute(OdfTable.Formula)) { Array = area }
            : new CellContent(SavedIn(cell), (string?)cell.Attribute(OdfTable.Formula));

    /// <summary>By the cell's format, or else by what the formula gave before.</summary>
    private string NumberTypeOf(int sheet, int column, XElement cell)
    {
        XAttribute? style = cell.Attribute(OdfTable.StyleName) ?? cell.Parent?.Attribute(CellStyles.DefaultStyleName)
            ?? Array.Find(_columns[sheet], run => run.Overlaps(column, column + 1)).Element
                ?.Attribute(CellStyles.DefaultStyleName);
        return (styles.ValueTypeOf(style?.Value) ?? ValueOf(cell, "value-type"))
            is ("percentage" or "currency" or "date" or "time") and string type
            ? type
            : "float";
    }
}
