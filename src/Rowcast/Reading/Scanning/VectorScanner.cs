using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rowcast.Rows;

namespace Rowcast.Reading.Scanning;

/// <summary>Scans ordinary records 64 bytes at a time, visiting only delimiters, quotes and line ends.</summary>
internal sealed class VectorScanner(Dialect dialect)
{
    private const int BlockSize = 64;

    /// <summary>How far one call looks. That bounds the room reserved for cells; a longer record counts as unusual.</summary>
    private const int Reach = 512 * 1024;

    private readonly Unescaper _unescaper = new(dialect);
    private readonly byte _delimiter = (byte)dialect.Delimiter[0];

    // A mark that the dialect lacks is given the value of one that is tested before it.
    private readonly byte _quote = (byte)(dialect.Quote == Dialect.None ? '\n' : dialect.Quote);
    private readonly byte _escape = (byte)(dialect.Escape == Dialect.None ? '\n' : dialect.Escape);

    private readonly bool _quoteMayBeIndented = dialect.Spacing != Spacing.Kept;
    private readonly bool _skipsSpace = dialect.Spacing == Spacing.OneAfterDelimiter;

    public static bool Supports(Dialect dialect) => dialect is { Delimiter: [<= '\x7F'], OtherDelimiters: "", Spacing: not Spacing.Aligned };

    /// <summary>Adds rows up to the first record that is incomplete or unusual, and leaves the state at its start.</summary>
    public void Scan(RowBatch batch, ref ScanState state, int maxRows)
    {
        ref byte data = ref MemoryMarshal.GetArrayDataReference(batch.Data);
        int end = state.Position + Math.Min(batch.DataLength - state.Position, Reach);

        // Every cell ends at a byte of its own, so this room is enough and the loop need not check. Pages never written cost nothing.
        batch.ReserveCells(end - state.Position + 1);
        ref CellRange cells = ref MemoryMarshal.GetArrayDataReference(batch.Cells);
        int cellCount = batch.CellCount;

        byte delimiter = _delimiter;
        var marks = new Marks(delimiter, _quote, _escape);
        int start = state.Position, block = start - BlockSize, innerLines = 0;
        bool hasDoubledQuotes = false, skipsSpace = _skipsSpace;
        ulong found = 0;

        while (batch.Count < maxRows)
        {
            int at;
            byte mark;
            while (true)
            {
                if (!marks.Next(ref data, end, ref block, ref found, out at))
                {
                    return;
                }

                mark = Unsafe.Add(ref data, (uint)at);
                if (mark == delimiter)
                {
                    Unsafe.Add(ref cells, (uint)cellCount++) = new CellRange(start, at - start);
                    start = AfterDelimiter(ref data, at, skipsSpace);
                    continue;
                }

                if (mark is (byte)'\n' or (byte)'\r')
                {
                    Unsafe.Add(ref cells, (uint)cellCount++) = new CellRange(start, at - start);
                    break;
                }

                if (mark != _quote)
                {
                    return;
                }

                if (at != start)
                {
                    if (_quoteMayBeIndented && Unsafe.Add(ref data, (uint)at - 1) <= ' ')
                    {
                        return;
                    }

                    continue;
                }

                int doubled = 0;
                while (true)
                {
                    if (!marks.Next(ref data, end, ref block, ref found, out at) || at + 1 == end)
                    {
                        return;
                    }

                    mark = Unsafe.Add(ref data, (uint)at);
                    byte next = Unsafe.Add(ref data, (uint)at + 1);
                    if (mark is (byte)'\n' or (byte)'\r')
                    {
                        innerLines += mark == '\r' && next == '\n' ? 0 : 1;
                    }
                    else if (mark == _quote)
                    {
                        if (next != mark && next != delimiter && next is not ((byte)'\n' or (byte)'\r'))
                        {
                            return;
                        }

                        marks.Next(ref data, end, ref block, ref found, out at);
                        if (next != mark)
                        {
                            mark = next;
                            break;
                        }

                        doubled = -1;
                        hasDoubledQuotes = true;
                    }
                    else if (mark != delimiter)
                    {
                        return;
                    }
                }

                Unsafe.Add(ref cells, (uint)cellCount++) = new CellRange(start + 1, (at - start - 2) ^ doubled);
                if (mark != delimiter)
                {
                    break;
                }

                start = AfterDelimiter(ref data, at, skipsSpace);
            }

            int firstCell = batch.CellCount;
            if (cellCount - firstCell > Limits.Columns)
            {
                return;
            }

            if (mark == '\r')
            {
                if (at + 1 == end)
                {
                    return;
                }

                if (Unsafe.Add(ref data, (uint)at + 1) == '\n')
                {
                    marks.Next(ref data, end, ref block, ref found, out at);
                }
            }

            if (hasDoubledQuotes)
            {
                _unescaper.UnescapeMarked(batch.Data, batch.Cells.AsSpan(firstCell..cellCount));
                hasDoubledQuotes = false;
            }

            batch.CellCount = cellCount;
            batch.AddRow(new RowEntry(firstCell, cellCount - firstCell, state.Line, state.Source));
            state.Position = start = at + 1;
            state.Line += 1 + innerLines;
            innerLines = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterDelimiter(ref byte data, int at, bool skipsSpace) =>
        skipsSpace && Unsafe.Add(ref data, (uint)at + 1) == ' ' ? at + 2 : at + 1;

    /// <summary>Finds the bytes that mean something to the scanner.</summary>
    private readonly struct Marks(byte delimiter, byte quote, byte escape)
    {
        private readonly Vector<byte> _delimiter = new(delimiter);
        private readonly Vector<byte> _quote = new(quote);
        private readonly Vector<byte> _escape = new(escape);

        /// <summary>Takes the next mark from <paramref name="found"/>, a bit for each byte of the block, moving on to later blocks as needed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Next(ref byte data, int end, ref int block, ref ulong found, out int at)
        {
            while (found == 0)
            {
                block += BlockSize;
                if (block >= end)
                {
                    at = end;
                    return false;
                }

                found = InBlock(ref Unsafe.Add(ref data, (uint)block));
                if (end - block < BlockSize)
                {
                    found &= (1UL << (end - block)) - 1;
                }
            }

            at = block + BitOperations.TrailingZeroCount(found);
            found &= found - 1;
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ulong InBlock(ref byte block) => Vector<byte>.Count switch
        {
            64 => InVector(ref block, 0),
            32 => InVector(ref block, 0) | InVector(ref block, 32),
            _ => InVector(ref block, 0) | InVector(ref block, 16) | InVector(ref block, 32) | InVector(ref block, 48),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ulong InVector(ref byte block, int offset)
        {
            Vector<byte> bytes = Vector.LoadUnsafe(ref block, (nuint)offset);
            Vector<byte> hits = Vector.Equals(bytes, _delimiter) | Vector.Equals(bytes, _quote) | Vector.Equals(bytes, _escape)
                | Vector.Equals(bytes, new Vector<byte>((byte)'\n')) | Vector.Equals(bytes, new Vector<byte>((byte)'\r'));
            ulong bits = Vector<byte>.Count switch
            {
                64 => hits.AsVector512().ExtractMostSignificantBits(),
                32 => hits.AsVector256().ExtractMostSignificantBits(),
                _ => hits.AsVector128().ExtractMostSignificantBits(),
            };
            return bits << offset;
        }
    }
}
