using System.Xml.Linq;
using Rowcast.Office.Odf;
using Rowcast.Templates.Engine;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odf;
using Rowcast.Templates.Ods;
using Rowcast.Values;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Odf;

namespace Rowcast.Templates.Odt;

/// <summary>A text document's table that is being filled. The methods are called in their order here.</summary>
internal sealed class OdtTable
{
    private readonly XElement _table;
    private readonly TablePlan _plan;
    private readonly Marks _marks;
    private readonly RowMoves _moves;

    /// <summary>As the template has them.</summary>
    private readonly XElement[] _rows;
    private readonly HashSet<int> _dateMarks;
    private XElement? _copy;

    public OdtTable(XElement table, TablePlan plan, Marks marks)
    {
        (_table, _plan, _marks, _moves) = (table, plan, marks, new RowMoves(plan.ChangeTo()));
        _rows = [.. OdfTable.Rows(table)];
        _dateMarks =
        [
            .. from cell in OdtGrid.Cells(Pattern)
               where Placeholders.IsDateMark(OdtCells.Read(cell.Element))
               select cell.Column,
        ];
    }

    public string Name => OdfTable.NameOf(_table);

    /// <inheritdoc cref="TablePlan.RecordsAmong"/>
    public IEnumerable<(XElement Row, int? Source)> Records => _plan.RecordsAmong(_rows);

    private XElement Pattern => _rows[_plan.PatternRow];

    /// <summary>Says whether any cell of the pattern was merged with the row below.</summary>
    public bool EndSpansOfPattern() => OdtGrid.EndSpans(_rows, _plan.PatternRow);

    public void RemoveRows()
    {
        foreach (int row in _plan.Removed.Rows)
        {
            OdtGrid.EndSpans(_rows, row);
        }

        OdfTable.RemoveRows(_rows[_plan.Removed.Start.._plan.Removed.End]);
    }

    public void MarkRows()
    {
        foreach ((int column, XElement cell) in OdtGrid.Cells(_rows[_plan.HeaderRow]))
        {
            if (_plan.NewHeader.TryGetValue(column, out string? name))
            {
                OdtCells.Fill(cell, OdfEditing.Nodes(name));
            }
        }

        OdfTable.LeaveHeaderRows(Pattern);
        OdtGrid.LetGrow(Pattern, _table.Document!);
        ResizeSpans();
        _copy = new XElement(Pattern);
        _marks.Pattern(_plan, Pattern, _copy);
        foreach ((int column, XElement cell) in OdtGrid.Cells(_copy))
        {
            if (_plan.Columns.TryGetValue(column, out int data))
            {
                MarkCell(cell, data, ValuesFor(cell, column, data));
            }
        }
    }

    /// <summary>Marks a formula's references to this table, wherever the formula stands.</summary>
    public void MarkReferences(XAttribute formula)
    {
        XElement owner = formula.Parent!;
        formula.Value = new TableFormula(Name, _moves, _marks).Mark(
            formula.Value,
            isInTable: owner.Ancestors(_table.Name).FirstOrDefault() == _table,
            isCopied: owner.Ancestors().Any(outer => outer == _copy || outer == Pattern));
    }

    /// <summary>Gives each copy its own names for what must be unique.</summary>
    public void MarkNames() => OdtNames.AddSuffix([_copy!], _marks.For(new NameSuffix()));

    /// <summary>A merged cell that reaches down into the pattern row covers all of its copies.</summary>
    private void ResizeSpans()
    {
        foreach ((int top, XElement row) in _rows.Index())
        {
            foreach ((_, XElement cell) in OdtGrid.Cells(row))
            {
                if (OdfTable.Count(cell, OdfTable.RowsSpanned) is > 1 and int span)
                {
                    cell.SetAttributeValue(OdfTable.RowsSpanned, _marks.For(_moves.Height(top, top + span)));
                }
            }
        }
    }

    private void MarkCell(XElement cell, int column, OdfValues? values)
    {
        cell.Attribute(OdfTable.Formula)?.Remove();
        ShownColumn? shown = _plan.Data.Types.ShownAs(column);
        OdtCells.Fill(
            cell,
            _marks.For(shown is null
                ? new CellText(column, _plan.Data.Table.NameOf(column))
                : new EscapedValue(OdfText.Lines, _plan.Data, column)));
        if (values is null)
        {
            cell.SetAttributeValue(OdfNames.Office + "value-type", "string");
        }
        else
        {
            if (shown?.Pattern is { } pattern)
            {
                // Writer shows a value through its cell's format, whatever the text is.
                var look = new ValueLook(shown.Reader.Type) { Pattern = pattern };
                string? style = (string?)cell.Attribute(OdfTable.StyleName);
                cell.SetAttributeValue(
                    OdfTable.StyleName, new CellStyles(_table.Document!, null).AddFormat(style, look));
            }

            _marks.InTag(cell, new CellValue(values, column));
        }
    }

    /// <summary>Null for a cell of text. Only a cell with a value or a number format can show anything else.</summary>
    private OdfValues? ValuesFor(XElement cell, int place, int column)
    {
        string? kind = (string?)cell.Attribute(OdfNames.Office + "value-type");
        if (kind is null or "string" or "void")
        {
            kind = _dateMarks.Contains(place) || string.IsNullOrWhiteSpace(OdtCells.Read(cell))
                ? KindOfFormat(cell)
                : null;
        }

        if (kind is null && _plan.Operands.Contains(place)
            && _plan.Data.Types.AsOperand(column).Type == ColumnType.Number)
        {
            kind = "float";
        }

        return kind is "float" or "percentage" or "currency" or "date" or "time" or "boolean"
            ? OdfValues.For(cell, kind, column, _plan.Data)
            : null;
    }

    /// <summary>For a cell whose format is a <c>number:date-style</c>, "date", and so on.</summary>
    private static string? KindOfFormat(XElement cell)
    {
        XElement[] styles = [.. cell.Document?.Root!.Elements(OdfNames.Office + "automatic-styles").Elements() ?? []];
        XElement? style = Named(cell.Attribute(OdfTable.StyleName));
        XElement? format = Named(style?.Attribute(OdfNames.Style + "data-style-name"));
        return format?.Name.LocalName == "number-style" ? "float" : format?.Name.LocalName.Split('-')[0];

        XElement? Named(XAttribute? name) => name is null
            ? null
            : Array.Find(styles, other => (string?)other.Attribute(OdfNames.Style + "name") == name.Value);
    }
}
