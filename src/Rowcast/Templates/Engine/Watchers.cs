using Rowcast.Rows;
using Rowcast.Writing;

namespace Rowcast.Templates.Engine;

/// <summary>Warns of a record that a template cannot take, or refuses it. Threads and documents share it.</summary>
internal interface IRecordCheck
{
    void Check(in Row record, Filling filling);
}

/// <summary>Something worked out from the records of one document, for a slot that comes after them.</summary>
internal interface ITally
{
    /// <summary>Is given one batch at a time, in order.</summary>
    void Add(RowBatch batch);

    /// <summary>Warns if the result could not be worked out.</summary>
    void Report(TableContext data);
}

/// <summary>Makes a tally of a source's records for each document.</summary>
internal sealed record TallyPlan(int Source, Func<ITally> Start);

/// <summary>A warning for each document in which a pattern becomes more than so many rows.</summary>
internal sealed record Caution(int Source, long MostRows, Diagnostic Warning);
