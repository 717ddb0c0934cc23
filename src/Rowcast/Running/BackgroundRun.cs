namespace Rowcast.Running;

/// <summary>
/// Runs blocking work on a thread of its own, and lends it the caller's streams through their asynchronous methods.
/// When the work ends, what is pending is cancelled and nothing more may start.
/// </summary>
internal sealed class BackgroundRun : IDisposable
{
    /// <summary>
    /// How long a stream has to give up a cancelled call. One that ignores its token must not hold the task for ever.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _ending;
    private readonly CancellationToken _token;
    private readonly object _gate = new();
    private int _pending;

    private BackgroundRun(CancellationToken cancellation)
    {
        _ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _token = _ending.Token;
    }

    public static Task<T> Start<T>(Func<BackgroundRun, T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(
        () =>
        {
            using var run = new BackgroundRun(cancellation);
            try
            {
                return work(run);
            }
            catch (OperationCanceledException cause) when (cancellation.IsCancellationRequested)
            {
                // The task counts as cancelled only if the exception holds the caller's own token.
                throw new OperationCanceledException(cause.Message, cause, cancellation);
            }
        },
        cancellation,
        TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach
            | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);

    /// <summary>
    /// Makes a call on something of the caller's and blocks until it is done, or until the run is cancelled or over.
    /// </summary>
    public TResult Call<TState, TResult>(TState state, Func<TState, CancellationToken, ValueTask<TResult>> call)
    {
        lock (_gate)
        {
            _token.ThrowIfCancellationRequested();
            _pending++;
        }

        Task<TResult>? waiting = null;
        try
        {
            ValueTask<TResult> started = call(state, _token);
            return started.IsCompleted
                ? started.Result
                : (waiting = started.AsTask()).WaitAsync(_token).GetAwaiter().GetResult();
        }
        finally
        {
            if (waiting is { IsCompleted: false })
            {
                waiting.ContinueWith(
                    Abandon,
                    CancellationToken.None,
                    TaskContinuationOptions.ExecuteSynchronously,
                    TaskScheduler.Default);
            }
            else
            {
                Leave();
            }
        }
    }

    public void Dispose()
    {
        _ending.Cancel();
        lock (_gate)
        {
            if (_pending > 0)
            {
                Monitor.Wait(_gate, Patience);
            }
        }

        _ending.Dispose();
    }

    private void Abandon(Task call)
    {
        // Looking at a fault keeps it from being reported to the process as unobserved.
        _ = call.Exception;
        Leave();
    }

    private void Leave()
    {
        lock (_gate)
        {
            if (--_pending == 0)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }
}
