using System.Numerics;
using Rowcast.Reading.Detection;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>How much the lines inside a quoted cell look like rows of the table.</summary>
internal enum Likeness
{
    None,

    /// <summary>They have as many cells as a row, which prose may have by chance.</summary>
    InWidth,

    /// <summary>Their cells are also like those of the line on which the quote opened.</summary>
    Plain,
}

/// <summary>
/// Tells a true cell of several lines from rows that an unclosed quote has swallowed. It judges by the record's own
/// bytes alone, so the verdict is the same wherever a batch ends.
/// </summary>
internal sealed class SwallowedRows(Dialect dialect)
{
    /// <summary>After so many lines the verdict stands, so that a lenient scan need not wait for a quote.</summary>
    private const int MostLines = 100;

    private const int PlainEvidence = 3;

    private readonly byte[] _delimiter = dialect.DelimiterBytes();
    private readonly byte _quote = (byte)dialect.Quote;

    /// <summary>Whether the scalar scanner has to look at a sound record of several lines.</summary>
    public bool MayBeIn(ReadOnlySpan<byte> record)
    {
        if (dialect.IsLenient && record.Length > dialect.Reach)
        {
            return true;
        }

        // The vector scanner leaves the LF of a CRLF to the next record.
        record = record.TrimStart((byte)'\n');
        int lineEnd = Lines.FindEnd(record, 0);
        if (record[lineEnd..].Count(_delimiter[0]) < dialect.Width - 1)
        {
            return false;
        }

        int closing = lineEnd + Quotes.FindLone(record[lineEnd..], _quote);
        return Judge(record[..Lines.FindEnd(record, closing)], isComplete: true) == Likeness.Plain;
    }

    /// <summary>
    /// Judges the text from a record's start to the end of the line on which its quote closes, if it does.
    /// </summary>
    /// <param name="text">The lines.</param>
    /// <param name="isComplete">False if more is to come. Then only enough whole lines give a verdict.</param>
    public Likeness Judge(ReadOnlySpan<byte> text, bool isComplete)
    {
        int end = Lines.FindEnd(text, 0);
        LineBuild first = dialect.Width > 1 ? BuildOfFirstLine(text[..end]) : default;
        if (first.Cells == 0)
        {
            return Likeness.None;
        }

        var tally = new Tally();
        for (int lines = 0; lines < MostLines && (end < text.Length || !isComplete); lines++)
        {
            int start = Lines.SkipEnd(text, end);
            end = Lines.FindEnd(text, start);
            if ((end == text.Length && !isComplete) || tally.Unfit > 1 + tally.Fitting)
            {
                return Likeness.None;
            }

            if (end > start)
            {
                Count(BuildOf(text[start..end], surplus: 0), first, ref tally);
            }
        }

        if (tally.Fitting == 0 || 3 * tally.Unfit > tally.Fitting)
        {
            return Likeness.None;
        }

        return Evidence(first, tally) >= PlainEvidence ? Likeness.Plain : Likeness.InWidth;
    }

    /// <summary>Whether the lines after an unclosed quote's own stop in mid-line, and have nothing of rows.</summary>
    public bool IsCutProse(ReadOnlySpan<byte> lines) =>
        dialect is { Width: > 1, Spacing: Spacing.Kept } && lines is [.., not ((byte)'\n' or (byte)'\r')]
        && lines.Count(_delimiter) == lines.Count([.. _delimiter, (byte)' ']);

    private void Count(LineBuild line, LineBuild first, ref Tally tally)
    {
        if (line.Cells != dialect.Width)
        {
            tally.Unfit++;
            return;
        }

        // A first line without values may be the header, which is unlike its rows.
        int shared = BitOperations.PopCount(first.Values & line.Values);
        int clashes = BitOperations.PopCount((first.Values & line.Texts) | (first.Texts & line.Values));
        bool isAlike = !line.ReadsAsProse && (first.Values == 0 || clashes == 0 || shared > clashes);
        tally.Fitting++;
        tally.Alike += isAlike ? 1 : 0;
        tally.SharingValues += isAlike && shared > 0 ? 1 : 0;
        tally.HasInchMark = line.HasInchMark;
    }

    /// <summary>
    /// A point for each delimiter that a true cell would have in just the right place by chance, and two each for
    /// numbers or dates in the same columns and for a closing quote that could be an inch mark.
    /// </summary>
    private int Evidence(LineBuild first, Tally tally)
    {
        bool sharesValues = 2 * tally.SharingValues >= tally.Fitting;
        bool splitsProseToo = dialect.Spacing != Spacing.Kept || dialect.Delimiter == " ";
        if (first.ReadsAsProse || 4 * tally.Alike < 3 * tally.Fitting || (splitsProseToo && !sharesValues))
        {
            return 0;
        }

        // After a short first line, most delimiters of the last line stand outside the quotes, and prove nothing.
        bool isFull = first.Cells == dialect.Width;
        int points = (isFull ? tally.Alike : tally.Alike - 1) * (dialect.Width - 1);
        points += isFull && dialect.Width > 2 ? 1 : 0;
        points += sharesValues && first.Cells > 1 ? 2 : 0;
        return points + (tally.HasInchMark && first.Cells > 1 ? 2 : 0);
    }

    /// <summary>
    /// It has no cells if the quote plainly opens a list or a table, whose later lines would pass for rows.
    /// </summary>
    private LineBuild BuildOfFirstLine(ReadOnlySpan<byte> line)
    {
        LineBuild build = BuildOf(line, surplus: 0);
        if (build.Cells <= dialect.Width)
        {
            return build;
        }

        bool opensTable = dialect.Width == 2 && !build.ReadsAsProse;
        return opensTable ? default : BuildOf(line, build.Cells - dialect.Width);
    }

    /// <summary>
    /// Reads a line by itself. A cell whose quote does not close in it takes in the surplus of delimiters.
    /// </summary>
    private LineBuild BuildOf(ReadOnlySpan<byte> line, int surplus)
    {
        var build = new LineBuild();
        while (true)
        {
            line = dialect.Spacing == Spacing.Kept ? line : line.TrimStart((byte)' ');
            build.SpacedCells += build.Cells > 0 && line.StartsWith((byte)' ') ? 1 : 0;
            int end = LengthOfCell(line, surplus);
            ReadOnlySpan<byte> cell = line[..end];

            // The cell with the stray quote is odd for its column, whatever the others are.
            int stray = cell.StartsWith(_quote) ? -1 : cell.IndexOf(_quote);
            CellShape shape = stray >= 0 ? CellShape.Missing : CellShapes.Of(cell.Trim(_quote));
            build.HasInchMark |= stray > 0 && char.IsAsciiDigit((char)cell[stray - 1]);
            ulong column = build.Cells < 64 ? 1UL << build.Cells : 0;
            build.Values |= shape.IsValue() ? column : 0;
            build.Texts |= shape is CellShape.Text or CellShape.Address ? column : 0;
            build.Cells++;
            if (end == line.Length)
            {
                // "Dear Ann," ends its line as a row of two cells would.
                build.SpacedCells += build.Cells == 2 && line.IsEmpty && !build.HasInchMark ? 1 : 0;
                return build;
            }

            line = line[(end + _delimiter.Length)..];
        }
    }

    private int LengthOfCell(ReadOnlySpan<byte> line, int surplus)
    {
        if (!line.StartsWith(_quote))
        {
            return FindDelimiter(line, 0);
        }

        int closing = Quotes.FindLone(line[1..], _quote);
        if (closing >= 0)
        {
            return FindDelimiter(line, closing + 1);
        }

        int end = FindDelimiter(line, 0);
        for (; surplus > 0 && end < line.Length; surplus--)
        {
            end = FindDelimiter(line, end + _delimiter.Length);
        }

        return end;
    }

    private int FindDelimiter(ReadOnlySpan<byte> line, int at) =>
        line[at..].IndexOf(_delimiter) is >= 0 and int offset ? at + offset : line.Length;

    /// <summary>
    /// The lines after the first. Those that fit have a row's width, and those that are alike are among them.
    /// </summary>
    private record struct Tally(int Fitting, int Unfit, int Alike, int SharingValues, bool HasInchMark);

    /// <summary>
    /// A line's cells, with a bit for each of the first 64 that holds a number or date, and for each text.
    /// </summary>
    private record struct LineBuild(int Cells, int SpacedCells, ulong Values, ulong Texts, bool HasInchMark)
    {
        /// <summary>Whether a space follows at least half of its delimiters, as it does commas in a sentence.</summary>
        public readonly bool ReadsAsProse => SpacedCells > 0 && 2 * SpacedCells >= Cells - 1;
    }
}
