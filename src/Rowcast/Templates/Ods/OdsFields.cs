using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Fields;
using Rowcast.Templates.Odf;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Ods;

/// <summary>Marks the places of named values in a spreadsheet. The methods are called in their order here.</summary>
internal sealed class OdsFields(OdsDraft book, FieldSet fields, Marks marks)
{
    private readonly List<(XElement Cell, DataCell Place, int Column)> _cells = [];

    /// <summary>Settles each cell's type, and leaves in it only its format and the values for calculation.</summary>
    public void EmptyCells(CellStyles styles)
    {
        foreach ((int table, int row, int column, int value) in fields.Cells)
        {
            XElement sheet = book.Sheets[table], line = SheetGrid.RowAt(sheet, row);
            var plan = new TablePlan(fields.Main.Data, table, row, new Dictionary<int, int> { [column] = value });
            List<DataCell> place = DataCell.Plan(sheet, line, plan, styles, fields);
            ColumnWidths.Fit(sheet, place);
            XElement cell = SheetGrid.CellAt(line, column);
            place[0].Empty(cell);
            cell.AddAnnotation(place[0].Values);
            _cells.Add((cell, place[0], value));
        }
    }

    /// <summary>Marks the shapes, the notes, and the pages' headers and footers.</summary>
    public void MarkTexts(XDocument part)
    {
        Braces marker = fields.Marker(marks, null, (data, column) => new EscapedValue(OdfText.Lines, data, column));
        OdfEditing.ReplaceIn(part, paragraph => OdfTable.IsCell(paragraph.Parent!) ? null : marker);
    }

    /// <summary>The cells must have all their attributes.</summary>
    public void MarkCells()
    {
        foreach ((XElement cell, DataCell place, int column) in _cells)
        {
            marks.RestOf(cell, attachments => fields.ForDocument(place.SlotWith(attachments), column));
        }
    }
}
