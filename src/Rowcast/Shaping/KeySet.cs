using System.IO.Hashing;
using System.Runtime.InteropServices;
using Rowcast.Buffering;
using Rowcast.Running.Spooling;

namespace Rowcast.Shaping;

/// <summary>
/// An exact set of keys. Memory holds only a hash and a place for each. The keys themselves are in a spool, and are
/// compared whenever the hashes agree. No key may be the start of another, which holds for frames.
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

    /// <summary>False if the key was there already.</summary>
    public bool Add(ReadOnlySpan<byte> key, uint hash)
    {
        int mask = _slots.Length - 1, at = (int)hash & mask;
        for (; !_slots[at].IsFree; at = (at + 1) & mask)
        {
            if (_slots[at].Hash == hash && IsStoredAt(_slots[at].Place - 1, key))
            {
                return false;
            }
        }

        _slots[at] = new Slot(hash, _keys.Length + 1);
        _keys.Write(key);
        if (++Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return true;
    }

    public void Dispose() => _keys.Dispose();

    private bool IsStoredAt(long start, ReadOnlySpan<byte> key)
    {
        Span<byte> stored = _fetched.GetSpan(key.Length)[..key.Length];
        return key.SequenceEqual(stored[.._keys.Read(start, stored)]);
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
