using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;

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

    /// <summary>Whether a batch is to wait for its turn before any of it is written, as for a row too long to be held.</summary>
    protected virtual bool NeedsTurn(RowBatch batch) => false;

    /// <summary>Like <see cref="WriteRow"/>, but it has the output, and may call <see cref="SendPiece"/>.</summary>
    protected virtual void WriteRowInTurn(in Row row, OutputBuffer output) => WriteRow(row, output);

    protected virtual void WriteTail(long rows, OutputBuffer output)
    {
    }

    /// <summary>Sends and empties the buffer if it is full enough. Warnings go first, as they may end a strict run.</summary>
    protected void SendPiece(WarningList warnings, OutputBuffer output)
    {
        if (output.Length > PieceSize)
        {
            Context.Log.Drain(warnings);
            Send(output);
            output.Clear();
        }
    }

    /// <summary>Writes the buffer out at once, so that a row from a live pipe is not held back.</summary>
    private void Send(OutputBuffer buffer)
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

        /// <summary>The first row that is left for the batch's turn.</summary>
        private int _rest;

        public override void Process(RowBatch batch)
        {
            _output.Clear();
            _output.GetSpan(Math.Min(batch.DataLength, LargestGuess / UsualGrowth) * UsualGrowth);
            int index = 0, wholeRows = 0, count = writer.NeedsTurn(batch) ? 0 : batch.Count;

            // After a fault, no row is left to write.
            _rest = batch.Count;
            try
            {
                for (; index < count && wholeRows <= MostWaiting; index++)
                {
                    writer.WriteRow(batch[index], _output);
                    wholeRows = _output.Length;
                }

                _rest = index;
            }
            catch (RowcastException fault)
            {
                throw Placed(fault, batch[index]);
            }
            finally
            {
                _output.Truncate(wholeRows);
            }
        }

        public override void Commit(RowBatch batch)
        {
            for (int index = _rest; index < batch.Count; index++)
            {
                writer.SendPiece(batch.Warnings, _output);
                int wholeRows = _output.Length;
                try
                {
                    writer.WriteRowInTurn(batch[index], _output);
                }
                catch (RowcastException fault)
                {
                    _output.Truncate(wholeRows);
                    Finish(batch);
                    throw Placed(fault, batch[index]);
                }
            }

            Finish(batch);
        }

        /// <summary>A buffer that cannot grow does not know which row it holds.</summary>
        private static RowcastException Placed(RowcastException fault, in Row row) =>
            fault.Diagnostic is { Code: Buffers.OverflowCode, File: null } ? row.Error(Buffers.OverflowCode, null, fault.Diagnostic.Message) : fault;

        private void Finish(RowBatch batch)
        {
            writer.Context.Log.Drain(batch.Warnings);
            writer.Send(_output);
        }
    }
}
