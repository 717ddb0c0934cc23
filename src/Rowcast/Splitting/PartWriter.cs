using Rowcast.Buffering;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Running;
using Rowcast.Writing;

namespace Rowcast.Splitting;

/// <summary>Writes one document from rows to a stream.</summary>
internal delegate void WriteDocument(IRowSource rows, Stream output, RunContext run);

/// <summary>
/// Writes each part as a document. Small ones are made in memory on all threads, and a large one has all the threads to
/// itself. Either way the documents and their warnings come in order, as from one thread.
/// </summary>
internal sealed class PartWriter(Parts parts, IPartDestination destination, WriteDocument write, RunContext run)
{
    /// <summary>The bytes of rows above which a part is large, and that a worker takes at a time.</summary>
    private const int LargePart = 64 * 1024;

    private const int MostPartsAtOnce = 32;

    /// <summary>Set where documents cannot be made side by side.</summary>
    public bool IsOneAtATime { get; init; }

    private WarningLog Log => run.Log;

    public void Run() => new Pipeline(new PartList(parts), () => new Worker(this), run.Silent()).Run();

    private bool NeedsTurn(RowBatch batch) =>
        batch.Count > 0 && (IsOneAtATime || parts.SizeOf((int)batch.FirstRowNumber) > LargePart);

    private Stream Open(int part, RowBatch scratch) => destination.Open(parts.Describe(part, scratch), run.Log);

    private void Write(int part, Stream output, WarningLog log, int threads)
    {
        using IRowSource rows = parts.RowsOf(part);
        write(rows, output, run.Silent(log, threads));
    }

    private void WriteInTurn(int part, RowBatch scratch)
    {
        WarningLog log = run.Log.ForPart();
        try
        {
            using Stream output = Open(part, scratch);
            Write(part, output, log, run.Threads);
        }
        finally
        {
            run.Log.Absorb(log);
        }
    }

    /// <summary>Has an empty row for each part, so that the pipeline can share the parts out.</summary>
    private sealed class PartList(Parts parts) : IRowSource
    {
        private int _next;

        public Table Table { get; } = new([], new RowBatch());

        public bool Read(RowBatch batch)
        {
            batch.Clear();
            for (long size = 0; _next < parts.Count && batch.Count < MostPartsAtOnce; _next++)
            {
                if ((size += parts.SizeOf(_next)) > LargePart && batch.Count > 0)
                {
                    break;
                }

                batch.EndRow(0, line: 0);
            }

            return batch.Count > 0;
        }

        public void Dispose()
        {
        }
    }

    private sealed class Worker(PartWriter owner) : RenderingHandler(owner.Log)
    {
        /// <summary>The most that a worker holds before it waits for its turn.</summary>
        private const int Room = 1024 * 1024;

        private readonly OutputBuffer _documents = new();
        private readonly List<(int Part, Range? Document, WarningLog Log)> _made = [];
        private readonly RowBatch _scratch = new();

        protected override bool NeedsTurn(RowBatch batch) => owner.NeedsTurn(batch);

        protected override int Render(RowBatch batch, int first, int room, bool hasTurn)
        {
            if (hasTurn && NeedsTurn(batch))
            {
                owner.WriteInTurn((int)batch.FirstRowNumber + first, _scratch);
                return first + 1;
            }

            int index = first;
            for (; index < batch.Count && _documents.Length <= Room; index++)
            {
                (int part, int start) = ((int)batch.FirstRowNumber + index, _documents.Length);
                WarningLog log = owner.Log.ForPart();

                // A part that fails still has its warnings to give.
                _made.Add((part, null, log));
                owner.Write(part, new BufferStream(_documents), log, threads: 1);
                _made[^1] = (part, start.._documents.Length, log);
            }

            return index;
        }

        protected override void Send(RowBatch batch)
        {
            try
            {
                foreach ((int part, Range? document, WarningLog log) in _made)
                {
                    owner.Log.Absorb(log);
                    if (document is { } bytes)
                    {
                        using Stream output = owner.Open(part, _scratch);
                        output.Write(_documents.Written[bytes]);
                    }
                }
            }
            finally
            {
                _made.Clear();
                _documents.Clear();
            }
        }
    }
}
