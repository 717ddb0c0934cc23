using System.Xml.Linq;
using Rowcast.Office.Docx;
using Rowcast.Templates.Formulas;
using Rowcast.Values;

namespace Rowcast.Templates.Docx;

/// <summary>Sees to it that no field still shows what it worked out from the sample row.</summary>
/// <param name="table">The filled table.</param>
/// <param name="records">Its marked rows.</param>
/// <param name="plan">What is done to it.</param>
/// <param name="slots">Takes the formulas whose references move, and the totals.</param>
internal sealed class StaleFields(WordTable table, XElement[] records, FillPlan plan, WordSlots slots)
{
    /// <summary>Returns the codes of the fields that are left empty.</summary>
    public IEnumerable<string> Refresh(XElement[] parts, IReadOnlyDictionary<int, int> places, ColumnTypes types)
    {
        List<string> emptied = [];
        HashSet<string> changing = new(parts.SelectMany(ChangingBookmarks), StringComparer.OrdinalIgnoreCase);
        HashSet<string> ofTable = new(table.Element.All("bookmarkStart").Select(mark => mark.Get("name") ?? ""), StringComparer.OrdinalIgnoreCase);
        foreach (WordField field in parts.SelectMany(WordField.In).ToArray())
        {
            bool isInTable = field.Start.Closest("tbl") == table.Element, isInRecord = field.Start.Ancestors().Any(records.Contains);
            bool namesBookmark = field.Words.Any(word => changing.Contains(word) || (field.IsFormula && ofTable.Contains(word)));
            if (isInTable && TotalOf(field, places, types) is { } total)
            {
                field.SetResult(slots.Mark(new WordSlot.Total(total)));
                field.Start.Set("dirty", slots.Mark(new WordSlot.TotalIsUnknown(total)));
            }
            else if ((field.IsFormula && (isInTable || isInRecord || namesBookmark || field.IsComposed))
                || (field.Kind == "SEQ" && isInRecord) || (field.Kind == "REF" && namesBookmark))
            {
                emptied.Add(field.Code);
                field.SetResult("");
                field.MarkOutOfDate();
                if (field.IsFormula && isInTable && !field.IsComposed)
                {
                    MoveReferences(field, isInRecord ? FormulaRole.PatternCell : FormulaRole.Cell);
                }
            }
            else if (field.Kind is "TOC" or "PAGEREF")
            {
                field.MarkOutOfDate();
            }
        }

        return emptied.Distinct();
    }

    /// <summary>The names of the bookmarks that hold a formula or a record, or lie in a record.</summary>
    private IEnumerable<string> ChangingBookmarks(XElement part)
    {
        HashSet<XElement> changes = [.. records, .. WordField.In(part).Where(field => field.IsFormula).Select(field => field.Start)];
        Dictionary<string, string> open = [];
        foreach (XElement element in part.Descendants())
        {
            if (element.Is("bookmarkStart") && element.Get("name") is { } name)
            {
                open[element.Get("id") ?? ""] = name;
                if (element.Ancestors().Any(records.Contains))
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

    /// <summary>Only for a sum that has nothing but the records between it and the header.</summary>
    private ColumnTotal? TotalOf(WordField field, IReadOnlyDictionary<int, int> places, ColumnTypes types)
    {
        if (plan.KeepsPattern || field.Start.Closest("tr") is not { } row || row != table.Rows.ElementAtOrDefault(plan.PatternRow + 1))
        {
            return null;
        }

        WordCell? cell = WordTable.CellsOf(row).FirstOrDefault(cell => cell.Element == field.Start.Closest("tc"));
        return cell is not null && cell.Span == table.CellAt(plan.PatternRow, cell.Column)?.Span && places.TryGetValue(cell.Column, out int column)
            ? ColumnTotal.For(field.Code, column, types[column].Type == ColumnType.Number ? types[column] : null)
            : null;
    }

    /// <summary>Word names cells as a spreadsheet does, in either case. The switches after the formula are not part of it.</summary>
    private void MoveReferences(WordField field, FormulaRole role)
    {
        string code = field.Code;
        int end = code.IndexOf('\\') is >= 0 and int switches ? switches : code.Length;
        var insertion = new RowInsertion("", plan.PatternRow, plan.DropsFirstRow);
        var moved = MovedFormula.Compile(code[1..end].ToUpperInvariant(), FormulaSyntax.A1, role, "", insertion);
        field.SetCode($"={slots.Mark(new WordSlot.Formula(moved))}{code[end..]}");
    }
}
