using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Writing;

/// <summary>
/// A worker that renders its batch while others have the output. Long markup can make gigabytes of one batch of short
/// rows, so it stops when it holds enough, and renders the rest piece by piece in its turn.
/// </summary>
internal abstract class RenderingHandler(WarningLog log) : BatchHandler
{
    /// <summary>A worker that has the turn sends its text in pieces of about this size.</summary>
    public const int PieceSize = 256 * 1024;

    private const int MostWaiting = 8 * 1024 * 1024;

    /// <summary>The first row that has not been rendered.</summary>
    private int _next;

    public sealed override void Process(RowBatch batch)
    {
        _next = 0;
        if (!NeedsTurn(batch))
        {
            RenderMore(batch, hasTurn: false);
        }
    }

    public sealed override void Commit(RowBatch batch)
    {
        SendAfterWarnings(batch);
        while (_next < batch.Count)
        {
            try
            {
                RenderMore(batch, hasTurn: true);
            }
            finally
            {
                SendAfterWarnings(batch);
            }
        }
    }

    /// <summary>Whether a batch is to wait for its turn before any of it is rendered.</summary>
    protected virtual bool NeedsTurn(RowBatch batch) => false;

    /// <summary>
    /// Renders rows from the first on, until it holds more than <paramref name="room"/> bytes, and returns the next.
    /// After a fault it holds only the rows before that.
    /// </summary>
    protected abstract int Render(RowBatch batch, int first, int room, bool hasTurn);

    /// <summary>Writes out what it holds.</summary>
    protected abstract void Send(RowBatch batch);

    private void RenderMore(RowBatch batch, bool hasTurn)
    {
        int first = _next;

        // After a fault, no row is left to render.
        _next = batch.Count;
        _next = Render(batch, first, hasTurn ? PieceSize : MostWaiting, hasTurn);
    }

    /// <summary>A warning may end a strict run, which must not have written the row.</summary>
    private void SendAfterWarnings(RowBatch batch)
    {
        log.Drain(batch.Warnings);
        Send(batch);
    }
}
