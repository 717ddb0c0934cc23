using System.Buffers;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>What a sample looks like when it is read in one dialect.</summary>
internal sealed class Trial
{
    private const int CellsJudgedPerRow = 100;
    private const int BytesJudgedPerCell = 400;
    private const int MostUnclosedQuotes = 8;

    private static readonly SearchValues<byte> DigitsAndMarks = SearchValues.Create("0123456789.,-+ "u8);

    private int _unclosedQuotes;
    private int _rowWidth = 1;

    /// <summary>Reads the sample, using <paramref name="rows"/> as room to work in.</summary>
    public Trial(ReadOnlySpan<byte> text, bool isWhole, Dialect dialect, RowBatch rows)
    {
        Dialect = dialect;
        ReadOnlySpan<byte> window = SampleLines.Window(text, isWhole);
        if (Scan(window, isWhole && window.Length == text.Length, SampleLines.Most, rows) == ScanStop.InsideQuotes
            && rows.Count < SampleLines.Fewest && window.Length < text.Length)
        {
            Scan(text, isWhole, SampleLines.Fewest, rows);
        }

        QuoteFaults = _unclosedQuotes + rows.Warnings.Counts.GetValueOrDefault(ScalarScanner.StrayQuoteCode);
        DropBlankLines(rows);
        Rows = rows.Count;
        if (Rows > 0)
        {
            MeasureRows(rows);
            JudgeCells(rows);
        }
    }

    public Dialect Dialect { get; }

    /// <summary>The dialect to read the input in, which knows the width of its rows.</summary>
    public Dialect Result => Dialect with { Width = _rowWidth };

    public int Rows { get; }

    /// <summary>The commonest number of cells in the rows that the delimiter splits; 0 if it splits none.</summary>
    public int Width { get; private set; }

    public int FirstRowWidth { get; private set; }

    public SplitRows Split { get; private set; }

    /// <summary>Rows of one cell that cannot be titles, as they come after a row of several.</summary>
    public int UnsplitRows { get; private set; }

    public bool HasTooManyColumns { get; private set; }

    /// <summary>From 0 to 1, which it is when every row has <see cref="Width"/> cells.</summary>
    public double Regularity { get; private set; }

    /// <summary>From 0 to 1: how little the cells look like several cells or part of one.</summary>
    public double Plausibility { get; private set; }

    /// <summary>
    /// The share of cells that are numbers, dates or quoted, which running text split into words seldom gives.
    /// </summary>
    public double ValueShare { get; private set; }

    /// <summary>Whether the first row of the full width has names above numbers or dates.</summary>
    public bool HasEvidentHeader { get; private set; }

    /// <summary>Stray and unclosed quotes.</summary>
    public int QuoteFaults { get; }

    /// <summary>
    /// Those on one line only, as any two apostrophes would enclose a cell of several lines, and not the empty ones, as
    /// two apostrophes also stand for inches, seconds and "the same".
    /// </summary>
    public int QuotedCells { get; private set; }

    /// <summary>In rows of the full width, the unquoted cells that follow their delimiter without a space.</summary>
    public int UnspacedCells { get; private set; }

    /// <summary>The cells that follow their delimiter with a space.</summary>
    public int SpacedCells { get; private set; }

    /// <summary>
    /// The quoted cells that follow their delimiter without a space, as some writers of spaced files put them.
    /// </summary>
    public int TightQuotedCells { get; private set; }

    /// <summary>Whether a space after the delimiter is the rule.</summary>
    public bool IsSpaced => UnspacedCells == 0 && SpacedCells > 2 * TightQuotedCells;

    /// <summary>From 0 to 1: how much the reading looks like a table.</summary>
    public double Score => Width == 0 ? 0 : Regularity * Plausibility * FirstRowFit * (1 - (0.1 / (Width - 1)));

    /// <summary>Whether the delimiter is used as in sentences, or as in "Okoye, Ada".</summary>
    public bool IsPunctuation =>
        Dialect.Delimiter is "," or ";" && IsSpaced && (Regularity < 0.6 || (Width == 2 && ValueShare < 0.4));

    private double FirstRowFit => FirstRowWidth switch
    {
        _ when FirstRowWidth == Width => 1,
        > 1 => 0.9,
        _ => 0.8,
    };

    private ScanStop Scan(ReadOnlySpan<byte> text, bool isFinal, int maxRows, RowBatch rows)
    {
        _unclosedQuotes = 0;
        var scanner = new CsvScanner(Dialect);
        ScanStop stop = scanner.ScanCopy(
            text, isFinal || Lines.FindEnd(text, 0) == text.Length, maxRows, rows, out ScanState state);

        // The lines after a broken one still show what the dialect is.
        while ((stop == ScanStop.UnclosedQuote
            || (stop == ScanStop.InsideQuotes && rows.Count == 0 && maxRows == SampleLines.Fewest))
            && ++_unclosedQuotes < MostUnclosedQuotes)
        {
            state.Position = Lines.SkipEnd(text, Lines.FindEnd(text, state.Position));
            stop = scanner.Scan(rows, ref state, isFinal, maxRows);
        }

        HasTooManyColumns = stop == ScanStop.TooManyColumns;
        return stop;
    }

    private static void DropBlankLines(RowBatch rows)
    {
        int kept = 0;
        for (int index = 0; index < rows.Count; index++)
        {
            if (rows[index].StoredCount > 1 || rows[index][0].Span.ContainsAnyExcept((byte)' '))
            {
                rows.Entries[kept++] = rows.Entries[index];
            }
        }

        rows.Count = kept;
    }

    private void MeasureRows(RowBatch rows)
    {
        Span<int> widths = stackalloc int[rows.Count];
        for (int index = 0; index < widths.Length; index++)
        {
            widths[index] = rows.Entries[index].CellCount;
        }

        FirstRowWidth = widths[0];
        UnsplitRows = widths[Math.Max(0, widths.IndexOfAnyExcept(1))..].Count(1);
        Width = Commonest(widths);
        double credit = 0;
        foreach (int width in widths)
        {
            credit += width == 1
                ? 0
                : width == Width ? 1 : 0.3 + (0.4 * Math.Min(width, Width) / Math.Max(width, Width));
        }

        Regularity = credit / (Rows + _unclosedQuotes);
        Split = Width > 0 ? SplitRows.Of(rows, widths, Width) : default;
        HasEvidentHeader = Width > 0 && HeaderCheck.RoleOf(rows, widths.IndexOf(Width)) == RowRole.Header;
        _rowWidth = Math.Max(1, WidthOfRows(rows, widths));
    }

    /// <summary>
    /// As <see cref="Width"/>, but a header that has swallowed most of a small table does not outvote the rest.
    /// </summary>
    private int WidthOfRows(RowBatch rows, ReadOnlySpan<int> widths)
    {
        if (Rows == 1)
        {
            Span<CellRange> cells = rows.CellsOf(0);
            ReadOnlySpan<byte> record = rows.Data.AsSpan(cells[0].Start..(cells[^1].Start + cells[^1].Length));
            ReadOnlySpan<byte> line = SampleLines.LineAt(record, 0);
            return line.Length < record.Length ? line.Count(Dialect.DelimiterBytes()) + 1 : Width;
        }

        bool mayHaveSwallowed = Rows < SampleLines.Fewest && rows[1].Line > rows[0].Line + 1;
        return mayHaveSwallowed && Commonest(widths[1..]) is > 0 and int below ? below : Width;
    }

    /// <summary>Of the widths above 1; 0 if there is none.</summary>
    private static int Commonest(ReadOnlySpan<int> widths)
    {
        int commonest = 0, most = 0;
        foreach (int width in widths)
        {
            if (width > 1 && width != commonest && widths.Count(width) is int count && count > most)
            {
                (commonest, most) = (width, count);
            }
        }

        return commonest;
    }

    private void JudgeCells(RowBatch rows)
    {
        int judged = 0, values = 0;
        double sum = 0;
        for (int index = 0; index < rows.Count; index++)
        {
            Span<CellRange> cells = rows.CellsOf(index);
            double rowSum = 0, rowWeight = 0;
            for (int column = 0; column < Math.Min(cells.Length, CellsJudgedPerRow); column++, judged++)
            {
                CellRange range = cells[column];
                ReadOnlySpan<byte> cell = rows.Data.AsSpan(range.Start, Math.Min(range.Length, BytesJudgedPerCell));
                bool isQuoted = CsvScanner.WasQuoted(rows, range, Dialect);
                bool isMarkedOff = isQuoted || TextWrapper.TryUnwrap(cell, out _);
                CellShape shape = isMarkedOff ? CellShape.Text : CellShapes.Of(cell);
                double plausibility = shape switch
                {
                    CellShape.Text when !isMarkedOff => PlausibilityOfText(cell.Trim((byte)' ')),
                    CellShape.Missing => 0.9,
                    _ => 1,
                };

                // A cell that looks like several counts as several.
                int weight = plausibility < 0.5
                    ? 1 + cell.Count((byte)',') + cell.Count((byte)';') + cell.Count((byte)'\t')
                    : 1;
                rowSum += weight * plausibility;
                rowWeight += weight;
                values += isMarkedOff || shape.IsValue() ? 1 : 0;
                QuotedCells += isQuoted && !IsTwoApostrophes(cell) && !cell.ContainsAny((byte)'\n', (byte)'\r') ? 1 : 0;
                UnspacedCells += column > 0 && cells.Length == Width && !cell.IsEmpty && !isQuoted
                    && !FollowsSpace(rows.Data, range.Start) ? 1 : 0;
                SpacedCells += column > 0 && !cell.IsEmpty && FollowsSpace(rows.Data, range.Start - (isQuoted ? 1 : 0))
                    ? 1
                    : 0;
                TightQuotedCells += column > 0 && isQuoted && !FollowsSpace(rows.Data, range.Start - 1) ? 1 : 0;
            }

            sum += rowSum / rowWeight;
        }

        Plausibility = sum / Rows * (1 - (0.5 * QuoteFaults / (Rows + _unclosedQuotes)));
        ValueShare = (double)values / judged;
    }

    private bool IsTwoApostrophes(ReadOnlySpan<byte> quotedCell) => quotedCell.IsEmpty && Dialect.Quote == '\'';

    private static bool FollowsSpace(byte[] data, int start) => data[start - 1] == ' ' || data[start] == ' ';

    private static double PlausibilityOfText(ReadOnlySpan<byte> cell)
    {
        if (cell.ContainsAny((byte)'\t', (byte)'\x1f', (byte)'\x01')
            || cell[0] == '"' || (cell[^1] == '"' && cell is not [.., >= (byte)'0' and <= (byte)'9', _]))
        {
            return 0.1;
        }

        bool isDigitsAndMarks = !cell.ContainsAnyExcept(DigitsAndMarks);
        if (cell.IndexOfAny((byte)';', (byte)'|', (byte)',') is >= 0 and int mark)
        {
            bool isPunctuation = cell[mark] != '|' && cell[(mark + 1)..].StartsWith((byte)' ');
            return cell.ContainsAny((byte)';', (byte)'|')
                ? (isPunctuation ? 0.5 : 0.25)
                : isPunctuation || isDigitsAndMarks ? 0.7 : 0.35;
        }

        return cell[0] == '\'' || cell[^1] == '\'' || (isDigitsAndMarks && cell.Contains((byte)' ')) ? 0.5 : 0.9;
    }
}
