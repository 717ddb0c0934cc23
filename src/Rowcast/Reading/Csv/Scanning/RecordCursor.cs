using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Where a damaged record is taken to have lost a closing quote: the cell that opens at <paramref name="Quote"/> ends
/// after it has passed so many <paramref name="Delimiters"/>, or with its line.
/// </summary>
internal readonly record struct Mending(int Quote, int Delimiters)
{
    /// <summary>As the number of delimiters, it makes the cell run on to the end of the text.</summary>
    public const int ToTheEnd = int.MaxValue;

    public static Mending None => new(int.MaxValue, 0);
}

/// <summary>Walks over the cells of one record, a byte at a time. It defines the syntax.</summary>
internal ref struct RecordCursor(
    ScalarScanner scanner, ReadOnlySpan<byte> text, int start, bool isFinal, Mending mending)
{
    private readonly ReadOnlySpan<byte> _text = text;
    private readonly int _quote = scanner.Dialect.Quote;
    private readonly int _escape = scanner.Dialect.Escape;
    private readonly Spacing _spacing = scanner.Dialect.Spacing;
    private readonly int _start = start;
    private bool _hasEscapes;
    private bool _hasLongCell;

    public int At { get; private set; } = start;

    public int OpeningQuote { get; private set; } = start;

    public int StrayQuoteCell { get; private set; } = -1;

    /// <summary>The opening quote of the first cell that has a delimiter before a stray quote, or -1.</summary>
    public int DoubtfulOpening { get; private set; } = -1;

    /// <summary>The index in the batch of the cell that the mending is about.</summary>
    public int MendedCell { get; private set; }

    /// <summary>Whether the input ended inside quotes.</summary>
    public bool HasRunOut { get; private set; }

    /// <summary>How much the lines of the record's first cell of several lines look like rows.</summary>
    public Likeness LikenessToRows { get; private set; }

    /// <summary>Adds cells up to the line end, and leaves <see cref="At"/> on it.</summary>
    public ScanStop? ReadCells(RowBatch batch)
    {
        int firstCell = batch.CellCount;
        At = _spacing == Spacing.Aligned ? SkipSpaces(At) : At;
        while (true)
        {
            _hasEscapes = false;
            int opening = _spacing switch
            {
                Spacing.Kept => At,
                Spacing.Ignored => SkipPadding(At),
                _ => SkipSpaces(At),
            };
            if (opening == _text.Length || _text[opening] != _quote)
            {
                int first = At;
                At = EndOfPlainCell(SkipWrapper(first));
                AddCell(batch, first, At);
            }
            else if (ReadQuotedCell(batch, opening) is { } stop)
            {
                return stop;
            }

            if (batch.CellCount - firstCell > Limits.Columns)
            {
                return ScanStop.TooManyColumns;
            }

            At = _spacing == Spacing.Aligned && IsLineEnd(SkipSpaces(At)) ? SkipSpaces(At) : At;
            if (IsLineEnd(At))
            {
                return At < _text.Length || isFinal ? null : ScanStop.OutOfData;
            }

            At += LengthOfDelimiter(At);
            At = _spacing switch
            {
                Spacing.Aligned => SkipSpaces(At),
                Spacing.OneAfterDelimiter when At < _text.Length && _text[At] == ' ' => At + 1,
                _ => At,
            };
        }
    }

    private int EndOfPlainCell(int at)
    {
        while (!IsCellEnd(at))
        {
            at += LengthOfUnit(at);
        }

        return at;
    }

    /// <summary>A delimiter does not end a cell such as <c>="1,5"</c>.</summary>
    private readonly int SkipWrapper(int at)
    {
        if (at == _text.Length || _text[at] != '=' || !scanner.Dialect.JoinsWrappers)
        {
            return at;
        }

        int end = at + TextWrapper.LengthOnLine(_text[at..]);
        return IsCellEnd(end) ? end : at;
    }

    private ScanStop? ReadQuotedCell(RowBatch batch, int opening)
    {
        OpeningQuote = opening;
        int quote = NextLoneQuote(opening + 1, _text.Length);
        if (opening == mending.Quote || (opening > mending.Quote && (quote < 0 || OpensNextCell(quote))))
        {
            MendedCell = opening == mending.Quote ? batch.CellCount : MendedCell;
            ReadUnclosedCell(batch, opening, opening == mending.Quote ? mending.Delimiters : 0);
            return null;
        }

        if (mending == Mending.None && scanner.Dialect.Width > 0 && GivesUpOn(opening, quote))
        {
            return ScanStop.UnclosedQuote;
        }

        if (quote < 0)
        {
            HasRunOut = isFinal;
            return isFinal ? ScanStop.UnclosedQuote : ScanStop.InsideQuotes;
        }

        if (!Closes(quote))
        {
            return scanner.Dialect.IsStrict ? ScanStop.StrayQuote : ReadCellWithStrayQuote(batch, opening, quote);
        }

        AddCell(batch, opening + 1, quote);
        At = SkipPadding(quote + 1);
        return null;
    }

    /// <summary>
    /// Judges a cell if it has several lines, and says whether a lenient scan takes its quote for one that never
    /// closes. <paramref name="closing"/> is the next lone quote, or -1.
    /// </summary>
    private bool GivesUpOn(int opening, int closing)
    {
        int end = closing < 0 ? _text.Length : closing;
        if (!HasLineBreak(opening, end))
        {
            return false;
        }

        if (!_hasLongCell)
        {
            _hasLongCell = true;
            int lineEnd = Lines.FindEnd(_text, end);
            LikenessToRows = scanner.Swallowed.Judge(_text[_start..lineEnd], isFinal || lineEnd < _text.Length);
        }

        return scanner.Dialect.IsLenient && (LikenessToRows == Likeness.Plain || end - _start > scanner.Dialect.Reach);
    }

    private void ReadUnclosedCell(RowBatch batch, int opening, int delimiters)
    {
        At = delimiters == Mending.ToTheEnd ? _text.Length : EndOfPlainCell(opening + 1);
        for (; delimiters > 0 && !IsLineEnd(At) && !PrecedesQuote(At + LengthOfDelimiter(At)); delimiters--)
        {
            At = EndOfPlainCell(At + LengthOfDelimiter(At));
        }

        // Its quotes may still be doubled.
        _hasEscapes = true;
        AddCell(batch, opening + 1, At);
    }

    /// <summary>
    /// The writer did not double a quote, or the cell merely starts with one. If a later quote on the line closes
    /// the cell, the strays are part of its value. Otherwise the cell is kept as it stands, quotes and all.
    /// </summary>
    private ScanStop? ReadCellWithStrayQuote(RowBatch batch, int opening, int stray)
    {
        // Only the first cell with a stray is searched ahead, or a long line of them would take quadratic time.
        int lineEnd = StrayQuoteCell >= 0 ? EndOfPlainCell(stray + 1) : Lines.FindEnd(_text, stray);
        if (lineEnd == _text.Length && !isFinal)
        {
            return ScanStop.OutOfData;
        }

        bool hasSwallowedRows = scanner.Dialect.IsLenient && LikenessToRows == Likeness.InWidth;
        if ((CouldOpen(stray) || hasSwallowedRows) && HasLineBreak(opening, stray))
        {
            return ScanStop.UnclosedQuote;
        }

        if (DoubtfulOpening < 0 && _text[opening..stray].IndexOf(scanner.Delimiter) >= 0)
        {
            DoubtfulOpening = opening;
        }

        StrayQuoteCell = StrayQuoteCell < 0 ? batch.CellCount : StrayQuoteCell;
        int quote = stray;
        do
        {
            int offset = _text[(quote + 1)..lineEnd].IndexOf((byte)_quote);
            quote = offset >= 0 ? quote + 1 + offset : -1;
        }
        while (quote >= 0 && !CouldOpen(quote) && !Closes(quote));

        if (quote >= 0 && !CouldOpen(quote))
        {
            AddCell(batch, opening + 1, quote);
            At = SkipPadding(quote + 1);
        }
        else
        {
            int first = At;
            At = EndOfPlainCell(stray + 1);
            AddCell(batch, first, At);
        }

        return null;
    }

    /// <summary>The next quote that is neither doubled nor escaped, or -1.</summary>
    private int NextLoneQuote(int at, int end)
    {
        byte escape = (byte)(_escape == Dialect.None ? _quote : _escape);
        while (at < end && _text[at..end].IndexOfAny((byte)_quote, escape) is >= 0 and int offset)
        {
            at += offset;
            if (_text[at] != _quote)
            {
                at += LengthOfUnit(at);
            }
            else if (at + 1 < end && _text[at + 1] == _quote)
            {
                _hasEscapes = true;
                at += 2;
            }
            else
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>1, or the length of an escape character and what it escapes.</summary>
    private int LengthOfUnit(int at)
    {
        if (_text[at] != _escape || at + 1 == _text.Length || !scanner.Unescaper.IsEscapable(_text[at + 1]))
        {
            return 1;
        }

        _hasEscapes = true;
        return _text[(at + 1)..].StartsWith("\r\n"u8) ? 3 : 2;
    }

    private readonly void AddCell(RowBatch batch, int first, int end) =>
        batch.AddCell(new CellRange(first, _hasEscapes ? ~(end - first) : end - first));

    private readonly bool Closes(int quote) => IsCellEnd(SkipPadding(quote + 1));

    private readonly bool OpensNextCell(int quote) => !Closes(quote) && CouldOpen(quote);

    private readonly bool PrecedesQuote(int at) =>
        SkipSpaces(at) is int next && next < _text.Length && _text[next] == _quote;

    private readonly bool HasLineBreak(int first, int end) => _text[first..end].ContainsAny((byte)'\n', (byte)'\r');

    private readonly bool CouldOpen(int quote)
    {
        ReadOnlySpan<byte> before = _text[..quote];
        before = _spacing == Spacing.OneAfterDelimiter ? before.TrimEnd((byte)' ') : before;
        return before is [.., (byte)'\n' or (byte)'\r'] || before.EndsWith(scanner.Delimiter);
    }

    private readonly bool IsLineEnd(int at) => at == _text.Length || _text[at] is (byte)'\n' or (byte)'\r';

    private readonly bool IsCellEnd(int at) => IsLineEnd(at) || LengthOfDelimiter(at) > 0;

    private readonly int LengthOfDelimiter(int at)
    {
        if (_text[at] == scanner.Delimiter[0] && _text[at..].StartsWith(scanner.Delimiter))
        {
            return scanner.Delimiter.Length;
        }

        foreach (byte[] other in scanner.OtherDelimiters)
        {
            if (_text[at..].StartsWith(other))
            {
                return other.Length;
            }
        }

        return 0;
    }

    /// <summary>Skips the spaces and tabs between a closing quote and the end of its cell.</summary>
    private readonly int SkipPadding(int at)
    {
        while (!IsCellEnd(at) && _text[at] is (byte)' ' or (byte)'\t')
        {
            at++;
        }

        return at;
    }

    private readonly int SkipSpaces(int at) =>
        _text[at..].IndexOfAnyExcept((byte)' ') is >= 0 and int offset ? at + offset : _text.Length;
}
