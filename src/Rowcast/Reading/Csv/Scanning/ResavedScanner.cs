using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv.Scanning;

/// <summary>
/// Scans a text that a spreadsheet has saved again. Each record is restored where it stands and then scanned, so that
/// rows keep their offsets and lines, and the bytes of an incomplete record are left untouched.
/// </summary>
internal sealed class ResavedScanner(Resaving resaving, CsvScanner original)
{
    private readonly OutputBuffer _restored = new();
    private readonly OutputBuffer _asSaved = new();

    /// <summary>Like <see cref="CsvScanner.Scan"/>.</summary>
    public ScanStop Scan(RowBatch batch, ref ScanState state, bool isFinal, int maxRows)
    {
        // A cell of several lines is spread over as many of the spreadsheet's records, so their number is doubled.
        for (int records = 1; state.Position < batch.DataLength;)
        {
            int count = batch.Count;
            if (count >= maxRows)
            {
                return ScanStop.RowLimit;
            }

            bool hasMore = Restore(batch.Data.AsSpan(state.Position..batch.DataLength), isFinal, records);
            ScanStop stop = ScanRestored(batch, ref state, isFinal && !hasMore);
            if (batch.Count == count && !(hasMore && stop is ScanStop.OutOfData or ScanStop.InsideQuotes))
            {
                return stop;
            }

            records = batch.Count > count ? 1 : 2 * records;
        }

        return ScanStop.OutOfData;
    }

    /// <summary>Restores so many records, and says whether the text may have another.</summary>
    private bool Restore(ReadOnlySpan<byte> text, bool isFinal, int records)
    {
        _restored.Clear();
        _asSaved.Clear();
        int at = 0;
        for (; records > 0 && at < text.Length; records--)
        {
            int length = resaving.Restore(text[at..], isFinal, _restored);
            if (length == 0)
            {
                break;
            }

            at += length;
        }

        _asSaved.Write(text[..at]);
        return records == 0 && at < text.Length;
    }

    /// <summary>Scans one record of the restored text, and puts back the lines that were not part of it.</summary>
    private ScanStop ScanRestored(RowBatch batch, ref ScanState state, bool isFinal)
    {
        (int start, int dataLength, long line) = (state.Position, batch.DataLength, state.Line);
        _restored.Written.CopyTo(batch.Data.AsSpan(start));
        batch.DataLength = start + _restored.Length;
        ScanStop stop = original.Scan(batch, ref state, isFinal, batch.Count + 1);

        int used = Lines.Skip(_asSaved.Written, state.Line - line);
        _asSaved.Written[used..].CopyTo(batch.Data.AsSpan(start + used));
        (batch.DataLength, state.Position) = (dataLength, start + used);
        state.AfterCarriageReturn = state.Position == dataLength && _asSaved.Written.EndsWith((byte)'\r');
        return stop;
    }
}
