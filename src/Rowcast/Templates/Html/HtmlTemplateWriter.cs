using System.Globalization;
using AngleSharp.Dom;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Html;

namespace Rowcast.Templates.Html;

/// <summary>Fills an <see cref="HtmlTemplate"/>. The page is written out once with marks in it, and cut at them into bytes and slots.</summary>
internal sealed class HtmlTemplateWriter : TextDocumentWriter
{
    private const int RowEdge = -1;

    private readonly string _head;
    private readonly string _tail;
    private readonly (Literal Before, int Column)[] _slots;
    private readonly Literal _rowEnd;
    private readonly bool _keepsPattern;

    public HtmlTemplateWriter(IDocument page, IElement[] rows, FillPlan plan, WriterContext context)
        : base(context)
    {
        _keepsPattern = plan.KeepsPattern;
        if (plan.DropsFirstRow)
        {
            rows[0].Remove();
        }

        PageText.ReplacePlaceholders(page, plan.Placeholders);
        foreach ((int column, IElement cell) in HtmlTemplate.CellsOf(rows[plan.HeaderRow]).Where(cell => plan.NewHeader.ContainsKey(cell.Column)))
        {
            PageText.Fill(cell, plan.NewHeader[column]);
        }

        DeclareUtf8(page);
        string bracket = $"rowcast-{Guid.NewGuid():N}";
        MarkPattern(rows[plan.PatternRow], plan, slot => string.Create(CultureInfo.InvariantCulture, $"{bracket}{slot}{bracket}"));

        // The head, an edge, then text and columns by turns, an edge, and the tail.
        string[] pieces = PageMarkup.Of(page).Split(bracket);
        (_head, _tail, _rowEnd) = (pieces[0], pieces[^1].TrimEnd() + "\n", new Literal(pieces[^3] + "\n"));
        _slots = [.. pieces[2..^3].Chunk(2).Select(pair => (new Literal(pair[0]), int.Parse(pair[1], CultureInfo.InvariantCulture)))];
    }

    protected override void WriteHead(OutputBuffer output) => output.Write(_head);

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        foreach ((Literal before, int column) in _slots)
        {
            output.Write(before);
            Cell cell = row[column];
            bool keepsSpaces = HasSpacesThatCollapse(cell);
            output.Write(keepsSpaces ? "<span style=\"white-space:pre-wrap\">"u8 : []);
            if (!HtmlEscaper.Text.Write(cell, output))
            {
                HtmlEscaper.WarnOfReplacement(row, Table.NameOf(column));
            }

            output.Write(keepsSpaces ? "</span>"u8 : []);
        }

        output.Write(_rowEnd);
    }

    protected override void WriteTail(long rows, OutputBuffer output)
    {
        if (rows == 0 && !_keepsPattern)
        {
            Array.ForEach(_slots, slot => output.Write(slot.Before));
            output.Write(_rowEnd);
        }

        output.Write(_tail);
    }

    private static bool HasSpacesThatCollapse(ReadOnlySpan<byte> text) =>
        text is [(byte)' ', ..] or [.., (byte)' '] || text.ContainsAny((byte)'\n', (byte)'\t') || text.IndexOf("  "u8) >= 0;

    private static void MarkPattern(IElement pattern, FillPlan plan, Func<int, string> mark)
    {
        var copy = (IElement)pattern.Clone();
        foreach (IElement element in copy.Descendants<IElement>().Append(copy))
        {
            // An id must be unique, and a cell that reached into the next row would push the next copy's cells aside.
            element.RemoveAttribute("id");
            element.RemoveAttribute("rowspan");
        }

        foreach ((int column, IElement cell) in HtmlTemplate.CellsOf(copy).Where(cell => plan.Columns.ContainsKey(cell.Column)))
        {
            PageText.Fill(cell, mark(plan.Columns[column]));
        }

        pattern.After(pattern.Owner!.CreateTextNode(mark(RowEdge)), copy, pattern.Owner.CreateTextNode(mark(RowEdge)));
        if (!plan.KeepsPattern)
        {
            pattern.Remove();
        }
    }

    /// <summary>Whatever the template was in, the output is UTF-8, and must say so within its first kilobyte.</summary>
    private static void DeclareUtf8(IDocument page)
    {
        foreach (IElement old in page.GetElementsByTagName("meta").Where(IsEncodingDeclaration).ToArray())
        {
            old.Remove();
        }

        IElement declaration = page.CreateElement("meta");
        declaration.SetAttribute("charset", "utf-8");
        page.Head!.Prepend(declaration);

        static bool IsEncodingDeclaration(IElement meta) =>
            meta.HasAttribute("charset") || "content-type".Equals(meta.GetAttribute("http-equiv"), StringComparison.OrdinalIgnoreCase);
    }
}
