using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Templates.Engine;
using Rowcast.Values;
using Rowcast.Writing;
using Rowcast.Writing.Html;

namespace Rowcast.Templates.Html;

/// <summary>A column's text in a page, with its spaces and line breaks kept.</summary>
internal sealed class PageValue(TableContext data, int column) : Slot
{
    private readonly string _name = data.Table.NameOf(column);
    private readonly ShownColumn? _shown = data.Types.ShownAs(column);

    public override void Write(in RowCopy copy, OutputBuffer output)
    {
        Cell cell = copy.Record[column];
        bool keepsSpaces = HasSpacesThatCollapse(cell);
        output.Write(keepsSpaces ? "<span style=\"white-space:pre-wrap\">"u8 : []);
        bool isIntact = _shown is null
            ? HtmlEscaper.Text.Write(cell, output)
            : HtmlEscaper.Text.Write(_shown.TextIn(copy.Record), output);
        if (!isIntact)
        {
            HtmlEscaper.WarnOfReplacement(copy.Record, _name);
        }

        output.Write(keepsSpaces ? "</span>"u8 : []);
    }

    private static bool HasSpacesThatCollapse(ReadOnlySpan<byte> text) =>
        text is [(byte)' ', ..] or [.., (byte)' '] || text.ContainsAny((byte)'\n', (byte)'\t')
            || text.IndexOf("  "u8) >= 0;
}
