using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Reading.Detection;
using Rowcast.Reading.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading;

/// <summary>Finds where the table starts and how it is written, and moves the text on to its first row.</summary>
internal sealed class TableFinder
{
    private readonly TextInput _input;
    private readonly ReadOptions _options;

    public TableFinder(TextInput input, ReadOptions options, WarningLog log)
    {
        _input = input;
        _options = options;
        string? announced = TakeSepLine();
        while (SkippedLines < options.Skip && SkipLine())
        {
        }

        var hints = new DialectHints(options.Delimiter ?? announced, Hint(options.Quote), Hint(options.Escape));
        Dialect = DialectDetector.Detect(Sample(out bool isWhole), isWhole, hints);
        if (Dialect.Escape == Dialect.Quote)
        {
            // "The escape character is the quote" is another way to say that quotes are doubled.
            Dialect = Dialect with { Escape = Dialect.None };
        }

        if (options.Delimiter is not null && Dialect.Spacing == Spacing.OneAfterDelimiter)
        {
            // A delimiter that the user gave is exact, or there would be no way to keep those spaces.
            Dialect = Dialect with { Spacing = Spacing.Kept };
        }

        if (options.Skip is null)
        {
            SkipPreamble(log);
        }
    }

    public Dialect Dialect { get; }

    public int SkippedLines { get; private set; }

    private Lookahead Text => _input.Text;

    /// <summary>
    /// A fixed length of text, so that it does not depend on how reads were split; doubled while it has too few lines to judge by.
    /// </summary>
    private ReadOnlySpan<byte> Sample(out bool isWhole)
    {
        const int FewestLines = 4, LargestSample = 4 * 1024 * 1024;

        // Skipped lines may have been all that a pipe had sent.
        while (Text.Buffered.Length < _options.SampleSize && Lines.Count(Text.Buffered) < 2 && Text.Fill())
        {
        }

        for (int size = _options.SampleSize; ; size *= 2)
        {
            ReadOnlySpan<byte> sample = _input.Peek(size, out isWhole);
            if (sample.Length < size || size >= LargestSample || Lines.Skip(sample, FewestLines) < sample.Length)
            {
                return sample;
            }
        }
    }

    private static int? Hint(char? mark) => mark == '\0' ? Dialect.None : mark;

    /// <summary>Excel's way to name the delimiter: a first line of <c>sep=;</c>, which may be quoted or padded with empty cells.</summary>
    private string? TakeSepLine()
    {
        const int LongestLine = 256;
        ReadOnlySpan<byte> start = _input.Peek(LongestLine, out _);
        string line = Encoding.UTF8.GetString(start[..Lines.FindEnd(start, 0)]);
        line = line is ['"', .., '"'] ? line[1..^1] : line;
        if (line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || char.IsLetterOrDigit(line[4]) || line[4] == '"'
            || line.AsSpan(5).ContainsAnyExcept(line[4], ' '))
        {
            return null;
        }

        SkipLine();
        return line[4..5];
    }

    private bool SkipLine()
    {
        while (true)
        {
            Text.FillTo(1);
            int end = Lines.FindEnd(Text.Buffered, 0);
            Text.Skip(end);
            if (!Text.Buffered.IsEmpty)
            {
                Text.FillTo(Text.Buffered[0] == '\r' ? 2 : 1);
                Text.Skip(Lines.SkipEnd(Text.Buffered, 0));
                SkippedLines++;
                return true;
            }

            if (end == 0)
            {
                return false;
            }
        }
    }

    private void SkipPreamble(WarningLog log)
    {
        ReadOnlySpan<byte> sample = Sample(out bool isWhole);
        ReadOnlySpan<byte> preamble = sample[..Preamble.Length(sample, isWhole, Dialect, _options.HasHeader)];
        int firstText = preamble.IndexOfAnyExcept([.. " \t\r\n\""u8, .. Dialect.DelimiterBytes()]);
        if (firstText < 0 && !_options.HasHeader)
        {
            // Without a header these are empty rows like any others.
            return;
        }

        int lines = Lines.Count(preamble);
        if (firstText >= 0)
        {
            string text = VisibleText.Quote(
                preamble[firstText..Lines.FindEnd(preamble, firstText)].TrimEnd([(byte)'"', .. Dialect.DelimiterBytes()]));
            log.Warn(
                "skipped-lines",
                $"skipped {(lines == 1 ? "1 line" : $"{lines} lines")} above the table, starting with {text}; --skip {SkippedLines + lines} confirms that and --skip 0 undoes it",
                _input.Name,
                SkippedLines + 1 + Lines.Count(preamble[..firstText]));
        }

        SkippedLines += lines;
        Text.Skip(preamble.Length);
    }
}
