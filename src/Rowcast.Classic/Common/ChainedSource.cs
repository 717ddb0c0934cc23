using Rowcast.Rows;

namespace Rowcast.Classic.Common;

/// <summary>
/// Several inputs one after another, as the classic commands take them: each is opened in its turn, and no cell is
/// moved.
/// </summary>
internal sealed class ChainedSource : IRowSource
{
    private readonly int _count;
    private readonly Func<int, IRowSource> _open;
    private IRowSource _current;
    private int _index;

    /// <summary>The table is that of the first input that has any columns.</summary>
    public ChainedSource(int count, Func<int, IRowSource> open)
    {
        (_count, _open, _current) = (count, open, open(0));
        while (_current.Table.IsEmpty && OpenNext())
        {
        }

        Table = _current.Table;
    }

    public Table Table { get; }

    public bool Read(RowBatch batch)
    {
        while (!_current.Read(batch))
        {
            if (!OpenNext())
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose() => _current.Dispose();

    private bool OpenNext()
    {
        if (_index + 1 == _count)
        {
            return false;
        }

        _current.Dispose();
        _current = _open(++_index);
        return true;
    }
}
