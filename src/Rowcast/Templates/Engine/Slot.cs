using Rowcast.Buffering;
using Rowcast.Rows;

namespace Rowcast.Templates.Engine;

/// <summary>
/// A place in a compiled template whose text depends on the data. It never changes, so threads and documents share it.
/// </summary>
internal abstract class Slot
{
    /// <summary>Whether it must know how many records a source has.</summary>
    public virtual bool NeedsCountOf(int source) => false;

    public abstract void Write(in RowCopy copy, OutputBuffer output);
}

/// <summary>What a slot is written for: one copy of a pattern row, in one document.</summary>
/// <param name="filling">The document.</param>
/// <param name="number">Counts from 0, where the pattern stood. Outside a pattern it is 0.</param>
/// <param name="record">Its values. Outside a pattern there are none, and every cell is empty.</param>
internal readonly ref struct RowCopy(Filling filling, long number, Row record)
{
    public readonly Filling Filling = filling;
    public readonly long Number = number;
    public readonly Row Record = record;

    /// <summary>
    /// Whether the row is only there for what stands beside the table, after the records have run out.
    /// </summary>
    public bool IsPadding { get; init; }
}
