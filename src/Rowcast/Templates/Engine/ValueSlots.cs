using Rowcast.Buffering;
using Rowcast.Values;
using Rowcast.Writing;
using Rowcast.Writing.Xml;

namespace Rowcast.Templates.Engine;

/// <summary>A column's text, as it is shown, in some kind of XML.</summary>
internal sealed class EscapedValue(Escaper escaper, TableContext data, int column) : Slot
{
    private readonly string _name = data.Table.NameOf(column);
    private readonly ShownColumn? _shown = data.Types.ShownAs(column);

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        bool isIntact = _shown is null
            ? escaper.Write(copy.Record[column], output)
            : escaper.Write(_shown.TextIn(copy.Record), output);
        if (!isIntact)
        {
            XmlEscaper.WarnOfReplacement(copy.Record, _name);
        }
    }
}

/// <summary>Has a slot write from the values that stand for the whole document, and not from a record.</summary>
internal sealed class OfDocument(Slot inner, bool dependsOnRows) : Slot
{
    public override bool NeedsCountOf(int source) => source == 0 && dependsOnRows;

    public override void Write(in RowCopy copy, OutputBuffer output) =>
        inner.Write(new RowCopy(copy.Filling, copy.Number, copy.Filling.Values[0]), output);
}
