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
        Ended();
    }

    /// <summary>Is called when all has been sent.</summary>
    protected virtual void Ended()
    {
    }

    protected virtual void WriteHead(OutputBuffer output)
    {
    }

    /// <summary>Runs on several threads at once, so it must not change the writer.</summary>
    protected abstract void WriteRow(in Row row, OutputBuffer output);

    /// <summary>
    /// Whether a batch is to wait for its turn before any of it is written, as for a row too long to be held.
    /// </summary>
    protected virtual bool NeedsTurn(RowBatch batch) => false;

    /// <summary>Like <see cref="WriteRow"/>, but it has the output, and may call <see cref="SendPiece"/>.</summary>
    protected virtual void WriteRowInTurn(in Row row, OutputBuffer output) => WriteRow(row, output);

    protected virtual void WriteTail(long rows, OutputBuffer output)
    {
    }

    /// <summary>Sends the buffer if it is full enough. Warnings go first, as they may end a strict run.</summary>
    protected void SendPiece(WarningList warnings, OutputBuffer output)
    {
        if (output.Length > RenderingHandler.PieceSize)
        {
            Context.Log.Drain(warnings);
            Send(output);
        }
    }

    /// <summary>
    /// Writes the buffer out at once, so that a row from a live pipe is not held back, and empties it.
    /// </summary>
    protected void Send(OutputBuffer buffer)
    {
        if (buffer.Length > 0)
        {
            Context.Output.Write(buffer.Written);
            Context.Output.Flush();
            buffer.Clear();
        }
    }

    private sealed class Handler(TextDocumentWriter writer) : RenderingHandler(writer.Context.Log)
    {
        /// <summary>Room that is never written costs nothing, but each doubling would touch fresh pages.</summary>
        private const int UsualGrowth = 6, LargestGuess = 768 * 1024;

        private readonly OutputBuffer _output = new();

        protected override bool NeedsTurn(RowBatch batch) => writer.NeedsTurn(batch);

        protected override int Render(RowBatch batch, int first, int room, bool hasTurn)
        {
            _output.GetSpan(Math.Min(batch.DataLength, LargestGuess / UsualGrowth) * UsualGrowth);
            int index = first, wholeRows = 0;
            try
            {
                for (; index < batch.Count && wholeRows <= room; index++)
                {
                    if (hasTurn)
                    {
                        writer.WriteRowInTurn(batch[index], _output);
                    }
                    else
                    {
                        writer.WriteRow(batch[index], _output);
                    }

                    wholeRows = _output.Length;
                }

                return index;
            }
            catch (RowcastException fault) when (fault.Diagnostic is { Code: Buffers.OverflowCode, File: null })
            {
                // A buffer that cannot grow does not know which row it holds.
                throw batch[index].Error(Buffers.OverflowCode, null, fault.Diagnostic.Message);
            }
            finally
            {
                _output.Truncate(wholeRows);
            }
        }

        protected override void Send(RowBatch batch) => writer.Send(_output);
    }
}
