using System.Xml.Linq;
using Rowcast.Office.Docx;
using Rowcast.Templates.Engine;
using Rowcast.Writing.Office.Docx;

namespace Rowcast.Templates.Docx;

/// <summary>
/// Turns the sample row into two marked rows. The first record's keeps what a document may have only once, such as
/// bookmarks, comments and notes. The other is repeated, so it has none of that.
/// </summary>
internal sealed class PatternRow(WordTable table, TablePlan plan, Marks marks)
{
    private static readonly string[] Singular =
    [
        "bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd", "commentReference", "footnoteReference",
        "endnoteReference",
        "permStart", "permEnd", "moveFromRangeStart", "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd",
        "customXmlInsRangeStart",
        "customXmlInsRangeEnd", "customXmlDelRangeStart", "customXmlDelRangeEnd", "customXmlMoveFromRangeStart",
        "customXmlMoveFromRangeEnd",
        "customXmlMoveToRangeStart", "customXmlMoveToRangeEnd", "lastRenderedPageBreak",
    ];

    private static readonly string[] Revisions =
    [
        "del", "moveFrom", "cellIns", "cellDel", "cellMerge", "rPrChange", "pPrChange", "trPrChange", "tcPrChange",
        "tblPrChange", "tblPrExChange",
        "tblGridChange", "numberingChange",
    ];

    private static readonly XNamespace Vml = "urn:schemas-microsoft-com:vml";

    private readonly XElement _sample = table.Rows[plan.PatternRow];
    private WordEscaper? _escaper;

    /// <summary>The first that stays under the pattern.</summary>
    public int RowBelow => plan.Removed.Contains(plan.PatternRow + 1) ? plan.Removed.End : plan.PatternRow + 1;

    public WordTable Table => table;

    public TablePlan Plan => plan;

    /// <summary>The marked rows. When appending, there is only the repeated one.</summary>
    public XElement[] Records { get; private set; } = [];

    /// <summary>The data's column for each cell that takes one, by the cell's first column.</summary>
    public IReadOnlyDictionary<int, int> Places => plan.Columns;

    /// <summary>Takes from markup that is to be repeated the ids that Word hands out itself.</summary>
    public static void DropOptionalIds(XElement repeated)
    {
        repeated.DescendantsAndSelf().Attributes()
            .Where(attribute => attribute.Name.LocalName is "paraId" or "textId" or "anchorId" or "editId" or "spid")
            .Remove();
        repeated.DescendantsAndSelf().Where(element => element.Is("sdt"))
            .SelectMany(control => control.Settings("id", "dataBinding")).Remove();
    }

    public void RemoveRows()
    {
        // The copy of a text box for old readers would still show the sample.
        table.Element.Ancestors().Where(outer => outer.Name.LocalName == "Choice")
            .SelectMany(choice => choice.ElementsAfterSelf())
            .Remove();
        foreach (XElement row in table.Rows[plan.Removed.Start..plan.Removed.End])
        {
            UnitOf(row).ReplaceWith(row.All("bookmarkStart", "bookmarkEnd"));
        }
    }

    /// <summary>Puts the marked rows in the table.</summary>
    public void Mark(DrawingIds ids)
    {
        ReplaceHeader();
        WordText.Unbind(_sample.Ancestors());
        XElement first = UnitOf(_sample), copy = new(first);
        Fill(copy, isRepeated: true);
        MakeRepeatable(copy);
        MarkIds(copy, ids);
        marks.CheckEach(plan, new LengthCheck(otherRows: table.Rows.Length - (plan.KeepsPattern ? 0 : 1)));
        marks.PatternWithFirst(plan, first, copy);
        if (!plan.KeepsPattern)
        {
            Fill(first, isRepeated: false);
        }

        // What was merged with a cell that now holds data stands alone.
        foreach (WordCell? below in Places.Keys.Select(column => table.CellAt(RowBelow, column))
            .Where(cell => cell?.IsContinuation == true))
        {
            below!.VerticalMerge!.Set("val", "restart");
        }

        Records = plan.KeepsPattern ? [copy] : [first, copy];
    }

    private void ReplaceHeader()
    {
        foreach (WordCell cell in WordTable.CellsOf(table.Rows[plan.HeaderRow]))
        {
            if (plan.NewHeader.TryGetValue(cell.Column, out string? name))
            {
                WordText.Fill(cell.Element, name);
            }
        }
    }

    /// <summary>A row, or the item of a repeating section that holds just that row.</summary>
    private XElement UnitOf(XElement own) =>
        own.Parent?.Parent is { } control && control.Settings("repeatingSectionItem").Any()
        && control.All("tr").Count(row => row.Closest("tbl") == table.Element) == 1
            ? control
            : own;

    private EscapedValue ValueOf(int column)
    {
        string prefix = _sample.GetPrefixOfNamespace(_sample.Name.Namespace) is { } own ? own + ":" : "";
        return new EscapedValue(_escaper ??= new WordEscaper(prefix), plan.Data, column);
    }

    private void Fill(XElement unit, bool isRepeated)
    {
        // Tracked changes are accepted, as the records are nobody's edit.
        unit.All(Revisions).Remove();
        Array.ForEach(unit.All("ins", "moveTo"), insertion => insertion.Unwrap());

        // The row's note of its band is right for the sample alone, and readers work the bands out without it.
        XElement row = unit.DescendantsAndSelf().First(element => element.Is("tr"));
        row.Own("tblHeader", "cnfStyle").Remove();

        // An exact height would cut off longer text.
        if (row.Child("trPr")?.Child("trHeight") is { } height && height.Get("hRule") == "exact")
        {
            height.Set("hRule", "atLeast");
        }

        foreach (WordCell cell in WordTable.CellsOf(row))
        {
            if (Places.TryGetValue(cell.Column, out int column))
            {
                cell.VerticalMerge?.Remove();
                WordText.Fill(cell.Element, marks.For(ValueOf(column)));
            }
            else if (isRepeated && cell.VerticalMerge is { } merge
                && table.CellAt(RowBelow, cell.Column)?.IsContinuation == true)
            {
                // A cell that reaches below the sample reaches across all the records.
                merge.Set("val", null);
                cell.Element.ReplaceNodes(
                    cell.Element.Child("tcPr"),
                    new XElement(row.Name.Namespace + "p", cell.Element.Child("p")?.Child("pPr")));
            }
        }
    }

    private static void MakeRepeatable(XElement copy)
    {
        copy.All(Singular).Remove();
        DropOptionalIds(copy);
        copy.Descendants(Vml + "shapetype").Remove();
    }

    private void MarkIds(XElement copy, DrawingIds ids)
    {
        XElement[] drawings = [.. copy.Descendants().Where(DrawingIds.IsHolder)];
        XAttribute[] shapes = [.. copy.Descendants().Where(element => element.Name.Namespace == Vml).Attributes("id")];
        int count = drawings.Length + shapes.Length, next = 0;
        Array.ForEach(drawings, drawing => drawing.SetAttributeValue("id", NextId()));
        foreach (XAttribute id in shapes)
        {
            string renamed = $"{id.Value}_{NextId()}";
            copy.Descendants().Attributes("ShapeID").FirstOrDefault(link => link.Value == id.Value)?.Value = renamed;
            id.Value = renamed;
        }

        string NextId() => marks.For(ids.For(plan.Source, next++, count));
    }
}
