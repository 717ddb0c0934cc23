using Rowcast.Rows;
using Rowcast.Templates;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Planning;
using Rowcast.Writing;

namespace Rowcast.Classic.Csv2Odf;

/// <summary>Chooses the rows and cells that take the data, by position, and adds those that a table lacks.</summary>
internal sealed class Csv2OdfPlanner(Csv2OdfFormat format, TableContext data)
{
    private readonly RowRange _removed = new(0, format.DropsFirstRow ? 1 : 0);
    private Template _template = format.Template;

    private TemplateTable Table => _template.Tables[format.Table];

    private bool Appends => format.Options.Has(Csv2OdfOptions.Append);

    /// <summary>Under <c>-S -1</c> it is the row before the first.</summary>
    private int Header => _removed.End + format.Options.SkippedRowCount();

    private int LastRow => Table.Rows is [.., TemplateRow last] ? last.Index : -1;

    /// <summary>The plan, and the template that it is for.</summary>
    public (Template Template, TablePlan Plan) Run()
    {
        int?[] typed = format.Options.Columns() ?? [];
        int?[] order = [.. typed, .. Enumerable.Range(0, data.Table.Names.Count).Skip(typed.Length).Cast<int?>()];
        int?[] names = NamesInOrder(order);
        bool followsLast = Appends && LastRow > Header;
        MakeRoom(Header, names.Length);
        MakeRoom(followsLast ? LastRow : Header + 1, Array.FindLastIndex(order, column => column is not null) + 1);

        // An Excel table must end in its row of totals, so there the new rows go above that.
        int last = Table.IsSheet && Table.TotalRows.Contains(LastRow) ? Table.Rows[^2].Index : LastRow;
        bool keepsPattern = followsLast && last > Header;
        TablePlan plan = new Planner(_template.Tables, _template.File, data)
            .ByPosition(format.Table, Header, keepsPattern ? last : Header + 1, keepsPattern, order);
        return (_template, plan with
        {
            Columns = plan.Columns.Where(place => !KeepsFormula(plan, place.Key, place.Value)).ToDictionary(),
            Removed = _removed,
            HeaderRow = Header < _removed.End ? plan.PatternRow : Header,
            NewHeader = Planner.Spread(Table, Header, names)
                .ToDictionary(place => place.Key, place => Placeholders.Writable(data.Table.Names[place.Value])),
        });
    }

    /// <summary>The columns whose names go into the header. A heading that the names do not reach stays.</summary>
    private int?[] NamesInOrder(int?[] order)
    {
        if (!data.Table.HasHeader || Appends || Header < _removed.End)
        {
            return [];
        }

        int named = data.Table.Names.ToList().FindLastIndex(name => name.Length > 0) + 1;
        int?[] names = Array.ConvertAll(order, column => column < named ? column : null);
        return names[..(Array.FindLastIndex(names, column => column is not null) + 1)];
    }

    /// <summary>A row far below the table's last is a mistake, which the planner reports.</summary>
    private void MakeRoom(int row, int cells)
    {
        bool isNextRow = row == LastRow + 1 && row > Header && LastRow >= 0;
        if (!Table.IsSheet && (isNextRow || Table.RowAt(row)?.Cells.Count < cells))
        {
            int cellsAbove = isNextRow ? Table.Rows[^1].Cells.Count : 0;
            _template = _template.With(new Room(format.Table, row, Math.Max(cells, cellsAbove)));
        }
    }

    /// <summary>
    /// A formula in the pattern outlives the data, unless it is a total under earlier rows or one of Word's fields,
    /// which would not be worked out.
    /// </summary>
    private bool KeepsFormula(TablePlan plan, int place, int column)
    {
        bool isTotal = plan.KeepsPattern && plan.PatternRow > Header + 1
            && FormulaShape(plan.PatternRow - 1, place) != FormulaShape(plan.PatternRow, place);
        if (FormulaShape(plan.PatternRow, place) is null || isTotal || _template.Extensions[0] is ".docx" or ".docm")
        {
            return false;
        }

        RowBatch sample = data.Table.Sample;
        if (Enumerable.Range(0, sample.Count).Any(index => !sample[index][column].IsEmpty))
        {
            string message = $"column {place + 1} has a formula, so column {column + 1} of the CSV is not written "
                + "there; a gap in -o, as in 1,2,,3, passes over a cell";
            data.Log.Warn(new Diagnostic("formula-kept", message, _template.File) { IsNote = true });
        }

        return true;
    }

    private string? FormulaShape(int row, int place) => FormulaFacts.ShapeOf(Table.RowAt(row)?.At(place));
}
