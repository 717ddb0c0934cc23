namespace Rowcast.Rows;

/// <summary>Rows in order, a batch at a time.</summary>
internal interface IRowSource : IDisposable
{
    Table Table { get; }

    /// <summary>
    /// Clears the batch and fills it with the next rows, or returns false at the end. It waits only until it has a row,
    /// and gives the rows before a fault first. One thread calls it at a time, and then calls
    /// <see cref="RowBatch.Finish"/>.
    /// </summary>
    bool Read(RowBatch batch);
}

/// <summary>Work on one batch that needs no other, so that several threads may do it at once.</summary>
internal interface IBatchStep
{
    /// <summary>A step that throws leaves in the batch only the rows before the fault.</summary>
    void Apply(RowBatch batch);
}
