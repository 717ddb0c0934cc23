using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping.Sorting;

/// <summary>
/// Records in memory, and their stable order. A record is a frame that holds a frame with its key, and then its row.
/// </summary>
internal sealed class SortBuffer
{
    private const int BlockSize = 4 * 1024 * 1024;
    private const int EntrySize = 16;

    /// <summary>
    /// Records are visited in no order, so each is asked for this many visits ahead, while others are dealt with.
    /// </summary>
    private const int Ahead = 12;

    private readonly List<Block> _blocks = [];
    private Entry[] _entries = [];
    private int _blocksInUse;

    public int Count { get; private set; }

    /// <summary>The memory that sorting these records takes.</summary>
    public long Size { get; private set; }

    /// <summary>After <see cref="Sort"/>, the record at a place in the order, with its frame.</summary>
    public ReadOnlySpan<byte> this[int place]
    {
        get
        {
            Prefetch(_entries[Math.Min(place + Ahead, Count - 1)].Address, lines: 3);
            return RecordAt(_entries[place].Address);
        }
    }

    public static ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> content) => Frames.First(content);

    public static ReadOnlySpan<byte> RowOf(ReadOnlySpan<byte> content) =>
        content[(Frames.HeadSize + KeyOf(content).Length)..];

    public void Add(ReadOnlySpan<byte> records, int count)
    {
        while (_blocksInUse == 0 || _blocks[_blocksInUse - 1].Room < records.Length)
        {
            Size += _blocksInUse == 0 ? 0 : _blocks[_blocksInUse - 1].Room;
            if (_blocksInUse++ == _blocks.Count)
            {
                _blocks.Add(new Block(Math.Max(BlockSize, records.Length)));
            }
        }

        Block block = _blocks[_blocksInUse - 1];
        records.CopyTo(block.Bytes.AsSpan(block.Used));
        block.Used += records.Length;
        Count += count;
        Size += records.Length + ((long)count * EntrySize);
    }

    /// <summary>Forgets the records and keeps the room.</summary>
    public void Clear()
    {
        _blocks.ForEach(block => block.Used = 0);
        (_blocksInUse, Count, Size) = (0, 0, 0);
    }

    /// <summary>
    /// Sorts by the keys' first eight bytes, then each run of ties by the next eight, and so on. So comparisons are of
    /// numbers that lie side by side, and a record is fetched once for each round and not for each comparison.
    /// </summary>
    public void Sort()
    {
        ListEntries();
        Stack<(int Start, int End, int Depth)> unsorted = new([(0, Count, 0)]);
        while (unsorted.TryPop(out (int Start, int End, int Depth) run))
        {
            Span<Entry> entries = _entries.AsSpan(run.Start..run.End);
            if (!LoadPrefixes(entries, run.Depth))
            {
                continue;
            }

            SortByPrefix(entries);
            for (int start = 0, end = 1; start < entries.Length; start = end++)
            {
                while (end < entries.Length && entries[end].Prefix == entries[start].Prefix)
                {
                    end++;
                }

                if (end - start > 1)
                {
                    unsorted.Push((run.Start + start, run.Start + end, run.Depth + sizeof(ulong)));
                }
            }
        }
    }

    /// <summary>A long start that all keys share makes rounds in which nothing moves.</summary>
    private static void SortByPrefix(Span<Entry> entries)
    {
        for (int index = 1; index < entries.Length; index++)
        {
            if (entries[index].Prefix < entries[index - 1].Prefix)
            {
                entries.Sort();
                return;
            }
        }
    }

    private unsafe void Prefetch(long address, int lines)
    {
        const int LineSize = 64;
        for (int line = 0; Sse.IsSupported && line < lines; line++)
        {
            // A prefetch is only a hint, so it does no harm if the array has moved.
            Sse.Prefetch0(
                (byte*)Unsafe.AsPointer(ref _blocks[(int)(address >> 32)].Bytes[(int)address]) + (line * LineSize));
        }
    }

    private void ListEntries()
    {
        // A little spare, so that the next spill's slightly larger count does not need a second array.
        _entries = _entries.Length >= Count ? _entries : GC.AllocateUninitializedArray<Entry>(Count + (Count / 8));
        int place = 0;
        for (int index = 0; index < _blocksInUse; index++)
        {
            for (int offset = 0; offset < _blocks[index].Used; offset += RecordAt(_entries[place++].Address).Length)
            {
                _entries[place].Address = ((long)index << 32) + offset;
            }
        }
    }

    /// <summary>False if all the keys have ended, which leaves them equal.</summary>
    private bool LoadPrefixes(Span<Entry> entries, int depth)
    {
        bool anyGoesOn = false;
        Span<byte> padded = stackalloc byte[sizeof(ulong)];
        for (int index = 0; index < entries.Length; index++)
        {
            ref Entry entry = ref entries[index];
            Prefetch(entries[Math.Min(index + Ahead, entries.Length - 1)].Address, lines: 1);
            ReadOnlySpan<byte> key = KeyOf(RecordAt(entry.Address)[Frames.HeadSize..]);
            anyGoesOn |= key.Length > depth;
            padded.Clear();
            key[Math.Min(depth, key.Length)..Math.Min(depth + sizeof(ulong), key.Length)].CopyTo(padded);
            entry.Prefix = BinaryPrimitives.ReadUInt64BigEndian(padded);
        }

        return anyGoesOn;
    }

    private ReadOnlySpan<byte> RecordAt(long address)
    {
        ReadOnlySpan<byte> rest = _blocks[(int)(address >> 32)].Bytes.AsSpan((int)address);
        return rest[..(Frames.HeadSize + Frames.First(rest).Length)];
    }

    /// <summary>Addresses grow in the order of arrival, so they settle ties.</summary>
    private record struct Entry(ulong Prefix, long Address) : IComparable<Entry>
    {
        public readonly int CompareTo(Entry other) =>
            Prefix != other.Prefix ? (Prefix < other.Prefix ? -1 : 1) : Address.CompareTo(other.Address);
    }

    private sealed class Block(int size)
    {
        public byte[] Bytes { get; } = GC.AllocateUninitializedArray<byte>(size);

        public int Used { get; set; }

        public int Room => Bytes.Length - Used;
    }
}
