using System.Text;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>
/// Reads a sample in each dialect that it could be in, and picks the one with the most regular table and plausible
/// cells.
/// </summary>
internal readonly ref struct DialectDetector
{
    /// <summary>
    /// The weight of a delimiter that is common inside values too, and so has to prove that there is a table at all.
    /// </summary>
    private const double Doubtful = 0.75;

    /// <summary>Each with the highest score that it can reach, best first.</summary>
    private static readonly (string Delimiter, double Weight)[] Candidates =
    [
        (",", 1), ("\t", 1), (";", 1), ("\x1f", 1), ("\x01", 1), ("|", 0.9), ("¦", 0.9),
        ("；", Doubtful), ("，", Doubtful), ("§", Doubtful), ("^", Doubtful), ("~", Doubtful), ("#", Doubtful),
        (":", Doubtful), (" ", Doubtful),
    ];

    private readonly ReadOnlySpan<byte> _text;
    private readonly ReadOnlySpan<byte> _window;
    private readonly bool _isWhole;
    private readonly DialectHints _hints;
    private readonly RowBatch _rows = new();

    private DialectDetector(ReadOnlySpan<byte> text, bool isWhole, DialectHints hints)
    {
        int start = SampleLines.SkipComments(text);
        _text = start < text.Length ? text[start..] : text;
        _window = SampleLines.Window(_text, isWhole);
        _isWhole = isWhole;
        _hints = hints;
    }

    /// <summary>The dialect of a UTF-8 sample, which may stop anywhere unless it <paramref name="isWhole"/>.</summary>
    public static Dialect Detect(ReadOnlySpan<byte> text, bool isWhole, DialectHints hints)
    {
        var detector = new DialectDetector(text, isWhole, hints);
        Trial best = detector.Choose();
        return ResavingDetector.Detect(detector._window, best, hints) ?? best.Result;
    }

    /// <summary>The best reading of some whole lines, taken as they stand.</summary>
    public static Trial BestReading(ReadOnlySpan<byte> lines, DialectHints hints) =>
        new DialectDetector(lines, isWhole: true, hints).Choose();

    private Trial Choose() => _hints.Delimiter is { } delimiter ? BestWith(delimiter) : Best();

    private Trial Best()
    {
        Trial? best = null;
        double bestScore = 0;
        foreach ((string candidate, double weight) in Candidates)
        {
            if (weight <= bestScore || IsReserved(candidate[0]) || Count(candidate) == 0)
            {
                continue;
            }

            Trial trial = BestWith(AsUsed(candidate));

            // Choosing a delimiter that gives too many columns gets the limit reported.
            double score = weight * (trial.HasTooManyColumns && weight != Doubtful ? 1 : trial.Score);
            if (score > bestScore && !SplitsOneColumn(trial, weight == Doubtful))
            {
                (best, bestScore) = (trial, score);
            }
        }

        return best is null ? OneColumn() : AfterChallenges(best);
    }

    private string AsUsed(string mark) =>
        mark is "|" or ":" && 2 * Count(mark + mark) == Count(mark) ? mark + mark : mark;

    /// <summary>
    /// The score favours common delimiters and wide tables, so any other mark that makes a table gets a hearing.
    /// </summary>
    private Trial AfterChallenges(Trial best)
    {
        ReadOnlySpan<byte> firstLine = SampleLines.LineAt(_window, 0);

        // A title with a colon fits a column of times by chance.
        bool fitsFirstLine = best.FirstRowWidth == best.Width && best.Split.IsTable && best.Dialect.Delimiter != ":";
        foreach ((string mark, _) in Candidates)
        {
            bool isRuledOut = fitsFirstLine && firstLine.IndexOf(Encoding.UTF8.GetBytes(mark)) < 0;
            if (isRuledOut || !Rivalry.CanArise(best, mark) || IsReserved(mark[0]) || 2 * Count(mark) < best.Rows)
            {
                continue;
            }

            Trial rival = BestWith(AsUsed(mark));
            best = Rivalry.Prefers(rival, best, _window) ? rival : best;
        }

        return best;
    }

    /// <summary>Whether the would-be delimiter is only part of the values of a single column.</summary>
    private bool SplitsOneColumn(Trial trial, bool isDoubtful)
    {
        if (!isDoubtful)
        {
            // A control character that the first line lacks is more likely dirt in a value than a delimiter under a
            // title.
            if (trial is { FirstRowWidth: 1, HasEvidentHeader: false, Dialect.Delimiter: "\x01" or "\x1f" }
                && (trial.Rows < 4 || trial.Regularity < 0.7))
            {
                return true;
            }

            if (IsStray(trial))
            {
                return true;
            }

            bool isOccasional =
                trial.ValueShare < 0.3 && (trial.Regularity < 0.25 || 4 * trial.UnsplitRows >= trial.Rows);
            return trial.FirstRowWidth == 1
                && (trial.HasEvidentHeader
                    ? ShareOfValueLines() == 1
                    : isOccasional || trial.IsPunctuation || ShareOfValueLines() > 0.8);
        }

        bool isAllValues = trial is { ValueShare: > 0.9, FirstRowWidth: > 1 };
        if (trial.Regularity < (isAllValues ? 0.5 : 0.7) || ShareOfValueLines() > 0.8)
        {
            return true;
        }

        return !isAllValues && !ProvesTable(trial);
    }

    /// <summary>Whether a doubtful delimiter gives more than a fairly regular split.</summary>
    private bool ProvesTable(Trial trial)
    {
        bool standsUnderTitle = trial is { Width: > 2, Split: { IsSetOff: true, IsTable: true } };
        if (standsUnderTitle && trial.Dialect.Delimiter is not (" " or ":" or "#"))
        {
            return true;
        }

        if (trial.FirstRowWidth != trial.Width)
        {
            return trial is { Width: > 2, HasEvidentHeader: true, ValueShare: > 0.2 }
                or { Width: > 2, FirstRowWidth: > 1, ValueShare: > 0.6 };
        }

        // Names and phrases often have the same number of words, so a space needs more than a regular table.
        bool isLargeGrid = trial is { Regularity: 1, Width: > 2, Rows: > 3 };
        bool hasValues = trial.QuotedCells > trial.Rows / 2
            || (trial.ValueShare > 0.5 && trial.Width > 2)
            || (trial.Regularity > 0.9 && (trial.HasEvidentHeader || trial.ValueShare > 0.5));
        bool isPadded =
            trial is { Regularity: 1, Rows: > 1, Dialect.Spacing: Spacing.Aligned } && 2 * Count("  ") >= trial.Rows;
        return trial.Dialect.Delimiter == " "
            ? isLargeGrid || hasValues || isPadded
            : trial is not { Rows: 1, Width: 2 };
    }

    /// <summary>
    /// Whether the delimiter splits only the odd row of a list, and no run of rows that could be a table.
    /// </summary>
    private static bool IsStray(Trial trial)
    {
        SplitRows split = trial.Split;
        if (trial.FirstRowWidth != 1 || trial.Width == 0 || (split.IsSetOff && trial.UnsplitRows == 0))
        {
            return false;
        }

        // Under a few titles, a last line of many cells is a header without rows, or a row under too short a header.
        if (split.Count == 1)
        {
            return trial is not { Width: > 2, UnsplitRows: 0, Rows: < 5 };
        }

        int shortestTable = trial.HasEvidentHeader ? 2 : 3;
        return 3 * split.Count < trial.Rows && split.LongestRun < shortestTable;
    }

    /// <summary>The share of the lines under the first that are each one number, time or address.</summary>
    private double ShareOfValueLines()
    {
        int lines = 0, values = 0;
        int second = Lines.Skip(_window, 1);
        for (int at = second < _window.Length ? second : 0;
            at < _window.Length;
            at = Lines.SkipEnd(_window, Lines.FindEnd(_window, at)))
        {
            CellShape shape = CellShapes.Of(SampleLines.LineAt(_window, at));
            lines += shape == CellShape.Missing ? 0 : 1;
            values += shape is CellShape.Missing or CellShape.Text ? 0 : 1;
        }

        return (double)values / Math.Max(lines, 1);
    }

    /// <summary>The usual delimiter, unless it would split the column.</summary>
    private Trial OneColumn()
    {
        Trial? trial = null;
        foreach (string delimiter in (ReadOnlySpan<string>)[",", ";", "\t", "\x1f"])
        {
            if (!IsReserved(delimiter[0]) && (trial = BestWith(delimiter)).Width == 0 && !StraysLater(trial.Dialect))
            {
                break;
            }
        }

        return trial!;
    }

    /// <summary>
    /// Whether the delimiter splits a few of the sample's rows past the window. Many would be a table.
    /// </summary>
    private bool StraysLater(Dialect dialect)
    {
        if (_text[_window.Length..].IndexOf(dialect.DelimiterBytes()) < 0)
        {
            return false;
        }

        new CsvScanner(dialect).ScanCopy(_text, _isWhole, int.MaxValue, _rows, out _);
        int split = 0;
        foreach (RowEntry row in _rows.Entries)
        {
            split += row.CellCount > 1 ? 1 : 0;
        }

        return split > 0 && 20 * split < _rows.Count;
    }

    /// <summary>
    /// Starts from the standard dialect, and departs from it only where the sample reads better for it.
    /// </summary>
    private Trial BestWith(string delimiter)
    {
        int quote = _hints.Quote ?? (delimiter.Contains('"') || _hints.Escape == '"' ? Dialect.None : '"');
        var standard = new Dialect { Delimiter = delimiter, Quote = quote, Escape = _hints.Escape ?? Dialect.None };
        Trial usual = Refine(standard);
        if (_hints.Quote is null && !IsReserved('\'') && !delimiter.Contains('\'')
            && HasApostropheAtCellStart(delimiter))
        {
            Trial single = Refine(standard with { Quote = '\'' });
            bool isHabit = single.QuotedCells > 1 && 2 * single.QuotedCells >= single.Rows && usual.QuotedCells == 0;
            if (single.QuotedCells > 4 * single.QuoteFaults
                && (single.Regularity > usual.Regularity || (isHabit && single.Regularity == usual.Regularity)))
            {
                return single;
            }
        }

        return usual;
    }

    private bool HasApostropheAtCellStart(string delimiter) =>
        _window.Contains((byte)'\'')
            && (_window[0] == '\''
                || Count("\n'") + Count("\r'") + Count(delimiter + "'") + Count(delimiter + " '") > 0);

    private Trial Refine(Dialect dialect)
    {
        Trial best = WithBestEscape(dialect);
        if (dialect.Delimiter == " ")
        {
            bool hasPadding =
                _window.StartsWith((byte)' ') || Count("  ") + Count("\n ") + Count(" \n") + Count(" \r") > 0;
            Trial aligned = hasPadding ? WithBestEscape(dialect with { Spacing = Spacing.Aligned }) : best;
            return aligned.Regularity >= best.Regularity ? aligned : best;
        }

        bool hasSpacedQuote = dialect.Quote != Dialect.None && Count($"{dialect.Delimiter} {(char)dialect.Quote}") > 0;
        if (hasSpacedQuote || best is { Width: > 0, IsSpaced: true }
            || 2 * Count(dialect.Delimiter + " ") > Count(dialect.Delimiter))
        {
            Trial spaced = WithBestEscape(dialect with { Spacing = Spacing.OneAfterDelimiter });
            if (spaced.Width > 0 && (spaced.IsSpaced || ReadsBetter(spaced, best))
                && Count(dialect.Delimiter + " ") > 0)
            {
                return spaced;
            }
        }

        return best;
    }

    private Trial WithBestEscape(Dialect dialect)
    {
        Trial plain = Try(dialect);
        bool couldEscape = _hints.Escape is null && dialect.Quote != '\\' && !dialect.Delimiter.Contains('\\')
            && _window.Contains((byte)'\\')
            && (Count("\\" + dialect.Delimiter) > 0
                || (dialect.Quote != Dialect.None && Count("\\" + (char)dialect.Quote) > 0));
        return couldEscape && Try(dialect with { Escape = '\\' }) is var escaped && ReadsBetter(escaped, plain)
            ? escaped
            : plain;
    }

    private static bool ReadsBetter(Trial trial, Trial other) =>
        trial.QuoteFaults == other.QuoteFaults
            ? trial.Regularity > other.Regularity
            : trial.QuoteFaults < other.QuoteFaults && trial.Regularity >= other.Regularity;

    private Trial Try(Dialect dialect) => new(_text, _isWhole, dialect, _rows);

    private bool IsReserved(char mark) => mark == _hints.Quote || mark == _hints.Escape;

    private int Count(string marks) => _window.Count(Encoding.UTF8.GetBytes(marks));
}
