using System.Text;
using Rowcast.Rows;

namespace Rowcast.Reading.Scanning;

/// <summary>Scans one record of any dialect, a byte at a time.</summary>
internal sealed class ScalarScanner(Dialect dialect)
{
    public const string StrayQuoteCode = "stray-quote";

    private readonly Dialect _dialect = dialect;
    private readonly byte[] _delimiter = dialect.DelimiterBytes();
    private readonly byte[][] _otherDelimiters =
        [.. dialect.OtherDelimiters.EnumerateRunes().Select(other => Encoding.UTF8.GetBytes(other.ToString()))];
    private readonly Unescaper _unescaper = new(dialect);

    /// <summary>Adds the record at the state's position and returns null, or changes nothing and says why not.</summary>
    public ScanStop? ScanRecord(RowBatch batch, ref ScanState state, bool isFinal)
    {
        int firstCell = batch.CellCount;
        var cursor = new Cursor(this, batch.Data.AsSpan(0, batch.DataLength), state.Position, isFinal);
        if (cursor.ReadCells(batch) is { } stop)
        {
            batch.CellCount = firstCell;
            state.QuoteLine = state.Line + Lines.Count(batch.Data.AsSpan(state.Position..cursor.OpeningQuote));
            return stop;
        }

        batch.EndRow(firstCell, state.Line, state.Source);
        int end = Lines.SkipEnd(batch.Data.AsSpan(0, batch.DataLength), cursor.At);
        state.Line += Lines.Count(batch.Data.AsSpan(state.Position..cursor.At)) + 1;
        state.AfterCarriageReturn = end == batch.DataLength && batch.Data[end - 1] == '\r';
        state.Position = end;
        _unescaper.UnescapeMarked(batch.Data, batch.CellsOf(batch.Count - 1));
        if (cursor.StrayQuoteCell >= 0)
        {
            Row row = batch[batch.Count - 1];
            string advice = _dialect.HasOptions ? "; if that is wrong, set --quote or --escape" : "";
            int cell = cursor.StrayQuoteCell - firstCell;
            row.Warn(
                StrayQuoteCode,
                null,
                $"cell {cell + 1} has a quote that neither ends it nor is doubled, and is read as {VisibleText.Quote(row[cell])}{advice}");
        }

        return null;
    }

    private ref struct Cursor(ScalarScanner scanner, ReadOnlySpan<byte> text, int start, bool isFinal)
    {
        private readonly ReadOnlySpan<byte> _text = text;
        private readonly int _quote = scanner._dialect.Quote;
        private readonly int _escape = scanner._dialect.Escape;
        private readonly Spacing _spacing = scanner._dialect.Spacing;
        private bool _hasEscapes;

        public int At { get; private set; } = start;

        public int OpeningQuote { get; private set; } = start;

        public int StrayQuoteCell { get; private set; } = -1;

        /// <summary>Adds cells up to the line end, and leaves <see cref="At"/> on it.</summary>
        public ScanStop? ReadCells(RowBatch batch)
        {
            int firstCell = batch.CellCount;
            At = _spacing == Spacing.Aligned ? SkipSpaces(At) : At;
            while (true)
            {
                _hasEscapes = false;
                int opening = _spacing == Spacing.Kept ? At : _spacing == Spacing.Ignored ? SkipPadding(At) : SkipSpaces(At);
                if (opening == _text.Length || _text[opening] != _quote)
                {
                    int first = At;
                    At = EndOfPlainCell(first);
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

        private ScanStop? ReadQuotedCell(RowBatch batch, int opening)
        {
            OpeningQuote = opening;
            int quote = NextLoneQuote(opening + 1, _text.Length);
            if (quote < 0)
            {
                return isFinal ? ScanStop.UnclosedQuote : ScanStop.InsideQuotes;
            }

            if (!Closes(quote))
            {
                return scanner._dialect.IsStrict ? ScanStop.StrayQuote : ReadCellWithStrayQuote(batch, opening, quote);
            }

            AddCell(batch, opening + 1, quote);
            At = SkipPadding(quote + 1);
            return null;
        }

        /// <summary>
        /// The writer did not double a quote, or the cell merely starts with one. If a later quote on the line closes the cell,
        /// the strays are part of its value. Otherwise the cell is kept as it stands, quotes and all.
        /// </summary>
        private ScanStop? ReadCellWithStrayQuote(RowBatch batch, int opening, int stray)
        {
            // Cells after the first one with a stray are not searched ahead, or a long line of them would take quadratic time.
            int lineEnd = StrayQuoteCell >= 0 ? EndOfPlainCell(stray + 1) : Lines.FindEnd(_text, stray);
            if (lineEnd == _text.Length && !isFinal)
            {
                return ScanStop.OutOfData;
            }

            if (CouldOpen(stray) && _text[opening..stray].ContainsAny((byte)'\n', (byte)'\r'))
            {
                return ScanStop.UnclosedQuote;
            }

            StrayQuoteCell = StrayQuoteCell < 0 ? batch.CellCount : StrayQuoteCell;
            int quote = stray;
            do
            {
                quote = _text[(quote + 1)..lineEnd].IndexOf((byte)_quote) is >= 0 and int offset ? quote + 1 + offset : -1;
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
            while (at < end && _text[at..end].IndexOfAny((byte)_quote, (byte)(_escape == Dialect.None ? _quote : _escape)) is >= 0 and int offset)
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
            if (_text[at] != _escape || at + 1 == _text.Length || !scanner._unescaper.IsEscapable(_text[at + 1]))
            {
                return 1;
            }

            _hasEscapes = true;
            return _text[(at + 1)..].StartsWith("\r\n"u8) ? 3 : 2;
        }

        private readonly void AddCell(RowBatch batch, int first, int end) =>
            batch.AddCell(new CellRange(first, _hasEscapes ? ~(end - first) : end - first));

        private readonly bool Closes(int quote) => IsCellEnd(SkipPadding(quote + 1));

        private readonly bool CouldOpen(int quote)
        {
            ReadOnlySpan<byte> before = _spacing == Spacing.OneAfterDelimiter ? _text[..quote].TrimEnd((byte)' ') : _text[..quote];
            return before is [.., (byte)'\n' or (byte)'\r'] || before.EndsWith(scanner._delimiter);
        }

        private readonly bool IsLineEnd(int at) => at == _text.Length || _text[at] is (byte)'\n' or (byte)'\r';

        private readonly bool IsCellEnd(int at) => IsLineEnd(at) || LengthOfDelimiter(at) > 0;

        private readonly int LengthOfDelimiter(int at)
        {
            if (_text[at] == scanner._delimiter[0] && _text[at..].StartsWith(scanner._delimiter))
            {
                return scanner._delimiter.Length;
            }

            foreach (byte[] other in scanner._otherDelimiters)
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

        private readonly int SkipSpaces(int at) => _text[at..].IndexOfAnyExcept((byte)' ') is >= 0 and int offset ? at + offset : _text.Length;
    }
}
