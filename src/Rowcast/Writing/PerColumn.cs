using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Rowcast.Writing;

/// <summary>Something made once for each column, such as its tags; and on demand for the cells of a long row past the last column.</summary>
internal sealed class PerColumn<T>(int columns, Func<int, T> create)
    where T : class
{
    private readonly T[] _known = [.. Enumerable.Range(0, columns).Select(create)];
    private ConcurrentDictionary<int, T>? _extra;

    public T this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)_known.Length ? _known[column] : Extra(column);
    }

    private T Extra(int column) => LazyInitializer.EnsureInitialized(ref _extra, static () => new()).GetOrAdd(column, create);
}
