using System.Runtime.CompilerServices;
using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing.Latex;

/// <summary>Writes <see cref="LatexFormat"/>.</summary>
internal sealed class LatexWriter : TextDocumentWriter
{
    /// <summary>
    /// TeX refuses a line of input past 200,000 bytes, so a cell that is longer than this ends its own lines.
    /// </summary>
    private const int LongSourceLine = 300;

    /// <summary>A batch this large has a huge cell, which wrapping and escapes can make twenty times as long.</summary>
    private const int HugeBatch = 1024 * 1024;

    private readonly LatexFormat _format;
    private readonly PageLayout _layout;
    private readonly TableMarkup _markup;
    private readonly LuaAdvice _advice;
    private readonly RowTemplate _template;
    private readonly Literal _rowEnd;
    private readonly int _rowsPerTable;

    /// <summary>TeX cannot break a row between pages, so one with more lines than this is written as several.</summary>
    private readonly int _mostLines;

    private byte[] _nextTable = [];

    public LatexWriter(LatexFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _layout = new PageLayout(format, context);
        _markup = new TableMarkup(format, _layout, ColumnAlignments.Resolve(format.Align, context));
        _advice = new LuaAdvice(context);
        TexEscaper escaper = format.Raw ? TypedTextEscaper.Raw : TypedTextEscaper.Plain;
        _template = new RowTemplate(escaper, Columns, column => new CellMarkup(column == 0 ? "" : " & ", ""));
        _rowEnd = new Literal(_markup.RowEnd);
        _rowsPerTable = format.RowsPerTable ?? 0;
        _mostLines = Math.Clamp(_layout.TextHeight * 2 / 5, 50, 200) / (format.Fragment
            ? format.FontSize ?? 12
            : _layout.FontSize);
    }

    private int Columns => _layout.Widths.Length;

    public override BatchHandler CreateHandler() =>
        ExtraCells.JoinBefore(_advice.Before(base.CreateHandler()), Columns);

    protected override void WriteHead(OutputBuffer output)
    {
        WarnIfCramped();
        string? caption = EscapeCaption();
        output.Write(_markup.Opening);
        if (Table.Names.Count == 0)
        {
            // An empty page, since without one TeX writes no PDF.
            output.Write(TableMarkup.Title(caption ?? @"\mbox{}"));
            return;
        }

        // A header that is too tall to repeat would leave no room for rows.
        string header = RenderHeader(out bool repeats);
        output.Write(_markup.TableStart(repeats ? header : "", caption, isFirst: true));
        output.Write(repeats ? "" : header);
        _nextTable = Encoding.UTF8.GetBytes(
            TableMarkup.TableEnd + _markup.TableStart(repeats ? header : "", caption, isFirst: false));
    }

    protected override void WriteRow(in Row row, OutputBuffer output) => WriteRow(row, hasTurn: false, output);

    protected override bool NeedsTurn(RowBatch batch) => batch.DataLength >= HugeBatch;

    protected override void WriteRowInTurn(in Row row, OutputBuffer output) => WriteRow(row, hasTurn: true, output);

    protected override void WriteTail(long rows, OutputBuffer output) =>
        output.Write((Columns == 0 ? "" : TableMarkup.TableEnd) + _markup.Closing);

    private void WriteRow(in Row row, bool hasTurn, OutputBuffer output)
    {
        long number = row.Number;
        if (_rowsPerTable > 0 && number > 0 && (number %= _rowsPerTable) == 0)
        {
            output.Write(_nextTable);
        }

        bool isShaded = _format.Stripes && number % 2 == 1;
        if (!_format.Raw && !PlainCells.AreAll(row, _layout.Widths))
        {
            WriteWrapped(row, _layout.Widths, [], isShaded, hasTurn, output);
            return;
        }

        StartRow(row[0], isShaded, output);
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.Count; column++)
        {
            if (!_template.WriteCell(row, column, output))
            {
                WarnOfControl(row, column);
            }
        }

        output.Write(_rowEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartRow(ReadOnlySpan<byte> firstCell, bool isShaded, OutputBuffer output)
    {
        if (isShaded)
        {
            output.Write(@"\rowcolor[gray]{.93}"u8);
        }

        // The command before the row would take these as its options, even past spaces, which only raw TeX leaves bare.
        if ((_format.Raw ? firstCell.TrimStart(" \t\r\n"u8) : firstCell) is [(byte)'[' or (byte)'*', ..])
        {
            output.Write("{}"u8);
        }
    }

    /// <summary>Writes a row of any size, and returns about how many lines its tallest cell has.</summary>
    private int WriteWrapped(
        in Row row, int[] widths, ReadOnlySpan<byte> style, bool isShaded, bool hasTurn, OutputBuffer output)
    {
        Span<int> done = stackalloc int[widths.Length];
        done.Clear();
        for (int height = 0; ;)
        {
            bool isFinished = true;
            int tallest = 0;
            StartRow(row[0].Span[done[0]..], isShaded, output);
            for (int column = 0; column < widths.Length; column++)
            {
                output.Write(column == 0 ? [] : " & "u8);
                output.Write(style);
                ReadOnlySpan<byte> rest = row[column].Span[done[column]..];
                int lines = 1;
                bool isPlain = done[column] == 0 && !_format.Raw && PlainCells.IsPlain(row[column], widths[column]);
                rest = isPlain ? [] : rest;
                if (isPlain
                    ? !TypedTextEscaper.Plain.Write(row[column], output)
                    : !WriteLines(ref rest, widths[column], output, out lines))
                {
                    WarnOfControl(row, column);
                }

                done[column] = row[column].Length - rest.Length;
                isFinished &= rest.IsEmpty;
                tallest = Math.Max(tallest, lines);
            }

            height += tallest;
            if (isFinished)
            {
                output.Write(_rowEnd);
                return height;
            }

            output.Write(" \\\\\n"u8);
            if (hasTurn)
            {
                SendPiece(row.Warnings, output);
            }
        }
    }

    /// <summary>Takes as much of a cell as one row of the table may hold. False if a character became a mark.</summary>
    private bool WriteLines(ref ReadOnlySpan<byte> text, int width, OutputBuffer output, out int lines)
    {
        bool isIntact = true;
        int sourceLine = output.Length;
        for (lines = 0; lines < _mostLines && !text.IsEmpty; lines++)
        {
            int length = _format.Raw ? text.Length : TextLines.FirstLength(text, width);
            isIntact &= (_format.Raw ? TypedTextEscaper.Raw : TypedTextEscaper.Any).Write(text[..length], output);
            if (length < text.Length && text[length - 1] is not ((byte)' ' or (byte)'\n' or (byte)'\r'))
            {
                output.Write(@"\allowbreak{}"u8);
            }

            if (output.Length - sourceLine > LongSourceLine)
            {
                output.Write("%\n"u8);
                sourceLine = output.Length;
            }

            text = text[length..];
        }

        return isIntact;
    }

    private string RenderHeader(out bool repeats)
    {
        repeats = true;
        if (!Table.HasHeader)
        {
            return "";
        }

        var names = new RowBatch { Width = Columns, SourceNames = [Table.File] };
        foreach (string name in Table.Names)
        {
            names.AddCell(Encoding.UTF8.GetBytes(name));
            _advice.Check(name, Table.HeaderLine);
        }

        names.EndRow(firstCell: 0, Table.HeaderLine);
        var header = new OutputBuffer();
        int[] widths = [.. _layout.Widths.Select(PageLayout.ForBold)];
        repeats =
            WriteWrapped(names[0], widths, @"\bfseries{}"u8, isShaded: false, hasTurn: false, header) <= _mostLines / 2;
        Context.Log.Drain(names.Warnings);
        return header.ToString();
    }

    private string? EscapeCaption()
    {
        if (string.IsNullOrEmpty(_format.Caption))
        {
            return null;
        }

        _advice.Check(_format.Caption, line: 0);
        string caption = TypedTextEscaper.Any.Escape(_format.Caption, out bool isIntact);
        if (!isIntact)
        {
            Context.Log.Warn(
                WarningLog.UnwritableCode, "--caption: a control character cannot be printed and became a mark");
        }

        return caption;
    }

    private void WarnIfCramped()
    {
        if (_layout.IsCramped)
        {
            string result = _layout.PaperWidth is null ? "so words are cut"
                : _format.Fragment ? "and may run off yours"
                : "so the page is made wider";
            string remedies = (_format.Landscape ? "" : "--landscape, ")
                + (_layout.FontSize > PageLayout.SmallestSize ? "a smaller --font-size, " : "");
            Context.Log.Warn(
                "table-too-wide",
                $"the columns do not fit an A4 page at {_layout.FontSize} points, {result}; "
                    + $"try {remedies}{(remedies.Length > 0 ? "or " : "")}fewer columns",
                Table.File);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WarnOfControl(in Row row, int column) =>
        row.Warn(
            WarningLog.UnwritableCode,
            Table.NameOf(column),
            $"a control character cannot be printed and became a mark; remove it from the data");
}
