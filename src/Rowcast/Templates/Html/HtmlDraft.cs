using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Html;

/// <summary>
/// A web page as a browser parses it. Its tables are its <c>table</c> elements, and then those made of nested
/// <c>div</c> elements.
/// </summary>
internal sealed class HtmlDraft : TemplateDraft
{
    private readonly IHtmlDocument _page;
    private readonly (IElement Table, IElement[] Rows)[] _tables;

    public HtmlDraft(byte[] bytes, string file)
    {
        _page = PageParser.Parse(bytes, file);
        _tables =
        [
            .. _page.All.OfType<IHtmlTableElement>().Select(table => ((IElement)table, table.Rows.ToArray<IElement>())),
            .. _page.All.Where(IsDiv).Select(div => (div, Rows: div.Children.Where(IsDivRow).ToArray()))
                .Where(table => table.Rows.Length > 1),
        ];
    }

    public override string[] Extensions => [".html", ".htm"];

    public override IReadOnlyList<TemplateTable> Tables =>
        [.. _tables.Select(table => Describe(table.Table, table.Rows))];

    public override bool IsPackage => false;

    public override IEnumerable<string> Texts => [PageText.Of(_page)];

    /// <summary>
    /// Whether the bytes have markup and are not some other XML document, such as a flat OpenDocument file.
    /// </summary>
    public static bool CouldBe(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
            || (bytes.Contains((byte)'<') && !bytes.Contains((byte)0) && bytes.IndexOf("<office:document"u8) < 0);

    /// <summary>A page may hold any character, so its marks are made of a word that nobody can foresee.</summary>
    public override Marks CreateMarks() => new($"rowcast-{Guid.NewGuid():N}");

    public override void Enlarge(Room room)
    {
        (IElement table, IElement[] rows) = _tables[room.Table];
        bool isImprovised = IsDiv(table);
        if (room.Row == rows.Length)
        {
            IElement row = _page.CreateElement(isImprovised ? "div" : "tr");
            bool isInHead = rows[^1].ParentElement?.LocalName == "thead";
            (isInHead ? table.AppendChild(_page.CreateElement("tbody")) : rows[^1].Parent!).AppendChild(row);
            _tables[room.Table].Rows = rows = [.. rows, row];
        }

        bool isHeader = room.Row < rows.Length - 1 && rows[room.Row].Children.All(cell => cell.LocalName == "th");
        string cellName = isHeader ? "th" : "td";
        for (int cells = PageGrid.CellsOf(rows[room.Row]).Count(); cells < room.Cells; cells++)
        {
            rows[room.Row].AppendChild(_page.CreateElement(isImprovised ? "div" : cellName));
        }
    }

    public override CompiledPart[] Mark(FillPlan plan, Marks marks)
    {
        var grids = plan.Placed.ToDictionary(table => table.Source, table => PageGrid.Of(_tables[table.Table].Rows));
        foreach (TablePlan table in plan.Placed)
        {
            Array.ForEach(_tables[table.Table].Rows[table.Removed.Start..table.Removed.End], row => row.Remove());
        }

        // A new header comes after this, since it is not the template's own text.
        if (plan.Fields is { } fields)
        {
            MarkFields(plan, fields, marks);
        }

        PageText.Replace(_page, _ => plan.Placeholders);
        foreach (TablePlan table in plan.Placed)
        {
            PageRows.Mark(_tables[table.Table].Rows[table.PatternRow], grids[table.Source], table, marks);
        }

        DeclareUtf8();
        return [CompiledPart.Of("page", PageMarkup.Of(_page).TrimEnd() + "\n", marks)];
    }

    private void MarkFields(FillPlan plan, FieldSet fields, Marks marks)
    {
        var records = plan.Placed.SelectMany(table => table.RecordsAmong(_tables[table.Table].Rows)).ToDictionary();
        PageText.Replace(_page, element =>
        {
            IElement? row = element?.Ancestors<IElement>().FirstOrDefault(records.ContainsKey);
            SlotMaker make = PageText.HoldsOnlyText(element)
                ? (data, column) => new EscapedValue(XmlEscaper.Text, data, column)
                : (data, column) => new PageValue(data, column);
            return row is null ? fields.Marker(marks, null, make)
                : records[row] is int source ? fields.Marker(marks, source, make)
                : null;
        });
    }

    /// <summary>Whatever the template was in, the output is UTF-8, and must say so within its first kilobyte.</summary>
    private void DeclareUtf8()
    {
        foreach (IElement old in _page.GetElementsByTagName("meta").Where(DeclaresEncoding).ToArray())
        {
            old.Remove();
        }

        IElement declaration = _page.CreateElement("meta");
        declaration.SetAttribute("charset", "utf-8");
        _page.Head!.Prepend(declaration);

        static bool DeclaresEncoding(IElement meta) => meta.HasAttribute("charset")
            || "content-type".Equals(meta.GetAttribute("http-equiv"), StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsDiv(IElement element) => element.LocalName == "div";

    private static bool IsDivRow(IElement row) =>
        IsDiv(row) && row.Children.Any(IsDiv) && !row.Children.Any(cell => cell.Children.Any(IsDiv));

    private static TemplateTable Describe(IElement table, IElement[] rows)
    {
        PageCell[][] grid = PageGrid.Of(rows);
        TemplateRow[] listed = [.. grid.Select((cells, index) => new TemplateRow(index, [.. cells.Select(Describe)]))];
        return new TemplateTable(table.Id is { Length: > 0 } id ? [id] : [], listed, IsSheet: false)
        {
            IsImprovised = IsDiv(table),
            Merges = [.. grid.SelectMany(cells => cells).Where(cell => cell.IsMerged).Select(cell => cell.Area)],
            TotalRows =
                [.. rows.Index().Where(row => row.Item.ParentElement?.LocalName == "tfoot").Select(row => row.Index)],
        };
    }

    private static TemplateCell Describe(PageCell cell) =>
        new(cell.Area.Left, cell.Element.TextContent) { Extent = (cell.Area.Left, cell.Area.Right + 1) };
}
