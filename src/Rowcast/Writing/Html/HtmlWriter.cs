using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Html;

/// <summary>Writes <see cref="HtmlFormat"/>, one row to a line.</summary>
internal sealed class HtmlWriter : TextDocumentWriter
{
    private const string OwnDirection = " dir=\"auto\"";

    /// <summary>The first byte of Hebrew, which is the first script that runs from right to left.</summary>
    private const byte LeadOfHebrew = 0xD6;

    private readonly HtmlFormat _format;
    private readonly HtmlColumns _columns;
    private readonly RowTemplate _template;
    private readonly int _columnCount;

    /// <summary>For each <see cref="CellLayout"/>, a cell's start tag, and the same for right-to-left text.</summary>
    private readonly (Literal Usual, Literal RightToLeft)[] _starts;

    public HtmlWriter(HtmlFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _columns = new HtmlColumns(context);
        _columnCount = Table.Names.Count;
        _template = new RowTemplate(
            HtmlEscaper.Text, _columnCount, column => new CellMarkup(StartTag(_columns[column]), "</td>", "<td></td>"));
        _starts =
        [
            .. Enum.GetValues<CellLayout>()
                .Select(layout => (new Literal(StartTag(layout)), new Literal(StartTag(layout, OwnDirection)))),
        ];
    }

    protected override void WriteHead(OutputBuffer output)
    {
        string? caption = string.IsNullOrWhiteSpace(_format.Caption)
            ? null
            : HtmlEscaper.Text.EscapeOption(Context, "--caption", _format.Caption);
        output.Write(_format.Fragment
            ? "<table style=\"text-align:left;white-space:pre-wrap;font-variant-numeric:tabular-nums\">\n"
            : HtmlPage.Start(
                caption ?? HtmlEscaper.Text.Escape(Path.GetFileName(Table.File) is [_, ..] name ? name : "Table"),
                _columns.Width)
            + "<table>\n");
        output.Write(caption is null ? "" : $"<caption{DirectionOf(caption)}>{caption}</caption>\n");
        if (Table.HasHeader && _columnCount > 0)
        {
            output.Write(
                $"<thead>\n<tr>{string.Concat(Enumerable.Range(0, _columnCount).Select(Heading))}</tr>\n</thead>\n");
        }

        output.Write("<tbody>\n"u8);
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        output.Write("<tr>"u8);
        int count = Math.Max(row.Count, _columnCount);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < count; column++)
        {
            WriteCell(row, column, output);
        }

        output.Write("</tr>\n"u8);
    }

    protected override void WriteTail(long rows, OutputBuffer output) =>
        output.Write("</tbody>\n</table>\n" + (_format.Fragment ? "" : HtmlPage.End));

    private static string DirectionOf(string text) => HasRightToLeft(Encoding.UTF8.GetBytes(text)) ? OwnDirection : "";

    private static bool HasRightToLeft(ReadOnlySpan<byte> text)
    {
        while (text.IndexOfAnyInRange(LeadOfHebrew, byte.MaxValue) is >= 0 and int at)
        {
            Rune.DecodeFromUtf8(text[at..], out Rune character, out int length);
            if (character.Value is (>= 0x590 and <= 0x8FF) or (>= 0xFB1D and <= 0xFDFF) or (>= 0xFE70 and <= 0xFEFC)
                or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF))
            {
                return true;
            }

            text = text[(at + length)..];
        }

        return false;
    }

    private void WriteCell(in Row row, int column, OutputBuffer output)
    {
        Cell cell = row[column];
        bool isProse = cell.Length > HtmlColumns.WidestUnwrapped
            && DisplayWidth.Fit(cell, HtmlColumns.WidestUnwrapped).Length < cell.Length;
        (Literal usual, Literal rightToLeft) =
            _starts[(int)(cell.IsEmpty ? CellLayout.Text : isProse ? CellLayout.Prose : _columns[column])];
        output.Write(HasRightToLeft(cell) ? rightToLeft : usual);
        if (!HtmlEscaper.Text.Write(cell, output))
        {
            HtmlEscaper.WarnOfReplacement(row, Table.NameOf(column));
        }

        output.Write("</td>"u8);
    }

    private string Heading(int column)
    {
        string name = HtmlEscaper.Text.EscapeName(Context, column);
        string alignment = _columns[column] != CellLayout.Number
            ? ""
            : _format.Fragment ? " style=\"text-align:right\"" : " class=\"number\"";
        return $"<th scope=\"col\"{alignment}{DirectionOf(name)}>{name}</th>";
    }

    private string StartTag(CellLayout layout, string direction = "") => (layout, _format.Fragment) switch
    {
        (CellLayout.Number, false) => "<td class=\"number\"",
        (CellLayout.Token, false) => "<td class=\"token\"",
        (CellLayout.Prose, false) => "<td class=\"prose\"",
        (CellLayout.Number, true) => "<td style=\"text-align:right;white-space:pre\"",
        (CellLayout.Token, true) => "<td style=\"white-space:pre\"",
        _ => "<td",
    } + direction + ">";
}
