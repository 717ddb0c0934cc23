using System.Text;
using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Scans one record of any dialect, mends it if the dialect is lenient, and says what was odd about it.
/// </summary>
internal sealed class ScalarScanner(Dialect dialect)
{
    public const string StrayQuoteCode = "stray-quote";

    public Dialect Dialect { get; } = dialect;

    public byte[] Delimiter { get; } = dialect.DelimiterBytes();

    public byte[][] OtherDelimiters { get; } =
        [.. dialect.OtherDelimiters.EnumerateRunes().Select(other => Encoding.UTF8.GetBytes(other.ToString()))];

    public Unescaper Unescaper { get; } = new(dialect);

    public SwallowedRows Swallowed { get; } = new(dialect);

    public bool HasMendedLastRecord { get; private set; }

    /// <summary>
    /// Adds the record at the state's position and returns null, or changes nothing and says why not.
    /// </summary>
    public ScanStop? ScanRecord(RowBatch batch, ref ScanState state, bool isFinal)
    {
        HasMendedLastRecord = false;
        int firstCell = batch.CellCount;
        ReadOnlySpan<byte> text = batch.Data.AsSpan(0, batch.DataLength);
        var cursor = new RecordCursor(this, text, state.Position, isFinal, Mending.None);
        ScanStop? stop = cursor.ReadCells(batch);
        bool isShort = batch.CellCount - firstCell < Dialect.Width;
        if (stop is null && !(Dialect.IsLenient && isShort && cursor.DoubtfulOpening >= 0))
        {
            Row row = EndRecord(batch, ref state, firstCell, cursor.At);
            WarnOfQuotes(row, cursor, firstCell, lastLine: state.Line - 1);
            return null;
        }

        batch.CellCount = firstCell;
        state.QuoteLine = state.Line + Lines.Count(text[state.Position..cursor.OpeningQuote]);
        return stop switch
        {
            null => Mend(batch, ref state, new Mending(cursor.DoubtfulOpening, 0), cursor.At),
            ScanStop.UnclosedQuote when Dialect.IsLenient => MendUnclosed(batch, ref state, cursor),
            _ => stop,
        };
    }

    /// <summary>
    /// Ends the record with the quote's line, unless the input was cut off in a true cell of several lines.
    /// </summary>
    private ScanStop? MendUnclosed(RowBatch batch, ref ScanState state, in RecordCursor cursor)
    {
        ReadOnlySpan<byte> text = batch.Data.AsSpan(0, batch.DataLength);
        int quote = cursor.OpeningQuote, lineEnd = Lines.FindEnd(text, quote);
        return cursor.HasRunOut && Swallowed.IsCutProse(text[lineEnd..])
            ? Mend(batch, ref state, new Mending(quote, Mending.ToTheEnd), text.Length)
            : Mend(batch, ref state, new Mending(quote, 0), lineEnd);
    }

    /// <summary>
    /// Reads a record that stops at <paramref name="end"/> as if its damaged cell were closed, at the place that gives
    /// the row as many cells as the others have.
    /// </summary>
    private ScanStop? Mend(RowBatch batch, ref ScanState state, Mending mending, int end)
    {
        int firstCell = batch.CellCount;
        ReadOnlySpan<byte> text = batch.Data.AsSpan(0, end);
        var cursor = new RecordCursor(this, text, state.Position, isFinal: true, mending);
        ScanStop? stop = cursor.ReadCells(batch);
        int surplus = batch.CellCount - firstCell - Dialect.Width;
        if (stop is null && mending.Delimiters == 0 && surplus > 0)
        {
            batch.CellCount = firstCell;
            cursor = new RecordCursor(this, text, state.Position, isFinal: true, mending with { Delimiters = surplus });
            stop = cursor.ReadCells(batch);
        }

        if (stop is not null)
        {
            batch.CellCount = firstCell;
            return stop;
        }

        Row row = EndRecord(batch, ref state, firstCell, cursor.At);
        HasMendedLastRecord = true;
        int cell = cursor.MendedCell - firstCell;
        row.Warn(
            "damaged-line",
            null,
            $"cell {cell + 1} opens a quote and does not close it, so it is read as {VisibleText.Quote(row[cell])}; "
            + $"close the quote if that is wrong");
        return null;
    }

    /// <summary>
    /// Makes a row of the new cells, and moves the state past the line end at <paramref name="lineEnd"/>.
    /// </summary>
    private Row EndRecord(RowBatch batch, ref ScanState state, int firstCell, int lineEnd)
    {
        batch.EndRow(firstCell, state.Line, state.Source);
        int end = Lines.SkipEnd(batch.Data.AsSpan(0, batch.DataLength), lineEnd);
        state.Line += Lines.Count(batch.Data.AsSpan(state.Position..lineEnd)) + 1;
        state.AfterCarriageReturn = end == batch.DataLength && batch.Data[end - 1] == '\r';
        state.Position = end;
        Span<CellRange> cells = batch.CellsOf(batch.Count - 1);
        Unescaper.UnescapeMarked(batch.Data, cells);
        foreach (CellRange cell in cells)
        {
            batch.MayHoldWrappers |= batch.Data[cell.Start] == '=' && cell.Length > 0;
        }

        return batch[batch.Count - 1];
    }

    private void WarnOfQuotes(Row row, in RecordCursor cursor, int firstCell, long lastLine)
    {
        if (cursor.LikenessToRows == Likeness.Plain)
        {
            row.Warn(
                "swallowed-rows",
                null,
                $"a quote opens here and is closed only on a later line, so lines {row.Line} to {lastLine} are one row "
                + $"though each looks like a row of its own; close the quote, or pass --lenient to read them apart");
        }
        else if (cursor.StrayQuoteCell >= 0)
        {
            string advice = Dialect.HasOptions ? "; if that is wrong, set --quote or --escape" : "";
            int cell = cursor.StrayQuoteCell - firstCell;
            row.Warn(
                StrayQuoteCode,
                null,
                $"cell {cell + 1} has a quote that neither ends it nor is doubled, "
                + $"and is read as {VisibleText.Quote(row[cell])}{advice}");
        }
    }
}
