using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>A row compiled into bytes and slots, for its values and its formulas. It never changes, so threads share it.</summary>
internal sealed class PatternRow
{
    private const int Edge = 0, EndOfCell = 1, FirstSlot = 2;

    /// <summary>Holds the mark for a value's attributes, and is cut out again.</summary>
    private const string Carrier = "slot";

    private readonly Slot[] _slots;
    private readonly Literal _end;

    /// <summary>Compiles a copy of a row of <paramref name="content"/>. Without <paramref name="compile"/>, its formulas stay as they are.</summary>
    public PatternRow(XDocument content, XElement model, List<DataCell> data, Func<string, (string Prefix, MovedFormula Formula)>? compile = null)
    {
        var row = new XElement(model);
        List<Slot> marked = [];
        Dictionary<int, XElement> cells = SheetGrid.CellsAt(row, data.Select(place => place.Column));
        foreach (DataCell place in data)
        {
            XElement cell = cells[place.Column];
            cell.Attribute(Carrier)?.Remove();
            cell.Add(new XAttribute(Carrier, XmlSlots.Mark(FirstSlot + marked.Count)), XmlSlots.Mark(EndOfCell));
            marked.Add(new Slot { Values = place.Values });
        }

        foreach (XAttribute text in row.Elements().Attributes(OdfTable.Formula).Where(_ => compile is not null))
        {
            (string prefix, MovedFormula formula) = compile!(text.Value);
            text.Value = prefix + XmlSlots.Mark(FirstSlot + marked.Count);
            marked.Add(new Slot { Formula = formula });
        }

        IEnumerable<XAttribute> prefixes = content.Root!.Attributes().Where(attribute => attribute.IsNamespaceDeclaration);
        (string Text, int Slot)[] pieces = XmlSlots.Split(
            new XDocument(new XElement(content.Root.Name, prefixes, XmlSlots.Mark(Edge), row, XmlSlots.Mark(Edge))));
        (_slots, _end) = Assemble(pieces, marked);
    }

    public bool NeedsRowCount => _slots.Any(slot => slot.Formula?.NeedsRowCount == true);

    /// <summary>Leaves of the cells for data only their formatting, notes and shapes.</summary>
    public static void Clear(XElement row, List<DataCell> data)
    {
        // The copies of a hidden row would all be hidden.
        row.SetAttributeValue(OdfNames.Table + "visibility", null);
        Dictionary<int, XElement> cells = SheetGrid.CellsAt(row, data.Select(place => place.Column));
        foreach (DataCell place in data)
        {
            XElement cell = cells[place.Column];
            SheetGrid.Empty(cell);
            cell.Name = OdfTable.Cell;
            cell.Attributes().Where(own => own.Name == OdfTable.Formula || own.Name == StoredResults.MatrixRows
                || own.Name == StoredResults.MatrixColumns).Remove();
            cell.SetAttributeValue(OdfTable.StyleName, place.NewStyle ?? (string?)cell.Attribute(OdfTable.StyleName));
        }
    }

    /// <summary>
    /// The row as it is repeated: without notes, shapes and ids, which must be unique, and without the cells at its end that say nothing.
    /// </summary>
    public static XElement Repeatable(XElement sheet, XElement pattern, List<DataCell> data)
    {
        var row = new XElement(pattern);
        row.Elements().Elements().Where(child => !OdfParagraphs.IsParagraph(child)).Remove();
        row.DescendantsAndSelf().Attributes(XNamespace.Xml + "id").Remove();
        Clear(row, data);
        Run last = SheetGrid.Cells(row).LastOrDefault();
        if (last.Start > data.Select(cell => cell.Column).DefaultIfEmpty().Max() && SheetGrid.IsBlank(last.Element)
            && last.Element.Attributes().All(attribute => attribute.Name == OdfTable.ColumnsRepeated)
            && SheetGrid.Columns(sheet).Where(column => column.Overlaps(last.Start, last.End)).Select(column => column.Element).Append(row)
                .All(styled => (string?)styled.Attribute(CellStyles.DefaultStyleName) is null or "Default"))
        {
            last.Element.Remove();
        }

        return row;
    }

    /// <summary>Writes the row that is <paramref name="copy"/> rows below the pattern's place, of <paramref name="rows"/> in all.</summary>
    public void Write(in Row row, long rows, long copy, OutputBuffer output)
    {
        foreach (ref readonly Slot slot in _slots.AsSpan())
        {
            output.Write(slot.Before);
            if (slot.Values is null)
            {
                slot.Formula!.Write(rows, copy, output);
            }
            else if (slot.Attachments is null)
            {
                slot.Values.Write(row, output);
            }
            else
            {
                WriteWithAttachments(slot, row, output);
            }
        }

        output.Write(_end);
    }

    /// <summary>Values write a whole cell, and notes and shapes must come first in it. Only the first row has any.</summary>
    private static void WriteWithAttachments(in Slot slot, in Row row, OutputBuffer output)
    {
        var cell = new OutputBuffer();
        slot.Values!.Write(row, cell);
        int close = cell.Written.IndexOf((byte)'>');
        bool isEmpty = close == cell.Length - 1;
        output.Write(cell.Written[..(isEmpty ? close - 1 : close)]);
        output.Write($">{slot.Attachments}");
        output.Write(isEmpty ? "</table:table-cell>"u8 : cell.Written[(close + 1)..]);
    }

    private static (Slot[] Slots, Literal End) Assemble((string Text, int Slot)[] pieces, List<Slot> marked)
    {
        List<Slot> slots = [];
        string before = pieces[1].Text;
        for (int index = 1; pieces[index].Slot != Edge; index++)
        {
            Slot slot = marked[pieces[index].Slot - FirstSlot];
            if (slot.Values is null)
            {
                slots.Add(slot with { Before = new Literal(before) });
                before = pieces[index + 1].Text;
                continue;
            }

            string attachments = AfterTag(pieces[++index].Text);
            slots.Add(
                slot with { Before = new Literal(before[..^$" {Carrier}=\"".Length]), Attachments = attachments.Length > 0 ? attachments : null });
            before = AfterTag(pieces[index + 1].Text);
        }

        return ([.. slots], new Literal(before));

        static string AfterTag(string text) => text[(text.IndexOf('>') + 1)..];
    }

    private readonly record struct Slot(Literal Before, OdfValues? Values, MovedFormula? Formula, string? Attachments);
}
