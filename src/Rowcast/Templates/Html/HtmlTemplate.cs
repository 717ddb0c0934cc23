using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Rowcast.Writing;

namespace Rowcast.Templates.Html;

/// <summary>A web page as a browser parses it. Its tables are its <c>table</c> elements, and then those made of nested <c>div</c> elements.</summary>
internal sealed class HtmlTemplate : Template
{
    private readonly IHtmlDocument _page;
    private readonly (IElement Table, IElement[] Rows)[] _tables;

    public HtmlTemplate(byte[] bytes, string file, bool onlyDivs)
        : base(file)
    {
        _page = PageParser.Parse(bytes, file);
        _tables =
        [
            .. _page.All.OfType<IHtmlTableElement>().Where(_ => !onlyDivs).Select(table => ((IElement)table, table.Rows.ToArray<IElement>())),
            .. _page.All.Where(IsDiv).Select(div => (div, Rows: div.Children.Where(IsDivRow).ToArray())).Where(table => table.Rows.Length > 1),
        ];
        Tables = [.. _tables.Select(table => Describe(table.Table, table.Rows))];
    }

    public override string[] Extensions => [".html", ".htm"];

    public override IReadOnlyList<TemplateTable> Tables { get; }

    /// <summary>Whether the bytes have markup and are not some other XML document, such as a flat OpenDocument file.</summary>
    public static bool CouldBe(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
            || (bytes.Contains((byte)'<') && !bytes.Contains((byte)0) && bytes.IndexOf("<office:document"u8) < 0);

    /// <summary>A row's cells, each with the first column that it covers.</summary>
    public static IEnumerable<(int Column, IElement Cell)> CellsOf(IElement row)
    {
        int column = 0;
        foreach (IElement cell in row.Children.Where(child => child is IHtmlTableCellElement || IsDiv(child)))
        {
            yield return (column, cell);
            column += cell is IHtmlTableCellElement spanning ? Math.Clamp(spanning.ColumnSpan, 1, 1000) : 1;
        }
    }

    public override string? PartOf(int table) => null;

    public override DocumentWriter CreateWriter(FillPlan plan, WriterContext context) =>
        new HtmlTemplateWriter(_page, _tables[plan.Table].Rows, plan, context);

    private static bool IsDiv(IElement element) => element.LocalName == "div";

    private static bool IsDivRow(IElement row) => IsDiv(row) && row.Children.Any(IsDiv) && !row.Children.Any(cell => cell.Children.Any(IsDiv));

    private static TemplateTable Describe(IElement table, IElement[] rows) => new(
        table.Id is { Length: > 0 } id ? [id] : [],
        [.. rows.Select(
            (row, index) => new TemplateRow(index, [.. CellsOf(row).Select(cell => new TemplateCell(cell.Column, cell.Cell.TextContent))]))],
        IsSheet: false)
    {
        TotalRows = [.. Enumerable.Range(0, rows.Length).Where(index => rows[index].ParentElement?.LocalName == "tfoot")],
    };
}
