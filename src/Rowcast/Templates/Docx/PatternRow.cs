using System.Xml.Linq;
using Rowcast.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>
/// Turns the sample row into two marked rows. The first record's keeps what a document may have only once, such as bookmarks, comments and
/// notes. The other is repeated, so it has none of that.
/// </summary>
internal sealed class PatternRow(WordTable table, FillPlan plan, WordSlots slots)
{
    private static readonly string[] Singular =
    [
        "bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd", "commentReference", "footnoteReference", "endnoteReference",
        "permStart", "permEnd", "moveFromRangeStart", "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd", "customXmlInsRangeStart",
        "customXmlInsRangeEnd", "customXmlDelRangeStart", "customXmlDelRangeEnd", "customXmlMoveFromRangeStart", "customXmlMoveFromRangeEnd",
        "customXmlMoveToRangeStart", "customXmlMoveToRangeEnd", "lastRenderedPageBreak",
    ];

    private static readonly string[] Revisions =
    [
        "del", "moveFrom", "cellIns", "cellDel", "cellMerge", "rPrChange", "pPrChange", "trPrChange", "tcPrChange", "tblPrChange", "tblPrExChange",
        "tblGridChange", "numberingChange",
    ];

    private readonly XElement _sample = table.Rows[plan.PatternRow];

    /// <summary>The data's column for each cell that takes one, by the cell's first column.</summary>
    public Dictionary<int, int> Places { get; } = Place(WordTable.CellsOf(table.Rows[plan.PatternRow]), plan);

    /// <summary>Puts the marked rows in the table, and returns them. When appending, there is only the repeated one.</summary>
    public XElement[] Mark()
    {
        WordText.Unbind(_sample.Ancestors());
        XElement first = _sample.Parent?.Parent is { } control && control.Settings("repeatingSectionItem").Any()
            && control.All("tr").Count(row => row.Closest("tbl") == table.Element) == 1 ? control : _sample;
        var copy = new XElement(first);
        Fill(copy, isRepeated: true);
        MakeRepeatable(copy);
        first.AddAfterSelf(Edge(), copy, Edge());
        if (plan.KeepsPattern)
        {
            first.AddAfterSelf(Edge());
        }
        else
        {
            first.AddBeforeSelf(Edge());
            Fill(first, isRepeated: false);
        }

        // What was merged with a cell that now holds data stands alone.
        foreach (WordCell? below in Places.Keys.Select(column => table.CellAt(plan.PatternRow + 1, column))
            .Where(cell => cell?.IsContinuation == true))
        {
            below!.VerticalMerge!.Set("val", "restart");
        }

        return plan.KeepsPattern ? [copy] : [first, copy];
    }

    /// <summary>A name goes to the cell that starts under it, or else to a free one that lies under it.</summary>
    private static Dictionary<int, int> Place(WordCell[] cells, FillPlan plan)
    {
        Dictionary<int, int> places = plan.Columns.Where(place => cells.Any(cell => cell.Column == place.Key)).ToDictionary();
        foreach ((int column, int data) in plan.Columns)
        {
            if (cells.FirstOrDefault(cell => cell.Column < column && column < cell.Column + cell.Span) is { } wide)
            {
                places.TryAdd(wide.Column, data);
            }
        }

        return places;
    }

    private string Edge() => slots.Mark(new WordSlot.Edge());

    private void Fill(XElement unit, bool isRepeated)
    {
        // Tracked changes are accepted, as the records are nobody's edit.
        unit.All(Revisions).Remove();
        Array.ForEach(unit.All("ins", "moveTo"), insertion => insertion.Unwrap());

        // The row's note of its band is right for the sample alone, and readers work the bands out without it.
        XElement row = unit.DescendantsAndSelf().First(element => element.Is("tr"));
        row.Own("tblHeader", "cnfStyle").Remove();
        foreach (WordCell cell in WordTable.CellsOf(row))
        {
            if (Places.TryGetValue(cell.Column, out int column))
            {
                cell.VerticalMerge?.Remove();
                WordText.Fill(cell.Element, slots.Mark(new WordSlot.Value(column)));
            }
            else if (isRepeated && cell.VerticalMerge is { } merge && table.CellAt(plan.PatternRow + 1, cell.Column)?.IsContinuation == true)
            {
                // A cell that reaches below the sample reaches across all the records.
                merge.Set("val", null);
                cell.Element.ReplaceNodes(cell.Element.Child("tcPr"), new XElement(row.Name.Namespace + "p", cell.Element.Child("p")?.Child("pPr")));
            }
        }
    }

    private void MakeRepeatable(XElement copy)
    {
        copy.All(Singular).Remove();
        copy.DescendantsAndSelf().Attributes()
            .Where(attribute => attribute.Name.LocalName is "paraId" or "textId" or "anchorId" or "editId" or "spid").Remove();

        // Word gives an id to a control that has none.
        copy.DescendantsAndSelf().Where(element => element.Is("sdt")).SelectMany(control => control.Settings("id", "dataBinding")).Remove();
        foreach (XElement drawing in copy.Descendants().Where(element => element.Name.LocalName == "docPr"))
        {
            drawing.SetAttributeValue("id", slots.MarkId());
        }

        XNamespace vml = "urn:schemas-microsoft-com:vml";
        copy.Descendants(vml + "shapetype").Remove();
        foreach (XAttribute id in copy.Descendants().Where(element => element.Name.Namespace == vml).Attributes("id"))
        {
            string renamed = $"{id.Value}_{slots.MarkId()}";
            copy.Descendants().Attributes("ShapeID").FirstOrDefault(link => link.Value == id.Value)?.Value = renamed;
            id.Value = renamed;
        }
    }
}
