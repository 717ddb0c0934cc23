using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Splits a batch's bytes into rows and cells, in place. The vector scanner takes the ordinary records and hands each
/// unusual one to the scalar scanner, which defines the syntax. An incomplete record's bytes are left untouched.
/// </summary>
internal sealed class CsvScanner
{
    private readonly ScalarScanner _scalar;
    private readonly VectorScanner? _vector;
    private readonly ResavedScanner? _resaved;

    public CsvScanner(Dialect dialect, bool vectorised = true)
    {
        _scalar = new ScalarScanner(dialect);
        if (dialect.Resaving is { } resaving)
        {
            _resaved = new ResavedScanner(resaving, new CsvScanner(dialect with { Resaving = null }, vectorised));
        }
        else if (vectorised && VectorScanner.Supports(dialect))
        {
            _vector = new VectorScanner(dialect, _scalar.Swallowed);
        }
    }

    /// <summary>Scans a copy of some text from its start, for looking at a sample.</summary>
    public ScanStop ScanCopy(
        ReadOnlySpan<byte> text, bool isFinal, int maxRows, RowBatch batch, out ScanState state, long firstLine = 1)
    {
        batch.Clear();
        batch.AppendData(text);
        state = new ScanState { Line = firstLine };
        return Scan(batch, ref state, isFinal, maxRows);
    }

    /// <summary>
    /// Adds rows until the batch has <paramref name="maxRows"/>. A blank line is a row of one empty cell.
    /// </summary>
    public ScanStop Scan(RowBatch batch, ref ScanState state, bool isFinal, int maxRows)
    {
        if (state.AfterCarriageReturn && state.Position < batch.DataLength)
        {
            state.AfterCarriageReturn = false;
            state.Position += batch.Data[state.Position] == '\n' ? 1 : 0;
        }

        if (_resaved is not null)
        {
            return _resaved.Scan(batch, ref state, isFinal, maxRows);
        }

        int start = state.Position;
        ScanStop stop = ScanRecords(batch, ref state, isFinal, maxRows);
        if (_scalar.Dialect.Quote != '"')
        {
            // The scanners come upon a wrapper only while they follow double quotes.
            batch.MayHoldWrappers |= batch.Data.AsSpan(start..state.Position).IndexOf(TextWrapper.Opening) >= 0;
        }

        return stop;
    }

    private ScanStop ScanRecords(RowBatch batch, ref ScanState state, bool isFinal, int maxRows)
    {
        while (true)
        {
            // Damage comes in runs, and at each line of one the vector scanner would read far ahead for nothing.
            if (!_scalar.HasMendedLastRecord)
            {
                _vector?.Scan(batch, ref state, maxRows);
            }

            if (state.Position == batch.DataLength)
            {
                return ScanStop.OutOfData;
            }

            if (batch.Count >= maxRows)
            {
                return ScanStop.RowLimit;
            }

            if (_scalar.ScanRecord(batch, ref state, isFinal) is { } stop)
            {
                return stop;
            }
        }
    }

    /// <summary>
    /// Whether a scanned cell stood in quotes. Scanning leaves the opening quote just before the value.
    /// </summary>
    public static bool WasQuoted(RowBatch batch, CellRange cell, Dialect dialect) =>
        cell.Start > 0 && batch.Data[cell.Start - 1] == dialect.Quote;
}
