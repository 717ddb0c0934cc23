using System.Globalization;
using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Docx;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Rowcast.Writing.Office.Docx;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Docx;

/// <summary>
/// Fills a <see cref="DocxTemplate"/>. The table's part is written out once with marks in it, and cut at them into bytes and slots.
/// </summary>
internal sealed class DocxTemplateWriter : PackagedDocumentWriter
{
    private readonly TemplatePackage _template;
    private readonly WordTable _table;
    private readonly FillPlan _plan;
    private readonly WordSlots _slots = new();
    private readonly WordEscaper _escaper;
    private readonly Piece[] _head, _first, _copy, _tail;
    private readonly ColumnTotal[] _totals;
    private readonly long[] _takenIds;
    private long _rows = 1;

    public DocxTemplateWriter(TemplatePackage template, XElement[] parts, WordTable table, FillPlan plan, WriterContext context)
        : base(context)
    {
        (_template, _table, _plan) = (template, table, plan);
        _escaper = new WordEscaper(table.Rows[plan.PatternRow].GetPrefixOfNamespace(table.Element.Name.Namespace) is { } prefix ? prefix + ":" : "");
        _takenIds = [.. parts.Descendants().Where(element => element.Name.LocalName == "docPr").Select(IdOf).Where(id => id > 0).Distinct().Order()];
        Prepare(parts);

        var pattern = new PatternRow(table, plan, _slots);
        foreach (int column in plan.Columns.Values.Except(pattern.Places.Values))
        {
            context.WarnOfHeader(
                "unplaced-column", $"the sample row of {template.File} has no cell of its own under this name, so it is left out; add one", column);
        }

        foreach (string code in new StaleFields(table, pattern.Mark(), plan, _slots).Refresh(parts, pattern.Places, context.Types))
        {
            string message =
                $"the field {VisibleText.Quote(code)} is empty until the word processor works it out; in Word, agree to update the fields";
            context.Log.Warn("stale-field", message, template.File);
        }

        _totals = [.. _slots.All.OfType<WordSlot.Total>().Select(total => total.Sum)];
        Piece[] pieces = [.. XmlSlots.Split(template.Xml(table.Part))
            .Select(piece => new Piece(new Literal(piece.Text), _slots.All.ElementAtOrDefault(piece.Slot)))];
        int[] ends = [.. Enumerable.Range(1, pieces.Length).Where(end => pieces[end - 1].Slot is WordSlot.Edge)];
        (_head, _first, _copy, _tail) = (pieces[..ends[0]], pieces[ends[0]..ends[1]], pieces[ends[1]..ends[2]], pieces[ends[2]..]);
    }

    public override bool NeedsRowCount =>
        _head.Concat(_first).Concat(_copy).Any(piece => piece.Slot is WordSlot.Formula { Moved.NeedsRowCount: true });

    public override void SetRowCount(long rows) => _rows = _plan.RowsFor(rows);

    public override BatchHandler CreateHandler() => _totals is [] ? base.CreateHandler() : new Adder(base.CreateHandler(), _totals);

    public override void Begin()
    {
        _template.WriteAllBut(Package, _table.Part);
        Package.BeginPart(_table.Part);
        WriteWithoutData(_head);
    }

    public override void End(long rows)
    {
        SetRowCount(rows);
        WriteWithoutData(rows == 0 && !_plan.KeepsPattern ? [.. _first, .. _tail] : _tail);
        Package.EndPart();
        Package.Finish();
        foreach (ColumnTotal total in _totals.Where(total => !total.IsKnown))
        {
            Context.WarnOfHeader(
                "stale-field", "not every value is a number, so the total is empty until the word processor works it out", total.Column);
        }
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        WordLimits.WarnOfLength(row, _table.Rows.Length - (_plan.KeepsPattern ? 0 : 1));
        long copy = row.Number + _plan.FirstCopy;
        foreach (ref readonly Piece piece in (copy == 0 ? _first : _copy).AsSpan())
        {
            output.Write(piece.Text);
            if (piece.Slot is not WordSlot.Value value)
            {
                Write(piece.Slot, copy, output);
            }
            else if (!_escaper.Write(row[value.Column], output))
            {
                XmlEscaper.WarnOfReplacement(row, Table.NameOf(value.Column));
            }
        }
    }

    private static long IdOf(XElement drawing) => long.TryParse((string?)drawing.Attribute("id"), CultureInfo.InvariantCulture, out long id) ? id : 0;

    /// <summary>
    /// The ids that the template does not use, in turn. Word picks its own at random up to the largest allowed, so there may be none above them.
    /// </summary>
    private long FreeId(long index)
    {
        long id = index + 1;
        for (int taken = 0; taken < _takenIds.Length && _takenIds[taken] <= id; taken++)
        {
            id++;
        }

        return id;
    }

    /// <summary>The changes that do not depend on the records.</summary>
    private void Prepare(XElement[] parts)
    {
        // The copy of a text box for old readers would still show the sample.
        _table.Element.Ancestors().Where(outer => outer.Name.LocalName == "Choice").SelectMany(choice => choice.ElementsAfterSelf()).Remove();
        if (_plan.DropsFirstRow)
        {
            _table.Rows[0].ReplaceWith(_table.Rows[0].All("bookmarkStart", "bookmarkEnd"));
        }

        Array.ForEach(parts, part => WordText.ReplacePlaceholders(part, _plan.Placeholders));
        foreach (WordCell cell in WordTable.CellsOf(_table.Rows[_plan.HeaderRow]).Where(cell => _plan.NewHeader.ContainsKey(cell.Column)))
        {
            WordText.Fill(cell.Element, _plan.NewHeader[cell.Column]);
        }
    }

    private void WriteWithoutData(Piece[] pieces)
    {
        var output = new OutputBuffer();
        foreach (Piece piece in pieces)
        {
            output.Write(piece.Text);
            Write(piece.Slot, 0, output);
        }

        Package.Append(output.Written);
    }

    private void Write(WordSlot? slot, long copy, OutputBuffer output)
    {
        switch (slot)
        {
            case WordSlot.Id id:
                output.WriteNumber(FreeId(((copy - 1) * _slots.IdsPerCopy) + id.Index));
                break;
            case WordSlot.Formula formula:
                formula.Moved.Write(_rows, copy, output);
                break;
            case WordSlot.Total total:
                output.Write(total.Sum.Text);
                break;
            case WordSlot.TotalIsUnknown total:
                output.Write(total.Sum.IsKnown ? "false"u8 : "true"u8);
                break;
        }
    }

    private readonly record struct Piece(Literal Text, WordSlot? Slot);

    /// <summary>Adds up the totals as batches are committed, which is one at a time.</summary>
    private sealed class Adder(BatchHandler next, ColumnTotal[] totals) : BatchHandler
    {
        public override void Process(RowBatch batch) => next.Process(batch);

        public override void Commit(RowBatch batch)
        {
            foreach (ColumnTotal total in totals)
            {
                for (int index = 0; index < batch.Count; index++)
                {
                    total.Add(batch[index][total.Column]);
                }
            }

            next.Commit(batch);
        }
    }
}
