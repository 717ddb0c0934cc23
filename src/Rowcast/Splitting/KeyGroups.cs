using System.Numerics;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running.Spooling;
using Rowcast.Shaping;

namespace Rowcast.Splitting;

/// <summary>
/// One batch's rows as bytes, with those of each key together. The workers do this, so that what must be done in turn
/// is done once for each key and not for each row.
/// </summary>
internal sealed class KeyGroups(RowKey key)
{
    private readonly OutputBuffer _keys = new(), _rows = new();
    private readonly List<Group> _groups = [];

    /// <summary>A hash table of the groups' numbers, counted from 1.</summary>
    private int[] _slots = [];

    /// <summary>For each row of the batch, the next one with its key.</summary>
    private int[] _next = [];

    /// <summary>Where each row starts among the bytes, in their new order.</summary>
    private int[] _starts = [0];

    public int Count => _groups.Count;

    public ReadOnlySpan<byte> KeyOf(int group) => _keys.Written[_groups[group].Key];

    public uint HashOf(int group) => _groups[group].Hash;

    public int CountOf(int group) => _groups[group].Count;

    public ReadOnlySpan<byte> RowsOf(int group, int first, int count) =>
        _rows.Written[_starts[_groups[group].Place + first].._starts[_groups[group].Place + first + count]];

    public void Gather(RowBatch batch)
    {
        Reset(batch.Count);
        for (int index = 0; index < batch.Count; index++)
        {
            ref Group group = ref GroupOf(batch[index]);
            _next[group.Last] = index;
            (group.Last, group.Count) = (index, group.Count + 1);
        }

        int place = 0;
        foreach (ref Group group in CollectionsMarshal.AsSpan(_groups))
        {
            group.Place = place;
            for (int index = group.First; place < group.Place + group.Count; index = _next[index])
            {
                RowCodec.Write(batch, index, _rows);
                _starts[++place] = _rows.Length;
            }
        }
    }

    private void Reset(int rows)
    {
        if (rows > _next.Length)
        {
            int room = (int)BitOperations.RoundUpToPowerOf2((uint)rows);
            (_next, _starts, _slots) = (new int[room], new int[room + 1], new int[2 * room]);
        }

        Array.Clear(_slots);
        _keys.Clear();
        _rows.Clear();
        _groups.Clear();
    }

    private ref Group GroupOf(scoped in Row row)
    {
        int start = _keys.Length, mask = _slots.Length - 1;
        key.Write(row, _keys);
        ReadOnlySpan<byte> own = _keys.Written[start..];
        uint hash = KeySet.Hash(own);
        int slot = (int)hash & mask;
        for (; _slots[slot] != 0; slot = (slot + 1) & mask)
        {
            ref Group known = ref CollectionsMarshal.AsSpan(_groups)[_slots[slot] - 1];
            if (known.Hash == hash && own.SequenceEqual(_keys.Written[known.Key]))
            {
                _keys.Truncate(start);
                return ref known;
            }
        }

        _groups.Add(new Group { Key = start.._keys.Length, Hash = hash, First = row.Index, Last = row.Index });
        _slots[slot] = _groups.Count;
        return ref CollectionsMarshal.AsSpan(_groups)[^1];
    }

    private struct Group
    {
        public Range Key;
        public uint Hash;

        /// <summary>Rows of the batch.</summary>
        public int First, Last;

        /// <summary>Its first row in the new order, and the number of its rows.</summary>
        public int Place, Count;
    }
}
