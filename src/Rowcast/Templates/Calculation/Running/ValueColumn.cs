using System.Runtime.InteropServices;

namespace Rowcast.Templates.Calculation;

/// <summary>
/// The values of one column of the new rows, at eight bytes each. All but a few pages of them are put aside, so memory
/// does not grow with the rows.
/// </summary>
internal sealed class ValueColumn(ValueStore store)
{
    private readonly int _pageShift = store.PageShift;
    private readonly List<long> _pagePositions = [];
    private readonly TextWindow _window = new();

    /// <summary>The page that is being filled. It starts small, for the many documents that are short.</summary>
    private ulong[] _open = new ulong[1 << ValueStore.LeastPageShift];

    /// <summary>Two, so that a formula may read both the first row and its own.</summary>
    private (int Number, ulong[]? Values) _recent = (-1, null), _earlier = (-1, null);

    public int Count { get; private set; }

    public Value this[int index]
    {
        get
        {
            int page = index >> _pageShift;
            ulong[]? values =
                page == _pagePositions.Count ? _open : page == _recent.Number ? _recent.Values : Load(page);
            var value = new Value(values?[index - (page << _pageShift)] ?? ValueStore.Lost.Bits, null);
            return value.IsNumber ? value
                : values is null ? ValueStore.Lost
                : value.Kind == ValueKind.Text ? store.TextOf(value.Payload, _window)
                : Value.FromBits(value.Bits);
        }
    }

    public void Add(Value value) => AddBits(value.Kind == ValueKind.Text ? store.Keep(value.Text!) : value.Bits);

    public void AddText(ReadOnlySpan<char> text) => AddBits(store.Keep(text));

    private void AddBits(ulong bits)
    {
        int place = Count - (_pagePositions.Count << _pageShift);
        if (place == 1 << _pageShift)
        {
            _pagePositions.Add(store.Put(MemoryMarshal.AsBytes(_open.AsSpan())));
            place = 0;
        }
        else if (place == _open.Length)
        {
            Array.Resize(ref _open, place * 2);
        }

        _open[place] = bits;
        Count++;
    }

    private ulong[]? Load(int page)
    {
        if (_pagePositions[page] < 0)
        {
            return null;
        }

        if (_earlier.Number != page)
        {
            _earlier = (page, _earlier.Values ?? new ulong[_open.Length]);
            store.Read(_pagePositions[page], MemoryMarshal.AsBytes(_earlier.Values.AsSpan()));
        }

        (_recent, _earlier) = (_earlier, _recent);
        return _recent.Values;
    }
}
