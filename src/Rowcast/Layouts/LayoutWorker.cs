using Rowcast.Rows;
using Rowcast.Running.Spooling;
using Rowcast.Writing;

namespace Rowcast.Layouts;

/// <summary>One thread's writers for all the sections, and the way from their buffer to the output.</summary>
internal sealed class LayoutWorker : IDisposable
{
    private readonly WriterContext _context;
    private readonly List<RowBatch> _watched = [];
    private readonly List<Spool> _spools = [];
    private readonly int _heldSections;
    private RowBatch? _current;
    private int _room = int.MaxValue;
    private bool _hasTurn = true;
    private int _wholeRows;
    private int _wholeMarks;

    public LayoutWorker(CompiledLayout layout, WriterContext context)
    {
        _context = context;
        _heldSections = layout.Sections.Count(section => section.IsHeld);
        Runner = new StepRunner(layout) { Marks = context.Trace is null ? null : [] };
        Root = CreateWriter(layout.Root);
    }

    public StepRunner Runner { get; }

    public SectionWriter Root { get; }

    public Table Table => _context.Table;

    public CancellationToken Cancellation => _context.Run.Cancellation;

    public bool HasRoom => _wholeRows <= _room;

    public SectionWriter CreateWriter(Section section)
    {
        if (!section.IsHeld)
        {
            return new StreamedSectionWriter(section, this);
        }

        var spool = new Spool(Spool.UsualMemory / _heldSections);
        _spools.Add(spool);
        return new HeldSectionWriter(section, this, spool);
    }

    /// <summary>Names a batch of copied rows, whose warnings the pipeline does not see.</summary>
    public void Watch(RowBatch copies) => _watched.Add(copies);

    /// <summary>Writes rows as a <see cref="RenderingHandler"/> must.</summary>
    public int Render(RowBatch batch, int first, int room, bool hasTurn)
    {
        // With the turn it sends as it goes, since one row may end a group that has been holding many.
        (_current, _hasTurn, _room) = (batch, hasTurn, hasTurn ? int.MaxValue : room);
        return Root.AddFrom(batch, first);
    }

    public void Send(RowBatch batch)
    {
        _current = batch;
        Send();
    }

    public void AfterRow()
    {
        MarkWhole();
        if (_wholeRows > RenderingHandler.PieceSize && _hasTurn)
        {
            Send();
        }
    }

    /// <summary>Ends the open groups and the document.</summary>
    public void Finish(string ending, long rows)
    {
        _current = null;
        if (rows == 0)
        {
            _current = new RowBatch { SourceNames = _context.Table.Sample.SourceNames };
            _current.EndRow(0, line: 0);
            Runner.HasNoRows = true;
            Root.Open(_current, 0);
        }

        Root.Close();
        Runner.Output.Write(ending);
        MarkWhole();
        Send();
    }

    public void Dispose() => _spools.ForEach(spool => spool.Dispose());

    /// <summary>
    /// Sends the text of whole rows, leaving out that of one that met a fault. Warnings go first, as they may end a
    /// strict run.
    /// </summary>
    private void Send()
    {
        Span<byte> text = Runner.Output.Written[.._wholeRows];
        Runner.Output.Clear();
        _wholeRows = 0;
        foreach (RowBatch copies in _watched)
        {
            _context.Log.Drain(copies.Warnings);
        }

        if (_current is not null)
        {
            _context.Log.Drain(_current.Warnings);
        }

        if (Runner.Marks is { } marks)
        {
            marks[.._wholeMarks].ForEach(_context.Trace!);
            marks.Clear();
            _wholeMarks = 0;
        }

        if (!text.IsEmpty)
        {
            _context.Output.Write(text);
            _context.Output.Flush();
        }
    }

    private void MarkWhole() => (_wholeRows, _wholeMarks) = (Runner.Output.Length, Runner.Marks?.Count ?? 0);
}
