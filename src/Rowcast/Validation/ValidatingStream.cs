using System.Xml;
using Rowcast.Buffering;
using Rowcast.Xml;

namespace Rowcast.Validation;

/// <summary>
/// Validates XML on its way to the output, and says each fault in terms of the rows that it was made from. The parser
/// pulls and the writer pushes, so the parser is stepped only while the marks show that a later element has been
/// written. After a fault nothing more is passed on, and the document's end is passed on only once all of it is valid.
/// </summary>
internal sealed class ValidatingStream : ForwardStream, IXmlLineInfo
{
    private readonly Stream _output;
    private readonly int _maxErrors;
    private readonly DocumentCheck _check;
    private readonly Feed _feed = new();
    private readonly OutputBuffer _held = new();
    private readonly Queue<TraceMark> _marks = new();
    private readonly List<Diagnostic> _errors = [];
    private readonly Dictionary<(NodeOrigin, string), int> _repeats = [];
    private readonly List<string> _files = [];

    /// <summary>For each open element, its own mark and then those of its attributes and text.</summary>
    private readonly List<List<TraceMark>> _open = [];
    private List<TraceMark> _latest = [];
    private long _elementsAhead;
    private bool _hasStarted;
    private bool _isEnding;

    public ValidatingStream(Stream output, Schemas schemas, int maxErrors)
        : base(FileAccess.Write)
    {
        (_output, _maxErrors) = (output, maxErrors);
        _check = new DocumentCheck(Input.FromStream(Null, ""), new ValidationOptions(), schemas, new Leniency(), Trace)
        {
            OnElement = TakeMarks,
            KeyPlaces = this,
        };
    }

    /// <summary>What an XSD's keys remember of a place is its row's line and, as the position, its file.</summary>
    int IXmlLineInfo.LineNumber => (int)Math.Min(_latest[0].Line, int.MaxValue);

    int IXmlLineInfo.LinePosition
    {
        get
        {
            if (!_files.Contains(_latest[0].File))
            {
                _files.Add(_latest[0].File);
            }

            return _files.IndexOf(_latest[0].File) + 1;
        }
    }

    bool IXmlLineInfo.HasLineInfo() => true;

    public void Mark(TraceMark mark)
    {
        _marks.Enqueue(mark);
        _elementsAhead += mark.Origin.Kind == NodeKind.Element ? 1 : 0;
    }

    /// <summary>Says that any write from now on may be the last.</summary>
    public void ExpectEnd() => _isEnding = true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _feed.Add(buffer);
        Advance(toEnd: false);
        PassOn(_held.Written);
        _held.Clear();
        if (_isEnding)
        {
            _held.Write(buffer);
        }
        else
        {
            PassOn(buffer);
        }
    }

    public override void Flush() => _output.Flush();

    public void Finish()
    {
        Advance(toEnd: true);
        ThrowIfInvalid(wasCut: false);
        PassOn(_held.Written);
        Flush();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _check.Dispose();
            _feed.Dispose();
        }

        base.Dispose(disposing);
    }

    private void PassOn(ReadOnlySpan<byte> bytes) => _output.Write(_errors.Count == 0 ? bytes : []);

    private void Advance(bool toEnd)
    {
        try
        {
            // The parser looks a little past the node that it gives, so it stays two elements behind.
            while ((toEnd || _elementsAhead > 2) && (_hasStarted ? _check.Step() : _hasStarted = _check.Start(_feed)))
            {
                if (_errors.Count >= _maxErrors)
                {
                    ThrowIfInvalid(wasCut: true);
                }
            }
        }
        catch (XmlException fault)
        {
            // What we write is well-formed, so this is a fault in a DTD.
            Finding finding = _check.Describe(fault);
            throw RowcastException.InFile(
                "schema", finding.Message, finding.File.Length > 0 ? finding.File : null, finding.Line);
        }
    }

    private void ThrowIfInvalid(bool wasCut)
    {
        if (_errors.Count > 0)
        {
            IEnumerable<Diagnostic> counts = _repeats.Where(fault => fault.Value > 1).Select(fault =>
                new Diagnostic(
                    "invalid",
                    $"{fault.Value} times in all: {fault.Key.Item2}",
                    fault.Key.Item1.Layout?.File,
                    fault.Key.Item1.Layout?.Line ?? 0));
            Diagnostic[] cut = wasCut
                ? [new Diagnostic("invalid", $"stopped at the limit of errors, {_maxErrors}; --max-errors raises it")]
                : [];
            throw new RowcastException([.. _errors.Take(_maxErrors), .. counts, .. cut]);
        }
    }

    private void TakeMarks(int depth)
    {
        if (depth == _open.Count)
        {
            _open.Add([]);
        }

        _latest = _open[depth];
        _latest.Clear();
        _elementsAhead--;
        do
        {
            _latest.Add(_marks.Dequeue());
        }
        while (_marks.TryPeek(out TraceMark next) && next.Origin.Kind != NodeKind.Element);
    }

    private void Trace(Finding finding)
    {
        if (finding.Code == "invalid-key")
        {
            _errors.Add(
                new Diagnostic(
                    finding.Code, finding.Message, _files.ElementAtOrDefault(finding.Position - 1), finding.Line));
            return;
        }

        // A DTD's fault has no depth. It comes while the parser reads a node, before an element's marks have been
        // taken.
        List<TraceMark> marks = finding.Depth >= 0 ? _open[finding.Depth]
            : _check.IsAtStartTag
                ? [.. _marks.TakeWhile((mark, index) => index == 0 || mark.Origin.Kind != NodeKind.Element)]
            : _open.ElementAtOrDefault(_check.Depth - 1) ?? [];
        if (marks.Count == 0 || finding.File.Length > 0)
        {
            _errors.Add(
                new Diagnostic(
                    finding.Code, finding.Message, finding.File.Length > 0 ? finding.File : null, finding.Line));
            return;
        }

        TraceMark mark = Blamed(marks, finding);
        NodeOrigin origin = mark.Origin;
        if (finding.IsOfValue && origin.IsFromData || origin.Layout is not (string layout, int layoutLine))
        {
            string source = origin is { Column: null, Layout: (string file, int line) }
                ? $"; {file}:{line} computes it"
                : "";
            _errors.Add(
                new Diagnostic(finding.Code, finding.FullMessage + source, mark.File, mark.Line, origin.Column));
        }
        else if ((_repeats[(origin, finding.FullMessage)] =
            _repeats.GetValueOrDefault((origin, finding.FullMessage)) + 1) == 1)
        {
            // A layout's fault comes again with every row, so it is told once and then counted.
            _errors.Add(new Diagnostic(
                finding.Code,
                finding.FullMessage + (mark.Line > 0 ? $", first for {mark.File}:{mark.Line}" : ""),
                layout,
                layoutLine));
        }
    }

    private static TraceMark Blamed(List<TraceMark> marks, Finding finding)
    {
        IEnumerable<TraceMark> candidates = finding.Attribute is not null
            ? marks.Where(mark => mark.Origin.Name == finding.Attribute)
            : finding.IsOfValue
                ? marks.Where(mark => mark.Origin.Kind == NodeKind.Text).OrderBy(mark => !mark.Origin.IsFromData)
            : [];
        return candidates.Append(marks[0]).First();
    }

    /// <summary>The bytes that have been written and not yet parsed.</summary>
    private sealed class Feed() : ForwardStream(FileAccess.Read)
    {
        private readonly OutputBuffer _bytes = new();
        private int _taken;

        public void Add(ReadOnlySpan<byte> bytes)
        {
            _bytes.Written[_taken..].CopyTo(_bytes.Written);
            _bytes.Truncate(_bytes.Length - _taken);
            _taken = 0;
            _bytes.Write(bytes);
        }

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, _bytes.Length - _taken);
            _bytes.Written.Slice(_taken, count).CopyTo(buffer);
            _taken += count;
            return count;
        }
    }
}
