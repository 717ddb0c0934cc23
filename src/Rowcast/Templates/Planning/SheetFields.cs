using Rowcast.Templates.Fields;
using Rowcast.Templates.Formulas;

namespace Rowcast.Templates.Planning;

/// <summary>Finds the cells of a workbook that take one value for the whole document.</summary>
internal sealed class SheetFields(IReadOnlyList<TemplateTable> sheets, FieldSet fields)
{
    /// <summary>The single cells whose defined names are those of columns or constants.</summary>
    public FieldCell[] Named() => !fields.FillsNames || sheets is not [{ IsSheet: true } first, ..] ? [] :
    [
        .. from name in first.DefinedNames
           where fields.Main.HasName(name.Name)
           let cell = CellOf(name)
           where cell is not null
           from sheet in sheets.Index()
           where sheet.Item.Names[0].Equals(cell.Sheet ?? name.Sheet, StringComparison.OrdinalIgnoreCase)
               && sheet.Item.RowAt(cell.Top)?.At(cell.Left)?.Formula is null
           select new FieldCell(sheet.Index, cell.Top, cell.Left, fields.Main.Resolve(name.Name)!.Value),
    ];

    /// <summary>Lists those with placeholders or with such names, outside the tables that are filled.</summary>
    public void Add(IEnumerable<FieldCell> named, IReadOnlyList<TablePlan> plans, Placeholders others)
    {
        var found =
            from sheet in sheets.Index()
            where sheet.Item.IsSheet
            from row in sheet.Item.Rows
            from cell in row.Cells
            where cell.Formula is null && Braces.MayBeIn(cell.Text) && IsFree(sheet.Index, row.Index, cell.Column)
            let value = fields.ColumnFor(cell.Text, fields.Main, others)
            where value is not null
            select new FieldCell(sheet.Index, row.Index, cell.Column, value.Value);
        FieldCell[] placed = [.. found];
        fields.Untyped.UnionWith(placed.Select(PlaceOf));
        fields.Cells.AddRange(
            placed.Concat(named.Where(cell => IsFree(cell.Table, cell.Row, cell.Column))).DistinctBy(PlaceOf));
        fields.Cells.ForEach(cell => fields.Main.Use(cell.Value, isInRow: false));

        // The heading of an Excel table's column is also its name in formulas, which cannot differ by document.
        bool IsFree(int sheet, int row, int column) =>
            !sheets[sheet].Ranges.Any(range => range.Top == row && range.HasColumn(column))
            && !plans.Any(plan => plan.Table == sheet && plan.HoldsRecords(row) && !plan.IsBeside(column));
    }

    private static (int, int, int) PlaceOf(FieldCell cell) => (cell.Table, cell.Row, cell.Column);

    private static Reference? CellOf(DefinedName name) =>
        Tokens.Of(name.Formula, name.Syntax) is [Reference { Top: >= 0, First.IsRowAbsolute: true } cell]
        && cell.Top == cell.Bottom && cell.Left == cell.Right
            ? cell
            : null;
}
