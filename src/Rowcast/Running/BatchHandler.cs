using Rowcast.Rows;

namespace Rowcast.Running;

/// <summary>
/// One worker's share of whatever consumes the rows. Each batch goes through the three methods in turn, on one thread.
/// </summary>
internal abstract class BatchHandler
{
    /// <summary>
    /// Runs for one batch at a time, in the rows' order: the place to take over state from the batch before. Keep it
    /// brief.
    /// </summary>
    public virtual void Prepare(RowBatch batch)
    {
    }

    /// <summary>
    /// Runs beside other workers, and should do nearly all the work. If it throws, <see cref="Commit"/> still follows.
    /// </summary>
    public virtual void Process(RowBatch batch)
    {
    }

    /// <summary>Runs for one batch at a time, in the rows' order: the only place to touch the output.</summary>
    public abstract void Commit(RowBatch batch);
}
