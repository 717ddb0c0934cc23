using System.Globalization;
using System.Xml.Linq;
using Rowcast.Office.Addresses;
using Rowcast.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>A cell, with the first of the grid's columns that it covers and how many it covers.</summary>
internal sealed record WordCell(XElement Element, int Column, int Span)
{
    public XElement? VerticalMerge => Element.Child("tcPr")?.Child("vMerge");

    /// <summary>Whether it is the lower part of the cell above it.</summary>
    public bool IsContinuation => VerticalMerge is { } merge && merge.Get() != "restart";
}

/// <summary>
/// A table of a template, in the part with this name. Its rows and cells may be wrapped in content controls.
/// </summary>
internal sealed class WordTable(string part, XElement element)
{
    public string Part => part;

    public XElement Element => element;

    /// <summary>As the template has them.</summary>
    public XElement[] Rows { get; } = element.Own("tr");

    public static WordCell[] CellsOf(XElement row)
    {
        List<WordCell> cells = [];
        int column = Count(row.Child("trPr")?.Child("gridBefore"), least: 0);
        foreach (XElement cell in row.Own("tc"))
        {
            int span = Count(cell.Child("tcPr")?.Child("gridSpan"), least: 1);
            if (cells.Count > 0 && cell.Child("tcPr")?.Child("hMerge") is { } merge && merge.Get() != "restart")
            {
                cells[^1] = cells[^1] with { Span = cells[^1].Span + span };
            }
            else
            {
                cells.Add(new WordCell(cell, column, span));
            }

            column += span;
        }

        return [.. cells];
    }

    /// <summary>The cell that starts at a column of a row, if there are such a row and cell.</summary>
    public WordCell? CellAt(int row, int column) =>
        Rows.ElementAtOrDefault(row) is { } found ? CellsOf(found).FirstOrDefault(cell => cell.Column == column) : null;

    public TemplateTable Describe()
    {
        List<TemplateCell[]> rows = [];
        double[] edges = GridEdges.Of((element.Child("tblGrid")?.Own("gridCol") ?? []).Select(WordGrid.WidthOf));
        foreach (XElement row in Rows)
        {
            rows.Add(
            [
                .. CellsOf(row).Select(cell => Describe(cell, row, rows.LastOrDefault() ?? []) with
                {
                    Extent = GridEdges.ExtentOf(edges, cell.Column, cell.Span),
                }),
            ]);
        }

        return new TemplateTable(
            [.. Names().OfType<string>()],
            [.. rows.Select((cells, index) => new TemplateRow(index, cells))],
            IsSheet: false)
        {
            Part = part,
            Merges = [.. Merges()],
            TotalRows = [.. Enumerable.Range(0, rows.Count)
                .Where(
                    row => rows[row].Any(
                        cell => cell.Formula?.Contains("ABOVE", StringComparison.OrdinalIgnoreCase) == true))],
        };
    }

    /// <summary>
    /// In a header of two rows, a name that is merged down counts for the lower row, since the pattern follows that.
    /// </summary>
    private static TemplateCell Describe(WordCell cell, XElement row, TemplateCell[] above)
    {
        if (cell.IsContinuation && Array.FindIndex(above, upper => upper.Column == cell.Column) is >= 0 and int index)
        {
            TemplateCell upper = above[index];
            above[index] = row.Child("trPr")?.Child("tblHeader") is null ? upper : upper with { Text = "" };
            return upper;
        }

        string? formula = WordField.In(cell.Element)
            .FirstOrDefault(field => field.IsFormula && field.Start.Closest("tc") == cell.Element)?.Code;
        return new TemplateCell(cell.Column, string.Join(' ', cell.Element.Own("p").Select(WordText.Of)), formula);
    }

    private IEnumerable<Area> Merges() =>
        from row in Rows.Index()
        from cell in CellsOf(row.Item)
        where !cell.IsContinuation && (cell.Span > 1 || cell.VerticalMerge is not null)
        let below = Enumerable.Range(row.Index + 1, Rows.Length)
            .TakeWhile(index => CellAt(index, cell.Column)?.IsContinuation == true).Count()
        select new Area(row.Index, cell.Column, row.Index + below, cell.Column + cell.Span - 1);

    private static int Count(XElement? setting, int least) =>
        int.TryParse(setting?.Get(), CultureInfo.InvariantCulture, out int count)
            ? Math.Clamp(count, least, short.MaxValue)
            : least;

    /// <summary>
    /// Its title, a caption beside it, the bookmarks in it or at its start, and the content controls around it.
    /// </summary>
    private IEnumerable<string?> Names()
    {
        XElement[] before = [.. element.ElementsBeforeSelf().Reverse()];
        XElement?[] beside =
        [
            before.FirstOrDefault(other => !other.Is("bookmarkStart")),
            element.ElementsAfterSelf().FirstOrDefault(other => !other.Is("bookmarkEnd")),
        ];
        return
        [
            element.Child("tblPr")?.Child("tblCaption")?.Get(),
            .. before.TakeWhile(other => other.Is("bookmarkStart")).Concat(element.Own("bookmarkStart"))
                .Select(mark => mark.Get("name")).Where(name => name is not ['_', ..]),
            .. element.Ancestors().Where(outer => outer.Is("sdt"))
                .SelectMany(control => control.Settings("alias", "tag")).Select(name => name.Get()),
            .. beside.OfType<XElement>().Where(other => other.Is("p") && IsCaption(other)).Take(1).Select(WordText.Of)
                .SelectMany(caption => new[] { caption.Trim(), caption[(caption.IndexOf(':') + 1)..].Trim() })
                .Distinct(),
        ];

        static bool IsCaption(XElement paragraph) =>
            paragraph.Child("pPr")?.Child("pStyle")?.Get() == "Caption"
                || WordField.In(paragraph).Any(field => field.Kind == "SEQ");
    }
}
