using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Odf;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Ods;

namespace Rowcast.Templates.Ods;

/// <summary>
/// Fills an <see cref="OdsTemplate"/>. All sheets are in one part, which is written as the text before the new rows, the rows, and the
/// text after them. That last is made at the end, so the rows are counted first only for what comes before or in them.
/// </summary>
internal sealed class OdsTemplateWriter : PackagedDocumentWriter
{
    private readonly OdsTemplate _template;
    private readonly FillPlan _plan;
    private readonly XElement _sheet;
    private readonly XElement _pattern;
    private readonly LateEdits _edits = new();
    private readonly List<DataCell> _data;
    private readonly PatternRow _repeated;
    private readonly Sparklines _sparklines;
    private readonly long _mostRecords;

    /// <summary>The row that takes the pattern's place, and keeps its notes and shapes.</summary>
    private PatternRow? _first;
    private long _rows = 1;

    public OdsTemplateWriter(OdsTemplate template, FillPlan plan, WriterContext context)
        : base(context)
    {
        SheetRoom.Require(plan, Table, template.File);
        (_template, _plan, _sheet) = (template, plan, template.Sheets[plan.Table]);

        // Rows are split before anything is noted about their attributes, since splitting makes copies.
        _pattern = SheetGrid.RowAt(_sheet, plan.PatternRow);
        XElement header = SheetGrid.RowAt(_sheet, plan.HeaderRow);
        OdfTable.LeaveHeaderRows(_pattern);
        if (plan.DropsFirstRow)
        {
            FilledSheet.RescueShapes(_sheet);
        }

        XDocument? styles = template.Package.Has(OdfPackage.Styles) ? template.Package.Xml(OdfPackage.Styles) : null;
        _data = DataCell.Plan(_sheet, _pattern, plan, new CellStyles(template.Content, styles), context);
        ColumnWidths.Fit(_sheet, _data);
        List<OdsMerges.Merge> merges = OdsMerges.Settle(_sheet, plan, context.Log, template.File);
        StoredResults.Drop(template, plan);
        if (!plan.KeepsPattern)
        {
            PatternRow.Clear(_pattern, _data);
        }

        ReplacePlaceholders(styles);
        FilledSheet.ReplaceHeader(header, plan);
        XElement copy = PatternRow.Repeatable(_sheet, _pattern, _data);
        OdsMerges.Grow(merges, copy, _edits);
        var insertion = new RowInsertion(OdfTable.NameOf(_sheet), plan.PatternRow, plan.DropsFirstRow);
        _sparklines = new Sparklines(_sheet, insertion);
        _repeated = MoveReferences(insertion, copy, styles);
        if (plan.DropsFirstRow)
        {
            DropFirstRow();
        }

        _mostRecords = Math.Max(0, SheetLimits.Rows - FilledSheet.UsedRows(_sheet, _pattern) + 1 - plan.FirstCopy);
        NeedsRowCount = _repeated.NeedsRowCount
            || _edits.Touch(template.Content.Descendants().TakeWhile(element => element != _pattern).Concat(_pattern.DescendantsAndSelf()));
    }

    public override bool NeedsRowCount { get; }

    public override void SetRowCount(long rows) => _rows = _plan.RowsFor(Math.Min(rows, _mostRecords));

    public override void Begin()
    {
        _edits.Apply(_rows);
        _first = new PatternRow(_template.Content, _pattern, _data);
        _pattern.AddBeforeSelf(XmlSlots.Mark(0));
        _pattern.AddAfterSelf(XmlSlots.Mark(0));
        OdfPackage.Begin(Package, OdfPackage.Spreadsheet);
        (string Text, int Slot)[] pieces = XmlSlots.Split(_template.Content);
        Package.Append(_plan.KeepsPattern ? pieces[0].Text + pieces[1].Text : pieces[0].Text);
    }

    public override void End(long rows)
    {
        _edits.Apply(_plan.RowsFor(rows));
        _sparklines.CopyDown(_plan.RowsFor(rows), Context.Log, _template.File);
        FilledSheet.Shorten(_sheet, Math.Max(SheetLimits.Rows - (_plan.RowsFor(rows) - 1), FilledSheet.UsedRows(_sheet, _pattern)));
        (string Text, int Slot)[] pieces = XmlSlots.Split(_template.Content);
        Package.Append(rows == 0 && !_plan.KeepsPattern ? pieces[1].Text + pieces[2].Text : pieces[2].Text);
        OdfPackage.End(Package, OdfPackage.Spreadsheet, _template.Package);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        if (row.Number >= _mostRecords)
        {
            throw SheetRoom.NoRoomFor(row, _template.File, _mostRecords);
        }

        long copy = row.Number + _plan.FirstCopy;
        (copy == 0 ? _first! : _repeated).Write(row, _rows, copy, output);
    }

    private void ReplacePlaceholders(XDocument? styles)
    {
        OdfEditing.ReplacePlaceholders(_template.Content, _plan.Placeholders, breaksParagraphs: true);
        if (styles is not null)
        {
            OdfEditing.ReplacePlaceholders(styles, _plan.Placeholders, breaksParagraphs: true);
        }
    }

    private PatternRow MoveReferences(RowInsertion insertion, XElement copy, XDocument? styles)
    {
        var references = new OdsReferences(insertion, _edits);
        OdsCharts.Update(_template, references, _plan.Placeholders);
        references.MoveContent(_template, _sheet, _pattern);
        PageShapes.Move(_sheet, _plan, _edits);
        if (styles is not null)
        {
            references.Move(styles.Root!);
        }

        if (_sheet.Parent!.Elements(OdfNames.Table + "data-pilot-tables").Any(pivots => pivots.HasElements))
        {
            Context.Log.Warn(
                "stale-pivot",
                "a pivot table shows the template's figures until it is refreshed; refresh it after opening the report",
                _template.File);
        }

        return new PatternRow(_template.Content, copy, _data, formula => references.Compile(formula, FormulaRole.PatternCell, insertion.Sheet));
    }

    private void DropFirstRow()
    {
        OdfTable.RemoveRows(SheetGrid.RowAt(_sheet, 0));
        if (_template.Package.Has(OdsSettings.Name))
        {
            FilledSheet.RaiseFrozenRows(_template.Package.Xml(OdsSettings.Name), OdfTable.NameOf(_sheet));
        }
    }
}
