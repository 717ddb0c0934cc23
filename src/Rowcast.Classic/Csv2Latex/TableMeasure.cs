using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast.Classic.Csv2Latex;

/// <summary>
/// A format that writes nothing and finds the size of the table, since a tabular must state its columns before its
/// first row.
/// </summary>
internal sealed record TableMeasure : OutputFormat
{
    /// <summary>The most cells in any row.</summary>
    public int Columns { get; private set; }

    public long Rows { get; private set; }

    internal override DocumentWriter CreateWriter(WriterContext context) => new Writer(this);

    private sealed class Writer(TableMeasure measure) : DocumentWriter
    {
        public override void Begin()
        {
        }

        public override BatchHandler CreateHandler() => new Handler(measure);

        public override void End(long rows) => measure.Rows = rows;
    }

    private sealed class Handler(TableMeasure measure) : BatchHandler
    {
        public override void Commit(RowBatch batch)
        {
            int columns = measure.Columns;
            foreach (RowEntry row in batch.Entries)
            {
                columns = Math.Max(columns, row.CellCount);
            }

            measure.Columns = columns;
        }
    }
}
