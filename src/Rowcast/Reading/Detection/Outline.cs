using Rowcast.Reading.Csv.Scanning;
using Rowcast.Rows;

namespace Rowcast.Reading.Detection;

/// <summary>The build of one record.</summary>
/// <param name="Offset">Where it starts in the sample.</param>
/// <param name="Width">How many cells it has.</param>
/// <param name="Filled">How many of them hold something.</param>
/// <param name="Extent">How many there are up to the last that holds something.</param>
/// <param name="IsComment">Whether it starts with a comment mark.</param>
internal readonly record struct RecordOutline(int Offset, int Width, int Filled, int Extent, bool IsComment)
{
    public bool IsBlank => Filled == 0;
}

/// <summary>
/// The first records of a sample, read so that an odd quote in a title or comment spoils only its own line.
/// </summary>
internal sealed class Outline
{
    private readonly List<RecordOutline> _records = [];
    private readonly RowBatch _scratch = new();
    private readonly CsvScanner _scanner;
    private readonly CsvScanner _quoteless;

    public Outline(ReadOnlySpan<byte> text, int start, bool isWhole, Dialect dialect)
    {
        _scanner = new CsvScanner(dialect, vectorised: false);
        _quoteless = new CsvScanner(dialect with { Quote = Dialect.None }, vectorised: false);
        int end = start + SampleLines.Window(text[start..], isWhole).Length;
        for (int at = start; at < end;)
        {
            bool isComment = SampleLines.LengthOfCommentMark(text[at..]) > 0;
            int length = ScanRecord(text[at..], isWhole, isComment);
            if (_scratch.Count == 0)
            {
                break;
            }

            Add(at, isComment);
            at += length;
        }
    }

    /// <summary>The records' cells.</summary>
    public RowBatch Rows { get; } = new();

    public int Count => _records.Count;

    public RecordOutline this[int index] => _records[index];

    /// <summary>The next record that is not blank. If there is none, an index past the last.</summary>
    public int NextFilled(int index)
    {
        do
        {
            index++;
        }
        while (index < Count && _records[index].IsBlank);
        return index;
    }

    /// <summary>
    /// Leaves the first record in the scratch batch, unless it is cut off or too wide, and returns its length.
    /// </summary>
    private int ScanRecord(ReadOnlySpan<byte> text, bool isWhole, bool isComment)
    {
        ReadOnlySpan<byte> line = text[..Lines.Skip(text, 1)];
        if (_scanner.ScanCopy(line, true, 1, _scratch, out _) != ScanStop.UnclosedQuote)
        {
            return line.Length;
        }

        // The piece grows until it holds the record, as copying all the text for each record would take quadratic time.
        for (int length = line.Length; !isComment && length < text.Length;)
        {
            length = (int)Math.Min(text.Length, 4L * length);
            ScanStop stop =
                _scanner.ScanCopy(text[..length], isWhole && length == text.Length, 1, _scratch, out ScanState state);
            if (_scratch.Count == 1 && _scratch.Warnings.IsEmpty)
            {
                return state.AfterCarriageReturn ? Lines.SkipEnd(text, state.Position - 1) : state.Position;
            }

            if (_scratch.Count == 1 || stop is ScanStop.UnclosedQuote or ScanStop.TooManyColumns)
            {
                break;
            }

            if (length == text.Length)
            {
                return 0;
            }
        }

        _quoteless.ScanCopy(line, true, 1, _scratch, out _);
        return line.Length;
    }

    private void Add(int offset, bool isComment)
    {
        Row row = _scratch[0];
        int filled = 0, extent = 0;
        for (int column = 0; column < row.StoredCount; column++)
        {
            if (row[column].Span.ContainsAnyExcept((byte)' ', (byte)'\t'))
            {
                (filled, extent) = (filled + 1, column + 1);
            }
        }

        Rows.AddCopy(_scratch, 0);
        _records.Add(new RecordOutline(offset, row.StoredCount, filled, extent, isComment));
    }
}
