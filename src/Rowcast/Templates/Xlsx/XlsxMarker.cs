using System.Xml.Linq;
using Rowcast.Office.Xlsx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>Changes a workbook as a plan says, and marks each place that depends on the data.</summary>
internal sealed class XlsxMarker(XlsxDraft book, FillPlan plan, Marks marks)
{
    private readonly BookMoves _moves =
        new([.. plan.Tables.Select(table => table.ChangeTo(table.IsPlaced ? book.SheetOf(table).Name : ""))]);

    public void MarkAll()
    {
        Dictionary<Worksheet, int> lastRows = book.Sheets.ToDictionary(sheet => sheet, LastRowOf);
        XlsxFields? fields = plan.Fields is null ? null : new XlsxFields(book, plan.Fields, marks);
        fields?.EmptyCells();
        PatternRow[] patterns = [.. plan.Placed.Select(table => Prepare(table, lastRows[book.SheetOf(table)]))];
        foreach (Worksheet sheet in book.Sheets)
        {
            sheet.Columns.Save();
        }

        var results = new XlsxResults(book, plan, _moves);
        Array.ForEach(patterns, pattern => pattern.RequireWholeArrays());
        fields?.MarkTexts();
        ReplacePlaceholders();
        foreach (TablePlan table in plan.Placed)
        {
            ReplaceHeader(table);
        }

        RenameInFormulas();
        results.AddSheets();

        // A pattern is copied before its sheet is moved, since moving changes the formulas of a pattern that is kept.
        var move = new SheetMove(_moves, marks, Sheet: null);
        foreach ((TablePlan table, PatternRow pattern) in plan.Placed.Zip(patterns))
        {
            AddCalculatedColumns(table, pattern);
            pattern.Complete(results);
            pattern.Mark(move with { Sheet = book.SheetOf(table).Name });
        }

        foreach (Worksheet sheet in book.Sheets)
        {
            new SheetMover(sheet, move with { Sheet = sheet.Name }, TablesOn(sheet), lastRows[sheet]).MoveAll();
        }

        book.Parts.Update(move, results.Charts);
        results.Mark(marks);
        fields?.MarkCells();
        Array.ForEach(patterns, pattern => pattern.PlaceSides(marks));
    }

    private TablePlan[] TablesOn(Worksheet sheet) => [.. plan.Placed.Where(table => book.SheetOf(table) == sheet)];

    /// <summary>
    /// Of a filled sheet, the last row that holds a pattern, text, a formula or the start of a merge.
    /// </summary>
    private int LastRowOf(Worksheet sheet) => TablesOn(sheet)
        .SelectMany(table => book.Tables[table.Table].Rows.Select(row => row.Index).Append(table.PatternRow))
        .Append(sheet.LastMergedRow)
        .Max();

    private PatternRow Prepare(TablePlan table, int lastRow)
    {
        SheetRoom.Require(table, book.Package.File);
        Worksheet sheet = book.SheetOf(table);
        marks.CheckEach(table, new SheetRoom(table, _moves.On(sheet.Name), lastRow, book.Package.File));

        var types = new PatternTypes(sheet, book.Styles, new XlsxCells(sheet.Prefix, book.IsDate1904), table);
        var pattern = new PatternRow(book, table, types, plan.Fields);
        sheet.RemoveRows(table.Removed);
        return pattern;
    }

    private void ReplacePlaceholders()
    {
        book.Text.ReplaceInShared(plan.Placeholders);
        book.Parts.ReplacePlaceholders(plan.Placeholders);
        foreach (Worksheet sheet in book.Sheets)
        {
            // The rows that are appended to are data.
            TablePlan[] appended = [.. TablesOn(sheet).Where(table => table.KeepsPattern)];
            bool IsData(int row) => appended.Any(table => table.HeaderRow < row && row <= table.PatternRow);
            book.Text.ReplaceIn(
                sheet, sheet.Rows.Where(row => !IsData(row.Index)).Concat(sheet.SideRows), plan.Placeholders);
        }
    }

    private void ReplaceHeader(TablePlan table)
    {
        Worksheet sheet = book.SheetOf(table);
        Dictionary<int, string> names = new(table.NewHeader);
        book.Parts.RenameTableColumns(sheet.Part, table.HeaderRow, names);
        foreach ((int column, string name) in names)
        {
            book.Text.Set(sheet.CellAt(sheet.RowAt(table.HeaderRow), column), name);
        }
    }

    /// <summary>Table columns get new names from the data's header and from placeholders.</summary>
    private void RenameInFormulas()
    {
        foreach (XElement formula in book.Sheets.SelectMany(sheet => sheet.Root.Descendants()).ToArray())
        {
            if (formula is { Name.LocalName: "f" or "formula" or "formula1" or "formula2", HasElements: false })
            {
                formula.Change(book.Parts.RenameInFormula);
            }
        }
    }

    private void AddCalculatedColumns(TablePlan filled, PatternRow pattern)
    {
        foreach (ExcelTable table in book.Parts.TablesOn(book.SheetOf(filled).Part))
        {
            int offset = filled.PatternRow - (table.First.Row + table.HeaderRows);
            bool holdsPattern = offset >= 0 && filled.PatternRow <= table.Last.Row - table.TotalsRows;
            foreach ((int index, string? formula) in table.CalculatedFormulas.Index())
            {
                if (holdsPattern && formula is { Length: > 0 })
                {
                    string copied = A1Formula.Translate(book.Parts.RenameInFormula(formula), offset, 0);
                    pattern.Calculate(table.First.Column + index, copied);
                }
            }
        }
    }
}
