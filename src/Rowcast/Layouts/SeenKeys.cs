using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Running.Spooling;

namespace Rowcast.Layouts;

/// <summary>
/// The keys that a tag has had so far, as many as fit. They are kept whole, so a key is never taken for another.
/// </summary>
internal sealed class SeenKeys : IEqualityComparer<CellRange>
{
    /// <summary>About what the set takes for an entry.</summary>
    private const int EntrySize = 32;

    private readonly int _room;
    private readonly OutputBuffer _bytes = new();
    private readonly HashSet<CellRange> _keys;

    public SeenKeys(int room) => (_room, _keys) = (room, new HashSet<CellRange>(this));

    /// <summary>False if the row's key is known to have come before.</summary>
    public bool Add(in Row row, int[] columns)
    {
        int start = _bytes.Length;
        foreach (int column in columns)
        {
            int frame = Frames.Begin(_bytes);
            _bytes.Write(row[column]);
            Frames.End(_bytes, frame);
        }

        var key = new CellRange(start, _bytes.Length - start);
        if (_bytes.Length + (_keys.Count * EntrySize) <= _room)
        {
            return _keys.Add(key);
        }

        bool isNew = !_keys.Contains(key);
        _bytes.Truncate(start);
        return isNew;
    }

    public void Clear()
    {
        // Clearing takes as long as the set has ever been large, which many small groups after a large one must not
        // pay.
        bool isOversized = _keys.Capacity > 1024 + (8 * _keys.Count);
        _keys.Clear();
        _bytes.Clear();
        if (isOversized)
        {
            _keys.TrimExcess();
        }
    }

    public bool Equals(CellRange x, CellRange y) => BytesOf(x).SequenceEqual(BytesOf(y));

    public int GetHashCode(CellRange obj)
    {
        var hash = new HashCode();
        hash.AddBytes(BytesOf(obj));
        return hash.ToHashCode();
    }

    private Span<byte> BytesOf(CellRange key) => _bytes.Written.Slice(key.Start, key.Length);
}
