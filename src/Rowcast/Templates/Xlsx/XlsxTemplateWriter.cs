using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Addresses;
using Rowcast.Rows;
using Rowcast.Templates.Formulas;
using Rowcast.Templates.Xlsx.Parts;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Xlsx;

namespace Rowcast.Templates.Xlsx;

/// <summary>
/// Fills an <see cref="XlsxTemplate"/>. The filled sheet comes first in the package, so that the rows stream into it and all else
/// is written when their number is known.
/// </summary>
internal sealed class XlsxTemplateWriter : PackagedDocumentWriter
{
    private readonly XlsxTemplate _template;
    private readonly Worksheet _sheet;
    private readonly FillPlan _plan;
    private readonly RowInsertion _insertion;
    private readonly Stencil.Cutter _cutter;
    private readonly SheetMover _mover;
    private readonly SheetMover[] _otherMovers;

    /// <summary>How many records fit in the sheet.</summary>
    private readonly long _room;

    private Stencil? _row;
    private long _rows = 1;

    public XlsxTemplateWriter(XlsxTemplate template, Worksheet sheet, FillPlan plan, WriterContext context)
        : base(context)
    {
        SheetRoom.Require(plan, Table, template.File);
        (_template, _sheet, _plan) = (template, sheet, plan);
        _insertion = new RowInsertion(sheet.Name, plan.PatternRow, plan.DropsFirstRow);
        int lastRow = Math.Max(plan.PatternRow, Math.Max(template.Tables[plan.Table].Rows is [.., { } last] ? last.Index : 0, sheet.LastMergedRow));
        _room = SheetLimits.Rows - _insertion.NewRow(lastRow, 1) - plan.FirstCopy;
        PatternRow pattern = Prepare();
        _mover = new SheetMover(sheet, _insertion, plan);
        _otherMovers = [.. template.Sheets.Where(other => other != sheet).Select(other => new SheetMover(other, _insertion, plan))];
        _cutter = new Stencil.Cutter(sheet, _insertion);
        pattern.Mark(_cutter);
        NeedsRowCount = _mover.NeedsRowCount || _cutter.NeedsRowCount;
    }

    public override bool NeedsRowCount { get; }

    public override void SetRowCount(long rows) => _rows = _plan.RowsFor(Math.Min(rows, _room));

    public override void Begin()
    {
        _mover.Apply(_rows);
        (string head, _row) = _cutter.Cut().First();
        Package.BeginPart(_sheet.Part);
        Package.Append(head);
    }

    public override void End(long rows)
    {
        _rows = _plan.RowsFor(rows);
        var output = new OutputBuffer();
        if (rows == 0 && !_plan.KeepsPattern)
        {
            _row!.Write(_rows, 0, output);
        }

        WriteTail(output);
        Package.EndPart();
        Array.ForEach(_otherMovers, mover => mover.Apply(_rows));
        _template.Parts.Update(_insertion, _sheet.Part, _rows, Context.Log);
        _template.Package.WriteAllBut(Package, _sheet.Part);
        Package.Finish();
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        long number = row.Number;
        if (number >= _room)
        {
            throw SheetRoom.NoRoomFor(row, _template.File, _room);
        }

        _row!.Write(row, _rows, number + _plan.FirstCopy, output);
    }

    /// <summary>Makes the changes that do not depend on where rows end up.</summary>
    private PatternRow Prepare()
    {
        if (_plan.DropsFirstRow)
        {
            _sheet.RemoveFirstRow();
        }

        string prefix = _sheet.Data!.GetPrefixOfNamespace(_sheet.Main) is { } own ? own + ":" : "";
        var types = new PatternTypes(_sheet, _template.Styles, new XlsxCells(prefix, _template.IsDate1904), Context);
        var pattern = new PatternRow(_sheet, _plan, types, _template.Text);
        _sheet.Columns.Save();
        foreach (Worksheet sheet in _template.Sheets)
        {
            sheet.DropResults();
        }

        pattern.RequireWholeArrays();
        ReplacePlaceholders();
        ReplaceHeader();
        RenameInFormulas();
        AddCalculatedColumns(pattern);
        return pattern;
    }

    private void ReplacePlaceholders()
    {
        _template.Text.ReplaceInShared(_plan.Placeholders);
        _template.Parts.ReplacePlaceholders(_plan.Placeholders);
        foreach (Worksheet sheet in _template.Sheets)
        {
            // The rows that are appended to are data.
            bool IsData(SheetRow row) => sheet == _sheet && _plan.KeepsPattern && row.Index > _plan.HeaderRow && row.Index <= _plan.PatternRow;
            _template.Text.ReplaceIn(sheet, sheet.Rows.Where(row => !IsData(row)), _plan.Placeholders);
        }
    }

    private void ReplaceHeader()
    {
        Dictionary<int, string> names = new(_plan.NewHeader);
        _template.Parts.RenameTableColumns(_sheet.Part, _plan.HeaderRow, names);
        foreach ((int column, string name) in names)
        {
            _template.Text.Set(_sheet.CellAt(_sheet.RowAt(_plan.HeaderRow), column), name);
        }
    }

    /// <summary>Table columns get new names from the data's header and from placeholders.</summary>
    private void RenameInFormulas()
    {
        foreach (XElement formula in _template.Sheets.SelectMany(sheet => sheet.Root.Descendants()).ToArray())
        {
            if (formula is { Name.LocalName: "f" or "formula" or "formula1" or "formula2", HasElements: false }
                && _template.Parts.RenameInFormula(formula.Value) is { } renamed && renamed != formula.Value)
            {
                formula.Value = renamed;
            }
        }
    }

    private void AddCalculatedColumns(PatternRow pattern)
    {
        foreach (ExcelTable table in _template.Parts.TablesOn(_sheet.Part))
        {
            int offset = _plan.PatternRow - (table.First.Row + table.HeaderRows);
            foreach ((int index, string? formula) in table.CalculatedFormulas.Index())
            {
                if (formula is { Length: > 0 } && offset >= 0 && _plan.PatternRow <= table.Last.Row - table.TotalsRows)
                {
                    pattern.Calculate(table.First.Column + index, A1Formula.Translate(_template.Parts.RenameInFormula(formula), offset, 0));
                }
            }
        }
    }

    /// <summary>Writes all that follows the new rows. It may hold a merge for each of them, so it is written in pieces.</summary>
    private void WriteTail(OutputBuffer output)
    {
        _mover.Apply(_rows);
        foreach (XElement element in _mover.Repeated)
        {
            element.Parent!.SetAttributeValue("count", null);
            element.Attribute("ref")?.SetValue(_cutter.Mark(element.Attribute("ref")!.Value));
            element.Elements().ToList().ForEach(part => part.Value = _cutter.Mark(part.Value));
            Stencil.Cutter.Repeat(element);
        }

        foreach ((string text, Stencil? repeated) in _cutter.Cut().Skip(1))
        {
            output.Write(text);
            for (long copy = 0; repeated is not null && copy < _rows; copy++)
            {
                repeated.Write(_rows, copy, output);
                if (output.Length > PackageWriter.PieceSize)
                {
                    Package.Append(output.Written);
                    output.Clear();
                }
            }
        }

        Package.Append(output.Written);
    }
}
