using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Csv.Scanning;
using Rowcast.Reading.Detection;
using Rowcast.Reading.Tables;
using Rowcast.Reporting;

namespace Rowcast.Reading.Csv;

/// <summary>Finds where the table starts and how it is written, and moves the text on to its first row.</summary>
internal sealed class TableFinder(TextInput input, ReadOptions options)
{
    private const int MostTitlesKept = 100, LongestTitleKept = 200;

    private readonly List<byte[]> _titleLabels = [];
    private int _skipped;
    private int _tablesSkipped;

    /// <summary>What the skipped lines held.</summary>
    public Heading Heading => new(_titleLabels, _tablesSkipped);

    private Lookahead Text => input.Text;

    public (Dialect Dialect, int SkippedLines) Find(WarningLog log)
    {
        string? announced = TakeSepLine();
        SkipTo(options.Skip ?? 0);
        var hints = new DialectHints(options.Delimiter ?? announced, Hint(options.Quote), Hint(options.Escape));
        Dialect dialect = DialectDetector.Detect(Sample(out bool isWhole), isWhole, hints);
        if (dialect.Escape == dialect.Quote)
        {
            // "The escape character is the quote" is another way to say that quotes are doubled.
            dialect = dialect with { Escape = Dialect.None };
        }

        if (options.Delimiter is not null && dialect.Spacing == Spacing.OneAfterDelimiter)
        {
            // A delimiter that the user gave is exact, or there would be no way to keep those spaces.
            dialect = dialect with { Spacing = Spacing.Kept };
        }

        if (options.Skip is null)
        {
            SkipPreamble(dialect, log);
        }

        dialect.Resaving?.Report(log, input.Name, _skipped + 1);
        return (dialect.WithLeniencyOf(options), _skipped);
    }

    /// <summary>Moves on until so many lines have been skipped or the text ends, and returns how many have.</summary>
    public int SkipTo(int lines)
    {
        while (_skipped < lines && SkipLine())
        {
        }

        return _skipped;
    }

    /// <summary>
    /// A fixed length of text, so that it does not depend on how reads were split; doubled while it has too few lines
    /// to judge by.
    /// </summary>
    private ReadOnlySpan<byte> Sample(out bool isWhole)
    {
        const int FewestLines = 4, LargestSample = 4 * 1024 * 1024;

        // Skipped lines may have been all that a pipe had sent.
        while (Text.Buffered.Length < options.SampleSize && Lines.Count(Text.Buffered) < 2 && Text.Fill())
        {
        }

        for (int size = options.SampleSize; ; size *= 2)
        {
            ReadOnlySpan<byte> sample = input.Peek(size, out isWhole);
            if (sample.Length < size || size >= LargestSample || Lines.Skip(sample, FewestLines) < sample.Length)
            {
                return sample;
            }
        }
    }

    private static int? Hint(char? mark) => mark == '\0' ? Dialect.None : mark;

    /// <summary>
    /// Excel's way to name the delimiter: a first line of <c>sep=;</c>, which may be quoted or padded with empty cells.
    /// </summary>
    private string? TakeSepLine()
    {
        const int LongestLine = 256;
        ReadOnlySpan<byte> start = input.Peek(LongestLine, out _);
        string line = Encoding.UTF8.GetString(start[..Lines.FindEnd(start, 0)]);
        line = line is ['"', .., '"'] ? line[1..^1] : line;
        if (line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || char.IsLetterOrDigit(line[4]) || line[4] == '"'
            || line.AsSpan(5).ContainsAnyExcept(line[4], ' '))
        {
            return null;
        }

        SkipLine();
        return line[4..5];
    }

    private void RememberTitle(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, LongestTitleKept)];
        ReadOnlySpan<byte> line = text[..Lines.FindEnd(text, 0)];
        if (_titleLabels.Count < MostTitlesKept && !line.Trim(" \t\",;|"u8).IsEmpty)
        {
            _titleLabels.Add(Wording.LabelOf(line).ToArray());
        }
    }

    private bool SkipLine()
    {
        Text.FillTo(1);
        RememberTitle(Text.Buffered);
        while (true)
        {
            Text.FillTo(1);
            int end = Lines.FindEnd(Text.Buffered, 0);
            Text.Skip(end);
            if (!Text.Buffered.IsEmpty)
            {
                Text.FillTo(Text.Buffered[0] == '\r' ? 2 : 1);
                Text.Skip(Lines.SkipEnd(Text.Buffered, 0));
                _skipped++;
                return true;
            }

            if (end == 0)
            {
                return false;
            }
        }
    }

    private void SkipPreamble(Dialect dialect, WarningLog log)
    {
        ReadOnlySpan<byte> sample = Sample(out bool isWhole);
        (int length, _tablesSkipped) = Preamble.Find(sample, isWhole, dialect, options);
        ReadOnlySpan<byte> preamble = sample[..length];
        int firstText = preamble.IndexOfAnyExcept([.. " \t\r\n\""u8, .. dialect.DelimiterBytes()]);
        if (firstText < 0 && !options.HasHeader)
        {
            // Without a header these are empty rows like any others.
            return;
        }

        int lines = Lines.Count(preamble);
        if (firstText >= 0 && options.TableNumber == 1)
        {
            string text = VisibleText.Quote(
                preamble[firstText..Lines.FindEnd(preamble, firstText)].TrimEnd(
                    [(byte)'"', .. dialect.DelimiterBytes()]));
            log.Warn(
                "skipped-lines",
                $"skipped {(lines == 1 ? "1 line" : $"{lines} lines")} above the table, starting with {text}; "
                    + $"--skip {_skipped + lines} confirms that and --skip 0 undoes it"
                    + (_tablesSkipped > 0 ? ", and --from-table 1 reads the small table among them" : ""),
                input.Name,
                _skipped + 1 + Lines.Count(preamble[..firstText]));
        }

        for (int at = 0; at < preamble.Length; at += Lines.Skip(preamble[at..], 1))
        {
            RememberTitle(preamble[at..]);
        }

        _skipped += lines;
        Text.Skip(preamble.Length);
    }
}
