using Rowcast.Rows;
using Rowcast.Values;

namespace Rowcast.Shaping;

/// <summary>Puts the text that is shown in place of the values, for a format that has only text.</summary>
internal sealed class DisplayStep : IBatchStep
{
    private readonly ShownColumn[] _columns;

    public DisplayStep(Table table, ColumnTypes types)
    {
        _columns = [.. Enumerable.Range(0, types.Count).Select(types.ShownAs).OfType<ShownColumn>()];
        RowBatch sample = table.Sample.Copy();
        Apply(sample);
        sample.Warnings.Clear();
        Table = table.With(table.Names, sample);
        Types = types.AfterShowing(Table);
    }

    public Table Table { get; }

    public ColumnTypes Types { get; }

    public void Apply(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            foreach (ShownColumn shown in _columns)
            {
                if (!batch[index][shown.Column].IsEmpty)
                {
                    batch.CellsOf(index)[shown.Column] = batch.AppendData(shown.TextIn(batch[index]));
                }
            }
        }
    }
}
