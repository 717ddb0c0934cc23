using System.IO.Hashing;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping;

/// <summary>
/// An exact set of keys, numbered from 0 in the order of their coming. Memory holds only a hash and a place for each.
/// The keys and their numbers are in a spool, and are compared whenever the hashes agree. No key may be the start of
/// another, which holds for frames.
/// </summary>
internal sealed class KeySet(int memory) : IDisposable
{
    private const int FirstSize = 1024;

    /// <summary>Differs from run to run, so that no file can be made whose keys all share a slot.</summary>
    private static readonly long Seed = Random.Shared.NextInt64();

    private readonly Spool _keys = new(memory);
    private readonly OutputBuffer _fetched = new();
    private Slot[] _slots = new Slot[FirstSize];

    public int Count { get; private set; }

    /// <summary>Apart from <see cref="Add"/>, so that many threads can hash while one adds.</summary>
    public static uint Hash(ReadOnlySpan<byte> key) => (uint)XxHash3.HashToUInt64(key, Seed);

    /// <summary>Adds the key if it is new, and returns its number.</summary>
    public int Add(ReadOnlySpan<byte> key, uint hash)
    {
        if (Search(key, hash, _fetched, out int free) is int known)
        {
            return known;
        }

        int number = Count++;
        _slots[free] = new Slot(hash, _keys.Length + 1);
        _keys.Write(key);
        _keys.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in number)));
        if (Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return number;
    }

    /// <summary>The key's number. While none adds, many threads may look, each with a buffer of its own.</summary>
    public int? Find(ReadOnlySpan<byte> key, OutputBuffer scratch) => Search(key, Hash(key), scratch, out _);

    public void Dispose() => _keys.Dispose();

    private int? Search(ReadOnlySpan<byte> key, uint hash, OutputBuffer scratch, out int at)
    {
        int mask = _slots.Length - 1, size = key.Length + sizeof(int);
        for (at = (int)hash & mask; !_slots[at].IsFree; at = (at + 1) & mask)
        {
            if (_slots[at].Hash != hash)
            {
                continue;
            }

            Span<byte> stored = scratch.GetSpan(size)[..size];
            if (_keys.Read(_slots[at].Place - 1, stored) == size && stored.StartsWith(key))
            {
                return MemoryMarshal.Read<int>(stored[key.Length..]);
            }
        }

        return null;
    }

    private void Grow()
    {
        Slot[] old = _slots;
        _slots = new Slot[old.Length * 2];
        int mask = _slots.Length - 1;
        foreach (Slot slot in old)
        {
            if (slot.IsFree)
            {
                continue;
            }

            int at = (int)slot.Hash & mask;
            while (!_slots[at].IsFree)
            {
                at = (at + 1) & mask;
            }

            _slots[at] = slot;
        }
    }

    /// <summary>The place is counted from 1, so that a slot of zeros is a free one.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = sizeof(uint))]
    private readonly record struct Slot(uint Hash, long Place)
    {
        public bool IsFree => Place == 0;
    }
}
