using System.Xml.Linq;
using Rowcast.Office.Docx;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Values;

namespace Rowcast.Templates.Docx;

/// <summary>Sees to it that no field still shows what it worked out from the sample row.</summary>
/// <param name="patterns">They have been marked.</param>
/// <param name="marks">Takes the references that move, and the totals.</param>
internal sealed class StaleFields(PatternRow[] patterns, Marks marks)
{
    private readonly HashSet<XElement> _records = [.. patterns.SelectMany(pattern => pattern.Records)];

    /// <summary>Returns the codes of the fields that are left empty.</summary>
    public IEnumerable<string> Refresh(XElement[] parts)
    {
        List<string> emptied = [];
        var changing = parts.SelectMany(ChangingBookmarks).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var ofTables = patterns.SelectMany(pattern => pattern.Table.Element.All("bookmarkStart"))
            .Select(mark => mark.Get("name") ?? "")
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (WordField field in parts.SelectMany(WordField.In).ToArray())
        {
            PatternRow? own = Array.Find(patterns, pattern => pattern.Table.Element == field.Start.Closest("tbl"));
            bool isInRecord = field.Start.Ancestors().Any(_records.Contains);
            bool namesChange = field.Words.Any(changing.Contains);
            bool isStale = field.Kind switch
            {
                "=" => own is not null || isInRecord || namesChange || field.IsComposed
                    || field.Words.Any(ofTables.Contains),
                "SEQ" => isInRecord,
                "REF" => namesChange,
                _ => false,
            };
            if (own is not null && TryMarkTotal(field, own))
            {
                continue;
            }

            if (isStale)
            {
                emptied.Add(field.Code);
                Empty(field, own, isInRecord);
            }
            else if (field.Kind is "TOC" or "PAGEREF")
            {
                field.MarkOutOfDate();
            }
        }

        return emptied.Distinct();
    }

    /// <summary>Only for a field that has nothing but the records between it and the header.</summary>
    private static int? ColumnAbove(WordField field, PatternRow pattern)
    {
        (WordTable table, TablePlan plan) = (pattern.Table, pattern.Plan);
        if (plan.KeepsPattern || field.Start.Closest("tr") is not { } row
            || row != table.Rows.ElementAtOrDefault(pattern.RowBelow))
        {
            return null;
        }

        WordCell? cell = WordTable.CellsOf(row).FirstOrDefault(cell => cell.Element == field.Start.Closest("tc"));
        bool isAligned = cell is not null && cell.Span == table.CellAt(plan.PatternRow, cell.Column)?.Span;
        return isAligned && pattern.Places.TryGetValue(cell!.Column, out int column) ? column : null;
    }

    /// <summary>The names of the bookmarks that hold a formula or a record, or lie in a record.</summary>
    private IEnumerable<string> ChangingBookmarks(XElement part)
    {
        HashSet<XElement> changes =
            [.. _records, .. WordField.In(part).Where(field => field.IsFormula).Select(field => field.Start)];
        Dictionary<string, string> open = [];
        foreach (XElement element in part.Descendants())
        {
            if (element.Is("bookmarkStart") && element.Get("name") is { } name)
            {
                open[element.Get("id") ?? ""] = name;
                if (element.Ancestors().Any(_records.Contains))
                {
                    yield return name;
                }
            }
            else if (element.Is("bookmarkEnd"))
            {
                open.Remove(element.Get("id") ?? "");
            }
            else if (changes.Contains(element))
            {
                foreach (string around in open.Values)
                {
                    yield return around;
                }
            }
        }
    }

    private bool TryMarkTotal(WordField field, PatternRow pattern)
    {
        if (ColumnAbove(field, pattern) is not int column)
        {
            return false;
        }

        ValueReader reader = pattern.Plan.Data.Types[column];
        if (ColumnTotal.For(field.Code, column, reader.Type == ColumnType.Number ? reader : null) is not { } start)
        {
            return false;
        }

        int tally = marks.Tally(pattern.Plan, start);
        field.SetResult(marks.For(new TotalSlot(tally, total => total.Text)));
        field.Start.Set("dirty", marks.For(new TotalSlot(tally, total => total.IsKnown ? "false" : "true")));
        return true;
    }

    private void Empty(WordField field, PatternRow? own, bool isInRecord)
    {
        field.SetResult("");
        field.MarkOutOfDate();
        if (own is null || !field.IsFormula || field.IsComposed)
        {
            return;
        }

        // Word names cells as a spreadsheet does, in either case. The switches after the formula are not part of it.
        string code = field.Code;
        int end = code.IndexOf('\\') is >= 0 and int switches ? switches : code.Length;
        RowChange change = own.Plan.ChangeTo();
        FormulaPlace place = isInRecord ? FormulaPlace.In(change) : new FormulaPlace(FormulaRole.Cell, change.Sheet);
        var mover = new FormulaMover(new BookMoves(change), marks);
        field.SetCode($"={mover.Move(code[1..end].ToUpperInvariant(), FormulaSyntax.A1, place)}{code[end..]}");
    }
}
