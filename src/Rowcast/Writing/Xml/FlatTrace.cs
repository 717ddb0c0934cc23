using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Xml;

namespace Rowcast.Writing.Xml;

/// <summary>
/// Says which row and column each node of flat XML comes from, just before the batch's text is written.
/// </summary>
internal sealed class FlatTrace(
    BatchHandler writer,
    XmlFormat format,
    Table table,
    Func<int, string?> nameOf,
    Action<TraceMark> mark) : BatchHandler
{
    private readonly NodeOrigin _row = new(NodeKind.Element) { IsFromData = true };
    private readonly PerColumn<NodeOrigin> _cells = new(table.Names.Count, column =>
        new NodeOrigin(
            format.Attributes ? NodeKind.Attribute : NodeKind.Element, format.Attributes ? nameOf(column) : null)
        {
            IsFromData = true,
            Column = table.NameOf(column),
        });

    public override void Process(RowBatch batch) => writer.Process(batch);

    public override void Commit(RowBatch batch)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            Row row = batch[index];
            mark(new TraceMark(_row, row.File, row.Line));
            for (int column = 0; column < row.Count; column++)
            {
                if (format.Empty != XmlEmpty.Omit || !row[column].IsEmpty)
                {
                    mark(new TraceMark(_cells[column], row.File, row.Line));
                }
            }
        }

        writer.Commit(batch);
    }
}
