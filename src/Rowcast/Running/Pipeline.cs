using System.Runtime.ExceptionServices;
using Rowcast.Rows;

namespace Rowcast.Running;

/// <summary>
/// Takes rows from a source to a consumer on several threads, in order. Each worker carries one batch all the way, so
/// its bytes stay in one core's cache and memory is fixed. The outcome, faults included, is what one thread would give.
/// </summary>
internal sealed class Pipeline(IRowSource source, Func<BatchHandler> createHandler, RunContext run)
{
    /// <summary>A small input is finished before any thread is started.</summary>
    private const int BatchesBeforeThreads = 2;

    /// <summary>
    /// Room for the deepest expression or layout, whatever the system's default. Only the pages that are used take
    /// memory.
    /// </summary>
    private const int StackSize = 16 * 1024 * 1024;

    /// <summary>How long to wait at the end for a worker that may be blocked on a silent pipe.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly Turnstile _reading = new();
    private readonly Turnstile _preparing = new();
    private readonly Turnstile _committing = new();
    private readonly TaskCompletionSource _done = new();
    private ExceptionDispatchInfo? _fault;
    private long _tickets;
    private long _rowsNumbered;
    private long _rowsCommitted;

    /// <summary>The number of rows after which to stop. Nothing about the rows past it is reported.</summary>
    public long Limit { get; init; } = long.MaxValue;

    /// <summary>Returns the number of rows.</summary>
    public long Run()
    {
        var first = new Worker(createHandler());
        for (int step = 0; (run.Threads == 1 || step < BatchesBeforeThreads) && Step(first); step++)
        {
        }

        if (!_done.Task.IsCompleted)
        {
            // This thread only waits: as a worker it could be stuck in a read when another one fails.
            Thread[] threads =
            [
                .. Enumerable.Range(0, run.Threads)
                    .Select(index => Start(index == 0 ? first : new Worker(createHandler()))),
            ];
            _done.Task.Wait();
            Array.ForEach(threads, thread => thread.Join(Patience));
        }

        _fault?.Throw();
        return _rowsCommitted;
    }

    private Thread Start(Worker worker)
    {
        var thread = new Thread(() =>
        {
            while (Step(worker))
            {
            }
        }, StackSize)
        { IsBackground = true, Name = "Rowcast worker" };
        thread.Start();
        return thread;
    }

    /// <summary>Carries one batch from the source to the consumer, and says whether there may be more.</summary>
    private bool Step(Worker worker)
    {
        long ticket = Interlocked.Increment(ref _tickets) - 1;
        if (!_reading.Enter(ticket))
        {
            return false;
        }

        worker.Attempt(Read);
        if (worker.IsLast)
        {
            _reading.Close();
        }

        _reading.Leave();
        worker.Attempt(static worker => worker.Batch.Finish());
        if (!_preparing.Enter(ticket))
        {
            return false;
        }

        Number(worker);
        bool prepared = worker.Attempt(static worker => worker.Handler.Prepare(worker.Batch));
        _preparing.Leave();
        if (prepared)
        {
            worker.Attempt(static worker => worker.Handler.Process(worker.Batch));
        }

        if (!_committing.Enter(ticket))
        {
            return false;
        }

        if (prepared)
        {
            worker.Attempt(Commit);
        }

        if (worker.IsLast)
        {
            Stop(worker.Fault);
            return false;
        }

        _committing.Leave();
        return true;
    }

    private void Read(Worker worker)
    {
        worker.Batch.Clear();
        run.Cancellation.ThrowIfCancellationRequested();
        worker.IsLast = Limit == 0 || !source.Read(worker.Batch);
    }

    private void Number(Worker worker)
    {
        RowBatch batch = worker.Batch;
        batch.FirstRowNumber = _rowsNumbered;
        if (batch.Count >= Limit - _rowsNumbered && batch.Count > 0)
        {
            batch.Count = (int)(Limit - _rowsNumbered);
            batch.Warnings.DropAfter(batch.Count > 0 ? batch.Entries[^1].Line : 0);
            (worker.IsLast, worker.Fault) = (true, null);
        }

        _rowsNumbered += batch.Count;
    }

    private void Commit(Worker worker)
    {
        // First, so that a strict run writes nothing of a batch that has a warning.
        run.Log.Drain(worker.Batch.Warnings);
        worker.Handler.Commit(worker.Batch);
        run.Log.Drain(worker.Batch.Warnings);
        _rowsCommitted += worker.Batch.Count;
        run.OnProgress?.Invoke(_rowsCommitted);
    }

    private void Stop(ExceptionDispatchInfo? fault)
    {
        _fault = fault;
        _reading.Close();
        _preparing.Close();
        _committing.Close();
        _done.SetResult();
    }

    private sealed class Worker(BatchHandler handler)
    {
        public RowBatch Batch { get; } = new();

        public BatchHandler Handler { get; } = handler;

        public bool IsLast { get; set; }

        public ExceptionDispatchInfo? Fault { get; set; }

        /// <summary>
        /// Keeps a fault until the batch's turn to be committed. A later stage sees only the rows before an earlier
        /// stage's fault, so its own fault comes first in the file and replaces that one.
        /// </summary>
        public bool Attempt(Action<Worker> stage)
        {
            try
            {
                stage(this);
                return true;
            }
            catch (Exception fault)
            {
                Fault = ExceptionDispatchInfo.Capture(fault);
                IsLast = true;
                return false;
            }
        }
    }
}
