using System.Text;
using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Writing.Terminal;

/// <summary>Writes <see cref="TableFormat"/>. It streams, so the columns' widths come from the sample.</summary>
internal sealed class TableWriter : TextDocumentWriter
{
    private const int Gap = 2;

    /// <summary>A column is not cut narrower than this; columns are left out first.</summary>
    private const int NarrowestCut = 8;

    /// <summary>One long cell does not push the other rows' columns out further than this.</summary>
    private const int WidestPadding = 200;

    private readonly int _lineWidth;
    private readonly int[] _widths;
    private readonly bool[] _isRightAligned;
    private readonly bool _showsAllColumns;

    /// <summary>The room that the sample leaves on a line, which a later, longer cell may take.</summary>
    private readonly int _slack;

    public TableWriter(TableFormat format, WriterContext context)
        : base(context)
    {
        _lineWidth = format.Width > 0 ? format.Width : int.MaxValue;
        int[] natural = NaturalWidths();
        _isRightAligned = [.. Enumerable.Range(0, natural.Length).Select(column => context.Types[column].LooksNumeric)];
        _widths = format.Width > 0 ? FitToLine(natural) : natural;
        _showsAllColumns = _widths.Length == natural.Length;
        _slack = _widths.SequenceEqual(natural) ? _lineWidth - Math.Max(0, LineWidth(_widths)) : 0;
    }

    private static ReadOnlySpan<byte> Ellipsis => "…"u8;

    protected override void WriteHead(OutputBuffer output)
    {
        if (_widths.Length == 0)
        {
            return;
        }

        var line = new Line(this, output);
        for (int column = 0; column < _widths.Length; column++)
        {
            line.Add(column, Encoding.UTF8.GetBytes(Table.Names[column]));
        }

        output.Write($"\n{string.Join(new string(' ', Gap), _widths.Select(width => new string('─', width)))}\n");
    }

    protected override void WriteRow(in Row row, OutputBuffer output)
    {
        var line = new Line(this, output);
        for (int column = 0, count = _showsAllColumns ? row.Count : _widths.Length; column < count; column++)
        {
            line.Add(column, row[column]);
        }

        output.Write((byte)'\n');
    }

    protected override void WriteTail(long rows, OutputBuffer output)
    {
        if (!_showsAllColumns)
        {
            int hidden = Table.Names.Count - _widths.Length;
            Context.Log.Warn(
                "hidden-columns",
                $"{(hidden == 1 ? "1 more column does" : $"{hidden} more columns do")} not fit; "
                + $"--width 0 shows everything",
                Table.File);
        }
    }

    private static int LineWidth(IEnumerable<int> widths) => widths.Sum(width => width + Gap) - Gap;

    private int[] NaturalWidths()
    {
        int[] widths =
            [.. Table.Names.Select(name => Math.Clamp(DisplayWidth.Of(VisibleText.Of(name)), 1, WidestPadding))];
        var shown = new OutputBuffer();
        for (int index = 0; index < Table.Sample.Count; index++)
        {
            Row row = Table.Sample[index];
            for (int column = 0; column < Math.Min(row.StoredCount, widths.Length); column++)
            {
                shown.Clear();
                TerminalEscaper.Instance.Write(row[column], shown);
                widths[column] = Math.Clamp(DisplayWidth.Of(shown.Written), widths[column], WidestPadding);
            }
        }

        return widths;
    }

    /// <summary>
    /// Cuts the widest columns first, and never one of numbers or dates, whose end matters as much as its start.
    /// </summary>
    private int[] FitToLine(int[] natural)
    {
        IEnumerable<int> CutTo(int widest) =>
            natural.Select(
                (width, column) => Context.Types[column].Type == ColumnType.Text ? Math.Min(width, widest) : width);

        int used = -Gap;
        int count = Math.Max(1, CutTo(NarrowestCut).TakeWhile(width => (used += width + Gap) <= _lineWidth).Count());
        int limit = NarrowestCut;
        while (limit < WidestPadding && LineWidth(CutTo(limit + 1).Take(count)) <= _lineWidth)
        {
            limit++;
        }

        return [.. CutTo(limit).Take(count).Select(width => Math.Min(width, _lineWidth))];
    }

    /// <summary>One line being written. Spaces are owed until text follows them, so no line ends with any.</summary>
    private ref struct Line(TableWriter table, OutputBuffer output)
    {
        private int _owedSpaces = -Gap;
        private int _slack = table._slack;

        public void Add(int column, ReadOnlySpan<byte> value)
        {
            bool isExtra = column >= table._widths.Length;
            int columnWidth = isExtra ? 0 : table._widths[column];
            _slack -= isExtra ? Gap : 0;
            _owedSpaces += Gap;
            if (value.IsEmpty || (isExtra && _slack <= 0))
            {
                _owedSpaces += columnWidth;
                return;
            }

            output.WriteRepeated((byte)' ', _owedSpaces);
            int start = output.Length;
            TerminalEscaper.Instance.Write(value, output);
            int width = DisplayWidth.Of(output.Written[start..]);
            if (width - columnWidth > _slack)
            {
                (int length, width) = DisplayWidth.Fit(output.Written[start..], columnWidth + _slack - 1);
                output.Truncate(start + length);
                output.Write(Ellipsis);
                width++;
            }

            _slack -= Math.Max(0, width - columnWidth);
            _owedSpaces = Math.Max(0, columnWidth - width);
            if (!isExtra && table._isRightAligned[column])
            {
                output.PadBefore(start, (byte)' ', _owedSpaces);
                _owedSpaces = 0;
            }
        }
    }
}
