namespace Rowcast.Running;

/// <summary>Lets numbered tickets through one at a time, in order.</summary>
internal sealed class Turnstile
{
    /// <summary>Most waits are shorter than the time it takes to put a thread to sleep and wake it.</summary>
    private const int Spins = 1500;

    private readonly object _gate = new();
    private long _turn;
    private volatile bool _closed;
    private bool _wasWaitedAt;

    /// <summary>Waits for the ticket's turn. False means that it will never come.</summary>
    public bool Enter(long ticket)
    {
        // Only the next in line spins, or many threads would waste many cores.
        for (int spin = 0; spin < Spins && Volatile.Read(ref _turn) == ticket - 1; spin++)
        {
            Thread.SpinWait(4);
        }

        lock (_gate)
        {
            while (_turn != ticket && !_closed)
            {
                _wasWaitedAt = true;
                Monitor.Wait(_gate);
            }

            return !_closed;
        }
    }

    public void Leave()
    {
        lock (_gate)
        {
            _turn++;
            Wake();
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _closed = true;
            Wake();
        }
    }

    /// <summary>A first pulse gives the runtime objects to finalise, which pile up over many small documents.</summary>
    private void Wake()
    {
        if (_wasWaitedAt)
        {
            Monitor.PulseAll(_gate);
        }
    }
}
