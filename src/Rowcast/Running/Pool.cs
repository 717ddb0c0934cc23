namespace Rowcast.Running;

/// <summary>Working state that threads borrow for one batch at a time.</summary>
internal sealed class Pool<T>(Func<T> create)
{
    private readonly Stack<T> _idle = new();

    public T Take()
    {
        lock (_idle)
        {
            return _idle.TryPop(out T? item) ? item : create();
        }
    }

    public void Return(T item)
    {
        lock (_idle)
        {
            _idle.Push(item);
        }
    }
}
