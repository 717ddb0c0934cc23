using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing.Xml;

namespace Rowcast.Writing.Office.Odf;

/// <summary>
/// A paragraph's content. OpenDocument collapses white space, so tabs, line breaks and most spaces are elements.
/// </summary>
/// <param name="lineBreak">The markup for a line break.</param>
internal sealed class OdfText(string lineBreak)
    : XmlEscaper(
        character => character switch
        {
            ' ' => " ",
            '\t' => "<text:tab/>",
            '\n' or '\r' => lineBreak,
            '"' or '\'' => null,
            _ => InText(character),
        })
{
    private readonly ByteSet _specialButSpace =
        new(character => character is < ' ' or '&' or '<' or '>', firstHighMember: 0xEF);

    /// <summary>For a sheet, where each line is a paragraph. The text must be directly in its <c>text:p</c>.</summary>
    public static OdfText Paragraphs { get; } = new("</text:p><text:p>");

    /// <summary>For a text document.</summary>
    public static OdfText Lines { get; } = new("<text:line-break/>");

    /// <summary>Writes a cell's value, and warns if a character had to be replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Row row, int column, string name, OutputBuffer output)
    {
        Cell cell = row[column];
        if (!Special.IsIn(cell)
            || (!_specialButSpace.IsIn(cell) && cell.Span is [not (byte)' ', .., not (byte)' ']
                && cell.Span.IndexOf("  "u8) < 0))
        {
            output.Write(cell);
        }
        else if (!WriteByStrides(cell, output))
        {
            WarnOfReplacement(row, name);
        }
    }

    protected override int WriteSpecial(ReadOnlySpan<byte> text, int at, OutputBuffer output, ref bool isIntact)
    {
        if (text[at..] is [(byte)'\r', (byte)'\n', ..])
        {
            return 1;
        }

        if (text[at] != ' ')
        {
            return base.WriteSpecial(text, at, output, ref isIntact);
        }

        int run = text[at..].IndexOfAnyExcept((byte)' ') is >= 0 and int length ? length : text.Length - at;
        bool isBetweenWords = at > 0 && text[at - 1] > ' ' && at + run < text.Length && text[at + run] > ' ';
        int hidden = isBetweenWords ? run - 1 : run;
        output.Write(isBetweenWords ? " "u8 : []);
        if (hidden > 1)
        {
            output.Write("<text:s text:c=\""u8);
            output.WriteNumber(hidden);
            output.Write("\"/>"u8);
        }
        else if (hidden == 1)
        {
            output.Write("<text:s/>"u8);
        }

        return run;
    }
}
