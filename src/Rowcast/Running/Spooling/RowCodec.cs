using System.Runtime.CompilerServices;
using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Running.Spooling;

/// <summary>
/// A row as bytes: its line, its source and kind, the number of its cells and their lengths, each seven bits to a byte;
/// then the cells.
/// </summary>
internal static class RowCodec
{
    private const int KindBits = 2, KindMask = (1 << KindBits) - 1;

    public static void Write(RowBatch batch, int index, OutputBuffer output)
    {
        Row row = batch[index];
        WriteCount(batch.Entries[index].Line, output);
        WriteCount(((long)batch.Entries[index].Source << KindBits) | (long)row.Kind, output);
        WriteCount(row.StoredCount, output);
        foreach (CellRange cell in row.Ranges)
        {
            WriteCount(cell.Length, output);
        }

        for (int column = 0; column < row.StoredCount; column++)
        {
            output.Write(row[column]);
        }
    }

    /// <summary>Adds the row that <see cref="Write"/> made into exactly these bytes.</summary>
    public static void Read(ReadOnlySpan<byte> encoded, RowBatch batch)
    {
        int at = 0;
        AddEntry(encoded, ref at, batch.DataLength, batch);
        batch.AppendData(encoded[at..]);
    }

    /// <summary>Finds the rows in a batch whose bytes are rows as <see cref="Write"/> made them. None move.</summary>
    public static void Unpack(RowBatch batch)
    {
        ReadOnlySpan<byte> encoded = batch.Data.AsSpan(0, batch.DataLength);
        for (int at = 0; at < encoded.Length;)
        {
            Span<CellRange> cells = AddEntry(encoded, ref at, start: 0, batch);
            foreach (ref CellRange cell in cells)
            {
                cell.Start += at;
            }

            at = cells is [.., CellRange last] ? last.Start + last.Length : at;
        }
    }

    /// <summary>Reads what comes before a row's cells, which are to lie from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<CellRange> AddEntry(ReadOnlySpan<byte> encoded, scoped ref int at, int start, RowBatch batch)
    {
        long line = ReadCount(encoded, ref at);
        long origin = ReadCount(encoded, ref at);
        Span<CellRange> cells = batch.ReserveCells((int)ReadCount(encoded, ref at));
        foreach (ref CellRange cell in cells)
        {
            cell = new CellRange(start, (int)ReadCount(encoded, ref at));
            start += cell.Length;
        }

        var kind = (RowKind)(origin & KindMask);
        batch.AddRow(new RowEntry(batch.CellCount, cells.Length, line, (int)(origin >> KindBits), kind));
        batch.CellCount += cells.Length;
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteCount(long count, OutputBuffer output)
    {
        for (; count >= 0x80; count >>= 7)
        {
            output.Write((byte)(count | 0x80));
        }

        output.Write((byte)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadCount(ReadOnlySpan<byte> encoded, ref int at)
    {
        long count = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = encoded[at++];
            count |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return count;
            }
        }
    }
}
