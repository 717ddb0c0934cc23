using System.Xml.Linq;
using Rowcast.Buffering;
using Rowcast.Office;
using Rowcast.Office.Odf;
using Rowcast.Rows;
using Rowcast.Writing;
using Rowcast.Writing.Office;
using Piece = (Rowcast.Buffering.Literal Before, Rowcast.Templates.Odt.OdtSlot Slot);

namespace Rowcast.Templates.Odt;

/// <summary>
/// Fills an <see cref="OdtTemplate"/>, whose content is cut into bytes and slots: those before the pattern row, in it and after it.
/// </summary>
internal sealed class OdtTemplateWriter : PackagedDocumentWriter
{
    private readonly TemplatePackage _template;
    private readonly FillPlan _plan;
    private readonly Piece[] _head;
    private readonly Piece[] _pattern;
    private readonly Piece[] _tail;
    private long _rows;

    public OdtTemplateWriter(TemplatePackage template, XElement table, FillPlan plan, WriterContext context)
        : base(context)
    {
        (_template, _plan) = (template, plan);
        var marker = new OdtMarker(template, table, plan, context);
        marker.MarkAll();
        List<Piece> pieces = [];
        foreach ((string text, int index) in XmlSlots.Split(table.Document!))
        {
            OdtSlot slot = index < 0 ? new RowEdge() : marker.Slots[index];
            int start = pieces is [.., { Slot: CellValue }] ? "\"".Length : 0, cut = slot is CellValue ? $" {OdtMarker.ValueHolder}=\"".Length : 0;
            pieces.Add((new Literal(text[start..^cut]), slot));
        }

        int[] ends = [.. pieces.Index().Where(piece => piece.Item.Slot is RowEdge).Select(piece => piece.Index + 1)];
        (_head, _pattern, _tail) = ([.. pieces[..ends[0]]], [.. pieces[ends[0]..ends[1]]], [.. pieces[ends[1]..]]);
    }

    public override bool NeedsRowCount => _head.Concat(_pattern).Any(piece => piece.Slot.NeedsRowCount);

    public override void SetRowCount(long rows) => _rows = _plan.RowsFor(rows);

    public override void Begin()
    {
        OdfPackage.Begin(Package, OdfPackage.TextDocument);
        Append(_head);
    }

    public override void End(long rows)
    {
        SetRowCount(rows);
        if (rows == 0 && !_plan.KeepsPattern)
        {
            Append(_pattern);
        }

        Append(_tail);
        OdfPackage.End(Package, OdfPackage.TextDocument, _template);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        long copy = row.Number + _plan.FirstCopy;
        foreach ((Literal before, OdtSlot slot) in _pattern)
        {
            output.Write(before);
            slot.Write(row, copy, _rows, output);
        }
    }

    private void Append(Piece[] pieces)
    {
        var output = new OutputBuffer();
        foreach ((Literal before, OdtSlot slot) in pieces)
        {
            output.Write(before);
            slot.Write(copy: 0, _rows, output);
        }

        Package.Append(output.Written);
    }
}
