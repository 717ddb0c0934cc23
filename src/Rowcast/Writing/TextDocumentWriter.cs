using Rowcast.Rows;
using Rowcast.Rows.Flow;

namespace Rowcast.Writing;

/// <summary>A document that is a head, each row's text, and a tail.</summary>
internal abstract class TextDocumentWriter(WriterContext context) : DocumentWriter
{
    protected WriterContext Context { get; } = context;

    protected Table Table => Context.Table;

    public sealed override void Begin()
    {
        var head = new OutputBuffer();
        WriteHead(head);
        Send(head);
    }

    public override BatchHandler CreateHandler() => new Handler(this);

    public sealed override void End(long rows)
    {
        var tail = new OutputBuffer();
        WriteTail(rows, tail);
        Send(tail);
    }

    protected virtual void WriteHead(OutputBuffer output)
    {
    }

    /// <summary>Runs on several threads at once, so it must not change the writer.</summary>
    protected abstract void WriteRow(in Row row, OutputBuffer output);

    protected virtual void WriteTail(long rows, OutputBuffer output)
    {
    }

    /// <summary>Writes the buffer out at once, so that a row from a live pipe is not held back.</summary>
    protected void Send(OutputBuffer buffer)
    {
        if (buffer.Length > 0)
        {
            Context.Output.Write(buffer.Written);
            Context.Output.Flush();
        }
    }

    private sealed class Handler(TextDocumentWriter writer) : BatchHandler
    {
        /// <summary>Room that is never written costs nothing, but each doubling would touch fresh pages.</summary>
        private const int UsualGrowth = 6, LargestGuess = 768 * 1024;

        private readonly OutputBuffer _output = new();

        public override void Process(RowBatch batch)
        {
            _output.Clear();
            _output.GetSpan(Math.Min(batch.DataLength, LargestGuess / UsualGrowth) * UsualGrowth);
            int wholeRows = 0;
            try
            {
                for (int index = 0; index < batch.Count; index++)
                {
                    writer.WriteRow(batch[index], _output);
                    wholeRows = _output.Length;
                }
            }
            finally
            {
                _output.Truncate(wholeRows);
            }
        }

        public override void Commit(RowBatch batch) => writer.Send(_output);
    }
}
