using System.Net;
using System.Text;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Writing.Office.Xlsx;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Xlsx;

/// <summary>Marks the places of named values in a workbook. The methods are called in their order here.</summary>
internal sealed class XlsxFields(XlsxDraft book, FieldSet fields, Marks marks)
{
    private readonly List<(XElement Cell, XlsxValues Values, int Column)> _cells = [];

    /// <summary>Settles each cell's type, and leaves in it only its format and the values for calculation.</summary>
    public void EmptyCells()
    {
        foreach ((int table, int row, int column, int value) in fields.Cells)
        {
            var plan = new TablePlan(fields.Main.Data, table, row, new Dictionary<int, int>());
            Worksheet sheet = book.SheetOf(plan);
            XElement cell = sheet.CellAt(sheet.RowAt(row), column);
            string sample = fields.Untyped.Contains((table, row, column)) ? "" : book.Text.Of(cell);
            XlsxValues values = new PatternTypes(sheet, book.Styles, new XlsxCells(sheet.Prefix, book.IsDate1904), plan)
                .For(cell, column, sample, value);
            PatternRow.Empty(cell);
            cell.AddAnnotation(values);
            _cells.Add((cell, values, value));
        }
    }

    /// <summary>Marks the text boxes, the charts' titles, and the pages' headers and footers.</summary>
    public void MarkTexts()
    {
        book.Parts.ReplaceInDrawings(
            fields.Marker(marks, null, (data, at) => new EscapedValue(XmlEscaper.Text, data, at)));
        Braces marker = fields.Marker(marks, null, (data, at) => new EscapedValue(HeaderEscaper.Instance, data, at));
        foreach (Worksheet sheet in book.Sheets)
        {
            foreach (XElement line in WorkbookText.HeaderLines(sheet).Where(line => Braces.MayBeIn(line.Value)))
            {
                (string start, string end) = marks.Around(text => new HeaderLine(text, sheet.Fault));
                line.Value = start + marker.Replace(WorkbookText.SpacedAfterSize(line.Value)) + end;
            }
        }
    }

    /// <summary>The cells must have all their attributes.</summary>
    public void MarkCells()
    {
        foreach ((XElement cell, XlsxValues values, int column) in _cells)
        {
            Slot slot = fields.ForDocument(new XlsxValueSlot(values), column);
            marks.RestOf(cell, _ => slot);
        }
    }

    /// <summary>An ampersand starts a code there, unless it is doubled.</summary>
    private sealed class HeaderEscaper() : XmlEscaper(character => character == '&' ? "&amp;&amp;" : InText(character))
    {
        public static HeaderEscaper Instance { get; } = new();
    }

    /// <summary>Excel refuses a workbook with a header that is too long.</summary>
    private sealed class HeaderLine(Stencil content, Func<string, RowcastException> fault) : SectionSlot(content)
    {
        public override void Write(in RowCopy copy, OutputBuffer output)
        {
            int start = output.Length;
            Content.Write(copy, output);
            string text = WebUtility.HtmlDecode(Encoding.UTF8.GetString(output.Written[start..]));
            if (text.Length > WorkbookText.MaxHeaderLength)
            {
                throw fault(WorkbookText.HeaderTooLong(text.Length));
            }
        }
    }
}

internal sealed class XlsxValueSlot(XlsxValues values) : Slot
{
    public override void Write(in RowCopy copy, OutputBuffer output) => values.Write(copy.Record, output);
}
