using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>
/// Writes csv2latex's tables. All that comes before a row follows from the row's number, so rows can be written side by
/// side.
/// </summary>
internal sealed class ClassicLatexWriter : TextDocumentWriter
{
    /// <summary>
    /// The lines of 1-point type, set 1.2 points apart, that fit on the page as csv2latex reckons it.
    /// </summary>
    private const int PortraitLines = 493, LandscapeLines = 348;
    private const int UsualFontSize = 10;

    private readonly ClassicLatexFormat _format;
    private readonly int _columns;
    private readonly ClassicFrame _frame;
    private readonly RowTemplate _template;
    private readonly Literal _rowEnd;
    private readonly Literal _betweenTables;
    private readonly long _unendedRow;

    /// <summary>Stripes are counted back from this place in a table, even in one that is never split.</summary>
    private readonly int _rowsPerTable;

    public ClassicLatexWriter(ClassicLatexFormat format, WriterContext context)
        : base(context)
    {
        _format = format;
        _columns = Math.Max(1, format.Columns);
        _frame = new ClassicFrame(format, _columns);
        Escaper escaper = format.Raw
            ? new Escaper(_ => null)
            : new ClassicTexEscaper(checksRepertoire: !format.Fragment);
        _template = new RowTemplate(escaper, _columns, column => new CellMarkup(column == 0 ? "" : "&", ""));
        _rowEnd = new Literal(_frame.RowEnd);
        _unendedRow = format.UnendedRow ?? -1;
        _rowsPerTable = RowsPerTable(format);

        var between = new OutputBuffer();
        between.Write(_frame.BetweenTables);
        if (format.RepeatsHeader && Table.Sample.Count > 0)
        {
            WriteCells(Table.Sample[0], between);
            between.Write(
                $"{(format.CarriageReturns ? "\r" : "")}{_frame.RowEnd}{(format.HorizontalRules ? "" : "\n")}");
        }

        _betweenTables = new Literal(between.Written);
    }

    protected override void WriteHead(OutputBuffer output) => output.Write(_frame.Head);

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        if (row.StoredCount > _columns)
        {
            throw row.Error(
                "input-changed",
                null,
                "this row has grown since the columns were counted; run again when nothing is writing to the file");
        }

        long number = row.Number;
        bool isUnended = number == _unendedRow;
        long place = PlaceInTable(number);
        bool startsTable = place == 0 && !isUnended;
        if (startsTable && number > 0)
        {
            output.Write(_betweenTables);
        }

        bool isStriped = WriteStripe(place, output);
        bool followsHead = number == 1 && HasLongTableHead;
        bool followsRowEnd = !_format.HorizontalRules && !startsTable && !followsHead;
        int start = output.Length;
        WriteCells(row, output);
        if (isStriped || followsRowEnd)
        {
            GuardAgainstArguments(output, start, guardsStar: !isStriped);
        }

        if (!isUnended)
        {
            EndRow(row, output);
        }
    }

    protected override void WriteTail(long rows, OutputBuffer output)
    {
        // csv2latex colours a row before it knows that there is one.
        if (_unendedRow < 0)
        {
            WriteStripe(PlaceInTable(rows), output);
        }

        output.Write(_frame.Tail);
    }

    private bool HasLongTableHead => _format.LongTable && _format.RepeatsHeader;

    private static int RowsPerTable(ClassicLatexFormat format)
    {
        int fitting = (format.Landscape ? LandscapeLines : PortraitLines) / (format.FontSize > 0
            ? format.FontSize
            : UsualFontSize);
        return format.RowsPerTable > 0
            ? format.RowsPerTable
            : format.LongTable || fitting == 0 ? int.MaxValue : fitting;
    }

    /// <summary>
    /// Both <c>\\</c> and <c>\rowcolor</c> look past spaces for a bracket, and the first also for a star.
    /// </summary>
    private static void GuardAgainstArguments(OutputBuffer output, int start, bool guardsStar)
    {
        Span<byte> cells = output.Written[start..];
        int first = cells is [> (byte)' ', ..] ? 0 : cells.IndexOfAnyExcept(" \t\r\n"u8);
        if (first >= 0 && (cells[first] == '[' || (guardsStar && cells[first] == '*')))
        {
            output.PadBefore(start + first, (byte)'{', 2);
            output.Written[start + first + 1] = (byte)'}';
        }
    }

    private long PlaceInTable(long number) => _format.LongTable ? number : number % _rowsPerTable;

    private bool WriteStripe(long place, OutputBuffer output)
    {
        bool isStriped = _format.Gray is not null && place > 0 && long.IsOddInteger(_rowsPerTable - place);
        if (isStriped)
        {
            output.Write("\\colorrow "u8);
        }

        return isStriped;
    }

    private void WriteCells(in Row row, OutputBuffer output)
    {
        for (int column = 0; (column = _template.WriteOrdinary(row, column, output)) < row.StoredCount; column++)
        {
            if (!_template.WriteCell(row, column, output))
            {
                row.Warn(
                    "unprintable-character",
                    null,
                    $"cell {column + 1} holds a control character, "
                        + $"a byte that is not UTF-8 or a character that pdflatex lacks, "
                        + $"which is shown as a boxed ?; for other encodings and scripts, use rowcast --to latex");
            }
        }
    }

    private void EndRow(in Row row, OutputBuffer output)
    {
        if (_format.CarriageReturns)
        {
            output.Write((byte)'\r');
        }

        output.WriteRepeated((byte)'&', _columns - Math.Max(1, row.StoredCount));
        output.Write(_rowEnd);
        if (HasLongTableHead && row.Number == 0)
        {
            output.Write("\\endhead\n"u8);
        }
    }
}
