using System.Text;
using Rowcast.Reading.Bytes;
using Rowcast.Rows;

namespace Rowcast.Reading.Csv;

/// <summary>Gives what the decoder noticed a line and a column, once the rows are known.</summary>
internal static class DecodingReport
{
    /// <summary>
    /// Adds warnings for a batch whose bytes start at <paramref name="offset"/> in the text. Bytes that contradict a
    /// named encoding are an error unless it <paramref name="isLenient"/>. The error is returned, and the batch then
    /// keeps only the rows before it.
    /// </summary>
    public static RowcastException? Take(
        TextInput input, RowBatch batch, long offset, Func<int, string?> nameOf, bool isLenient)
    {
        string advice = input.Advice;
        int index = 0, column = 0;
        (int Row, int Column) reported = (-1, -1);
        while (batch.Count > 0 && input.Events.TryPeek(out DecodingEvent noticed)
            && noticed.Offset < offset + batch.DataLength)
        {
            input.Events.Dequeue();
            long at = noticed.Offset - offset;
            for (; index + 1 < batch.Count && batch.CellsOf(index + 1)[0].Start <= at; column = 0)
            {
                index++;
            }

            while (column + 1 < batch.CellsOf(index).Length && batch.CellsOf(index)[column + 1].Start <= at)
            {
                column++;
            }

            Row row = batch[index];
            if (noticed.Doubt is { } doubt)
            {
                row.Warn(doubt.Code, null, $"{doubt.Message}");
                continue;
            }

            // Skipped lines do not reach the output, and one warning for a cell is enough.
            if (at < 0 || reported == (index, column))
            {
                continue;
            }

            reported = (index, column);
            if (noticed.Kind == DecodingEventKind.StrayByte)
            {
                Rune read = TextDecoder.FromWindows1252(noticed.Byte);
                row.Warn(
                    "stray-byte",
                    nameOf(column),
                    $"byte 0x{noticed.Byte:X2} is not UTF-8, so it is read as \"{read}\" from windows-1252{advice}");
            }
            else if (input.IsEncodingNamed && !isLenient)
            {
                RowcastException fault = row.Error(
                    "undecodable",
                    nameOf(column),
                    $"the bytes are not valid {input.EncodingName}; name the right encoding");
                batch.Count = index;
                return fault;
            }
            else
            {
                row.Warn(
                    "undecodable",
                    nameOf(column),
                    $"bytes that are not valid {input.EncodingName} became U+FFFD{advice}");
            }
        }

        return null;
    }
}
