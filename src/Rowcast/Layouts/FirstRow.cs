using Rowcast.Expressions.Nodes;
using Rowcast.Rows;

namespace Rowcast.Layouts;

/// <summary>
/// The first row of an open group. It stays in its batch, and is copied only if the group outlasts the batch.
/// </summary>
internal sealed class FirstRow : IFirstRow
{
    private RowBatch? _batch;
    private int _index;

    /// <summary>Where the row is copied to, and where warnings about it then gather.</summary>
    public RowBatch Copy { get; } = new();

    public bool IsSet => _batch is not null;

    public Row Row => _batch![_index];

    public void Set(RowBatch batch, int index) => (_batch, _index) = (batch, index);

    public void Clear() => _batch = null;

    public bool HasKeyOf(in Row other, int[] columns)
    {
        Row own = Row;
        foreach (int column in columns)
        {
            if (!own[column].Span.SequenceEqual(other[column]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Call before the row's batch is used for other rows.</summary>
    public void Detach() => Adopt(this);

    public void Adopt(FirstRow other)
    {
        if (other._batch is not { } source)
        {
            Clear();
            return;
        }

        // A long group's first row is copied once, and not for each batch.
        if (Copy.Count == 0 || Copy.FirstRowNumber != other.Row.Number)
        {
            Restart(Copy, source, other.Row.Number);
            Copy.AddCopy(source, other._index);
        }

        Set(Copy, 0);
    }

    /// <summary>Readies a batch for the rows that come this many after this one.</summary>
    public void StartLater(RowBatch batch, long distance) => Restart(batch, _batch!, Row.Number + distance);

    /// <summary>
    /// Unlike <see cref="RowBatch.Clear"/>, this keeps the warnings, which may not have had their turn.
    /// </summary>
    private static void Restart(RowBatch batch, RowBatch model, long firstRowNumber)
    {
        batch.DataLength = batch.CellCount = batch.Count = 0;
        (batch.SourceNames, batch.Width, batch.FirstRowNumber) = (model.SourceNames, model.Width, firstRowNumber);
    }
}
