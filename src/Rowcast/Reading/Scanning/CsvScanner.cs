using Rowcast.Rows;

namespace Rowcast.Reading.Scanning;

/// <summary>
/// Splits a batch's bytes into rows and cells, in place. The vector scanner takes the ordinary records and hands each
/// unusual one to the scalar scanner, which defines the syntax. An incomplete record's bytes are left untouched.
/// </summary>
internal sealed class CsvScanner(Dialect dialect, bool vectorised = true)
{
    private readonly ScalarScanner _scalar = new(dialect);
    private readonly VectorScanner? _vector = vectorised && VectorScanner.Supports(dialect) ? new VectorScanner(dialect) : null;

    /// <summary>Scans a copy of some text from its start, for looking at a sample.</summary>
    public ScanStop ScanCopy(ReadOnlySpan<byte> text, bool isFinal, int maxRows, RowBatch batch, out ScanState state, long firstLine = 1)
    {
        batch.Clear();
        batch.AppendData(text);
        state = new ScanState { Line = firstLine };
        return Scan(batch, ref state, isFinal, maxRows);
    }

    /// <summary>Adds rows until the batch has <paramref name="maxRows"/>. A blank line is a row of one empty cell.</summary>
    public ScanStop Scan(RowBatch batch, ref ScanState state, bool isFinal, int maxRows)
    {
        if (state.AfterCarriageReturn && state.Position < batch.DataLength)
        {
            state.AfterCarriageReturn = false;
            state.Position += batch.Data[state.Position] == '\n' ? 1 : 0;
        }

        while (true)
        {
            _vector?.Scan(batch, ref state, maxRows);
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

    /// <summary>Whether a scanned cell stood in quotes. Scanning leaves the opening quote just before the value.</summary>
    public static bool WasQuoted(RowBatch batch, CellRange cell, Dialect dialect) => cell.Start > 0 && batch.Data[cell.Start - 1] == dialect.Quote;
}
