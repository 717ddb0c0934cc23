using Rowcast.Rows;
using Rowcast.Running;

namespace Rowcast.Reading.Tables;

/// <summary>
/// Marks and tidies batches in the order of reading, but as far as it can not while the next read waits. The marker
/// needs later batches only for a row near a batch's end, so one that ends in plain rows is left to its worker. The
/// workers sift their rows side by side, and take turns only to tell the marker what they found.
/// </summary>
internal sealed class MarkingTurns
{
    /// <summary>As far as the marker ever looks past a row that is not plain.</summary>
    private const int TailRows = TableProfile.RowsLearnt + 1;

    private readonly RowMarker _marker;
    private readonly RowSieve _sieve;
    private readonly RowTidier _tidier;
    private readonly Pool<LateMarking> _steps;
    private readonly Turnstile _turns = new();
    private long _tickets;

    public MarkingTurns(RowMarker marker, TableProfile profile, RowTidier tidier)
    {
        (_marker, _sieve, _tidier) = (marker, new RowSieve(profile), tidier);
        _steps = new Pool<LateMarking>(() => new LateMarking(this));
    }

    /// <summary>For a batch that has just been read. The work is done once the batch has been finished.</summary>
    public void Take(RowBatch batch)
    {
        long ticket = _tickets++;
        if (batch.Count > TailRows && _sieve.SkipPlain(batch, batch.Count - TailRows) == batch.Count)
        {
            LateMarking step = _steps.Take();
            step.Ticket = ticket;
            batch.Defer(step);
        }
        else if (MarkInTurn(batch, ticket, plainRows: 0, looksAhead: true))
        {
            batch.Defer(_tidier);
        }
    }

    /// <summary>Says whether the batch needs tidying.</summary>
    private bool MarkInTurn(RowBatch batch, long ticket, int plainRows, bool looksAhead)
    {
        _turns.Enter(ticket);
        try
        {
            _marker.Mark(batch, _marker.PassPlain(plainRows), looksAhead);
            return _tidier.HasWork(_marker.PlainWidth);
        }
        finally
        {
            _turns.Leave();
        }
    }

    private sealed class LateMarking(MarkingTurns owner) : IBatchStep
    {
        public long Ticket { get; set; }

        public void Apply(RowBatch batch)
        {
            if (owner.MarkInTurn(batch, Ticket, owner._sieve.SkipPlain(batch, 0), looksAhead: false))
            {
                owner._tidier.Apply(batch);
            }

            owner._steps.Return(this);
        }
    }
}
