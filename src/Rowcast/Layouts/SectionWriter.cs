using Rowcast.Rows;

namespace Rowcast.Layouts;

/// <summary>Takes the rows of a section's parent in order, splits them into groups, and writes each group.</summary>
internal abstract class SectionWriter
{
    /// <summary>Those of <see cref="Section.FromFirstRow"/> in which all rows have agreed so far.</summary>
    private int[] _agreed;

    protected SectionWriter(Section section, LayoutWorker worker)
    {
        (Section, Worker) = (section, worker);
        Inner = [.. section.Inner.Select(worker.CreateWriter)];
        worker.Watch(First.Copy);
        worker.Runner.SetFirstRow(section, First);
        _agreed = [.. section.FromFirstRow.Keys];
    }

    protected Section Section { get; }

    protected LayoutWorker Worker { get; }

    protected SectionWriter[] Inner { get; }

    protected FirstRow First { get; } = new();

    public abstract void Add(RowBatch batch, int index, in Row row);

    /// <summary>Starts a group whose plain tags take their values from this row.</summary>
    public abstract void Open(RowBatch batch, int index);

    /// <summary>Ends the open group, if there is one.</summary>
    public abstract void Close();

    /// <summary>Adds the rows from this one on, or as many as the worker has room for, and returns the next.</summary>
    public int AddFrom(RowBatch batch, int index)
    {
        for (; index < batch.Count && Worker.HasRoom; index++)
        {
            Add(batch, index, batch[index]);
            Worker.AfterRow();
        }

        Detach();
        return index;
    }

    /// <summary>Ends the open group if the row has another key, and makes sure that one is open.</summary>
    protected void Enter(RowBatch batch, int index, in Row row)
    {
        if (!First.IsSet || (Section.Keys.Length > 0 && !First.HasKeyOf(row, Section.Keys)))
        {
            Close();
            Open(batch, index);
        }
        else if (_agreed.Length > 0)
        {
            CheckAgreement(row);
        }
    }

    private void CheckAgreement(in Row row)
    {
        Row first = First.Row;
        foreach (int column in _agreed)
        {
            if (Agreement.Differs(first, row, column))
            {
                NoteDifference(row, column);
            }
        }
    }

    private void NoteDifference(in Row row, int column)
    {
        _agreed = [.. _agreed.Except([column])];
        string message = $"{Agreement.Describe(First.Row, row, column)}, which {Section.FromFirstRow[column]} writes "
            + "for them both; group by the column, or write first() around it if the first row is meant";
        row.TellOnce(Agreement.NoteCode, Worker.Table.NameOf(column), message, isNote: true);
    }

    private void Detach()
    {
        First.Detach();
        Array.ForEach(Inner, static inner => inner.Detach());
    }
}
