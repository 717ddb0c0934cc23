using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odf;
using Rowcast.Writing.Office.Ods;

namespace Rowcast.Templates.Ods;

/// <summary>Changes a spreadsheet as a plan says, and marks each place that depends on the data.</summary>
internal sealed class OdsMarker(OdsDraft book, FillPlan plan, Marks marks)
{
    private readonly XDocument? _styles =
        book.Package.Has(OdfPackage.Styles) ? book.Package.Xml(OdfPackage.Styles) : null;

    private readonly BookMoves _moves = new(
        [.. plan.Tables.Select(
            table => table.ChangeTo(table.IsPlaced ? OdfTable.NameOf(book.Sheets[table.Table]) : ""))]);

    private string File => book.Package.File;

    /// <summary>Rows are split and counted before any is marked, since a mark in a count of rows spoils that.</summary>
    public void MarkAll()
    {
        var styles = new CellStyles(book.Content, _styles);
        PatternRow[] patterns = [.. plan.Placed.Select(table => Prepare(table, styles))];
        OdsFields? fields = plan.Fields is null ? null : new OdsFields(book, plan.Fields, marks);
        fields?.EmptyCells(styles);
        Array.ForEach(patterns, pattern => pattern.SettleMerges(File));
        OdsArrays.RequireWhole(book, plan);
        Array.ForEach(patterns, pattern => pattern.ClearSample());
        var results = new OdsResults(book, plan, _moves, styles);
        results.DropPlaceholders();
        ReplacePlaceholders(fields);
        foreach (PatternRow pattern in patterns)
        {
            FilledSheet.ReplaceHeader(pattern.Sheet, pattern.Plan);
        }

        var references = new OdsReferences(_moves, marks);
        Array.ForEach(patterns, pattern => pattern.MakeCopy(references, results));
        results.AddSheets();
        Sparklines[] sparklines = [.. patterns.Select(pattern => new Sparklines(pattern.Sheet, pattern.Change))];
        OdsCharts.Update(book, references, plan.Placeholders, new LocalTables(results.Book, marks));
        MoveReferences(references, patterns);
        results.Mark(marks);
        fields?.MarkCells();
        Array.ForEach(sparklines, lines => lines.PutBack(references, marks, File));
        Sparklines.RemoveLost(book.Content);
        foreach (IGrouping<XElement, PatternRow> filled in patterns.GroupBy(pattern => pattern.Sheet))
        {
            MoveRows(filled.Key, [.. filled]);
        }
    }

    private PatternRow Prepare(TablePlan table, CellStyles styles)
    {
        SheetRoom.Require(table, File);
        XElement sheet = book.Sheets[table.Table];
        return new PatternRow(sheet, table, _moves.On(OdfTable.NameOf(sheet)), styles, plan.Fields);
    }

    private void ReplacePlaceholders(OdsFields? fields)
    {
        foreach (XDocument part in ((XDocument?[])[book.Content, _styles]).OfType<XDocument>())
        {
            fields?.MarkTexts(part);
            OdfEditing.ReplacePlaceholders(part, plan.Placeholders, breaksParagraphs: true);
        }
    }

    private void MoveReferences(OdsReferences references, PatternRow[] patterns)
    {
        references.MoveContent(book, patterns);
        if (_styles is not null)
        {
            references.Move(_styles.Root!);
        }

        if (book.Sheets[0].Parent!.Elements(OdfNames.Table + "data-pilot-tables").Any(pivots => pivots.HasElements))
        {
            plan.Log.Warn(
                "stale-pivot",
                "a pivot table shows the template's figures until it is refreshed; refresh it after opening the report",
                File);
        }
    }

    private void MoveRows(XElement sheet, PatternRow[] patterns)
    {
        RowMoves rows = _moves.On(OdfTable.NameOf(sheet));
        PageShapes.Move(sheet, rows, marks);
        if (rows.RemovesAny && book.Package.Has(OdsSettings.Name))
        {
            FilledSheet.RaiseFrozenRows(book.Package.Xml(OdsSettings.Name), OdfTable.NameOf(sheet), rows);
        }

        int lastRow = FilledSheet.RemoveAndShorten(sheet, rows, marks);
        foreach (PatternRow pattern in patterns)
        {
            marks.CheckEach(pattern.Plan, new SheetRoom(pattern.Plan, rows, lastRow, File));
            pattern.Mark(marks);
        }
    }
}
