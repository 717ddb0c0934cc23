using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Rowcast.Writing;

/// <summary>
/// Something made once for each column, such as its tags; and on demand for the cells of a long row past the last
/// column.
/// </summary>
internal sealed class PerColumn<T>(int columns, Func<int, T> create)
    where T : class
{
    private readonly T[] _known = CreateAll(columns, create);
    private ConcurrentDictionary<int, T>? _extra;

    public T this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)_known.Length ? _known[column] : Extra(column);
    }

    private static T[] CreateAll(int columns, Func<int, T> create)
    {
        var all = new T[columns];
        for (int column = 0; column < columns; column++)
        {
            all[column] = create(column);
        }

        return all;
    }

    private T Extra(int column) =>
        LazyInitializer.EnsureInitialized(ref _extra, static () => new()).GetOrAdd(column, create);
}
