using Rowcast.Reporting;
using Rowcast.Rows;

namespace Rowcast.Templates.Engine;

/// <summary>Works out the results of one document's formulas, for the slots that store them.</summary>
internal interface ICalculation : IDisposable
{
    /// <summary>Is given a source's records one batch at a time, in order.</summary>
    void Add(int source, RowBatch batch);

    /// <summary>Is told that a source has no more records, and how many rows stand where its pattern stood.</summary>
    void Complete(int source, RowCount rows);

    /// <summary>Is given the row with the values that stand for the whole document, when all are known.</summary>
    void SetValues(RowBatch values);

    /// <summary>Gives a batch of the main table its rows' results, so that any thread can write them.</summary>
    void Prepare(RowBatch batch);

    /// <summary>Gives a note if some result could not be worked out.</summary>
    void Report(WarningLog log);
}

/// <summary>Makes a calculation for each document.</summary>
/// <param name="Start">Makes one.</param>
/// <param name="LooksAhead">Whether a row's results need later records, as a share of a total does.</param>
internal sealed record CalculationPlan(Func<ICalculation> Start, bool LooksAhead);
