using AngleSharp.Dom;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Html;

namespace Rowcast.Templates.Html;

/// <summary>Marks the header and the pattern row of one of a page's tables.</summary>
internal static class PageRows
{
    public static void Mark(IElement[] rows, TablePlan plan, Marks marks)
    {
        foreach ((int column, IElement cell) in HtmlDraft.CellsOf(rows[plan.HeaderRow]))
        {
            if (plan.NewHeader.TryGetValue(column, out string? name))
            {
                PageText.Fill(cell, name);
            }
        }

        IElement pattern = rows[plan.PatternRow];
        IDocument page = pattern.Owner!;
        (string start, string end) = marks.Pattern(plan);
        pattern.After(page.CreateTextNode(start), MarkedCopy(pattern, plan, marks), page.CreateTextNode($"\n{end}"));
        if (!plan.KeepsPattern)
        {
            pattern.Remove();
        }
    }

    private static IElement MarkedCopy(IElement pattern, TablePlan plan, Marks marks)
    {
        var copy = (IElement)pattern.Clone();
        foreach (IElement element in copy.Descendants<IElement>().Append(copy))
        {
            // An id must be unique, and a cell that reached into the next row would push the next copy's cells aside.
            element.RemoveAttribute("id");
            element.RemoveAttribute("rowspan");
        }

        foreach ((int place, IElement cell) in HtmlDraft.CellsOf(copy))
        {
            if (plan.Columns.TryGetValue(place, out int column))
            {
                PageText.Fill(cell, marks.For(new ValueSlot(column, plan.Data.Table.NameOf(column))));
            }
        }

        return copy;
    }

    private sealed class ValueSlot(int column, string name) : Slot
    {
        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            Cell cell = copy.Record[column];
            bool keepsSpaces = HasSpacesThatCollapse(cell);
            output.Write(keepsSpaces ? "<span style=\"white-space:pre-wrap\">"u8 : []);
            if (!HtmlEscaper.Text.Write(cell, output))
            {
                HtmlEscaper.WarnOfReplacement(copy.Record, name);
            }

            output.Write(keepsSpaces ? "</span>"u8 : []);
        }

        private static bool HasSpacesThatCollapse(ReadOnlySpan<byte> text) =>
            text is [(byte)' ', ..] or [.., (byte)' ']
            || text.ContainsAny((byte)'\n', (byte)'\t')
            || text.IndexOf("  "u8) >= 0;
    }
}
