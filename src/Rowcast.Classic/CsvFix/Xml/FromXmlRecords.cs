using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using Rowcast.Buffering;
using Rowcast.Classic.Common;
using Rowcast.Reading;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.CsvFix.Xml;

/// <summary>
/// Reads records as <see cref="FromXmlReading"/> says. The last value in a document may belong in its first row, so all
/// values go onto a tape, from which the rows are made at the end. Without parents, each is made at once.
/// </summary>
internal sealed class FromXmlRecords(SafeXml xml, FromXmlReading reading, ReaderContext context)
    : ClassicXmlRecords(xml, context), IDisposable
{
    private readonly string[][] _recordPaths = [.. reading.Records.Select(path => path.Split('@'))];
    private readonly string[][] _excludedPaths = [.. reading.Excluded.Select(path => path.Split('@'))];
    private readonly byte[] _joiner = Encoding.UTF8.GetBytes(reading.LineJoiner);

    /// <summary>Numbers the names. The parser has one string for each.</summary>
    private readonly OrderedDictionary<string, bool> _names = new(ReferenceEqualityComparer.Instance);
    private readonly List<string> _path = [];
    private readonly List<Level> _levels = [];
    private readonly ValueTape _tape = new();
    private readonly SpooledQueue<Record> _records = new();
    private readonly List<Record> _taken = [];
    private readonly OutputBuffer _joined = new();
    private Record? _open;

    protected override IEnumerable<string> RecordNames => reading.Records;

    private XmlReader Node => Xml.Node;

    private Level Innermost => _levels[_path.Count - 1];

    private bool WantsValues => _open is not null || !reading.NoParent;

    private bool IsIndent => Text.Length == 0 && Node.NodeType == XmlNodeType.Whitespace;

    public void Dispose()
    {
        _levels.ForEach(level => level.Dispose());
        _records.Dispose();
        _tape.Dispose();
    }

    protected override bool TryAdd(RowBatch batch)
    {
        while (ReadToRecordEnd() is Record record)
        {
            if (reading.NoParent)
            {
                AddRow(record, batch);
                _tape.Clear();
                return true;
            }

            _records.Add(record);
        }

        if (!_records.TryTake(_taken))
        {
            return false;
        }

        for (int depth = _taken[0].SharedDepth; depth < _taken[0].Depth; depth++)
        {
            _levels[depth].MoveToNextHolder();
        }

        AddRow(_taken[0], batch);
        return true;
    }

    private Record? ReadToRecordEnd()
    {
        while (Xml.Read())
        {
            bool ends = Node.NodeType == XmlNodeType.EndElement;
            if (Node.NodeType == XmlNodeType.Element)
            {
                ends = Node.IsEmptyElement;
                Enter();
            }
            else if (Xml.IsText && _path.Count > 0 && WantsValues && !IsIndent)
            {
                GatherText();
            }

            if (ends && Leave() is Record record)
            {
                return record;
            }
        }

        return null;
    }

    private void Enter()
    {
        short depth = (short)_path.Count, excludedDepth = Standing.NotExcluded;
        if (depth > 0)
        {
            TapeText();
            (HasContent, Innermost.IsBare, excludedDepth) = (true, false, Innermost.Standing.ExcludedDepth);
        }

        _path.Add(Node.Name);
        if (_levels.Count == depth)
        {
            _levels.Add(new Level());
        }

        _names.TryAdd(Node.Name, true, out int name);
        Innermost.Open(name, _tape.Length, new Standing(depth, IsAt(_excludedPaths) ? depth : excludedDepth));
        if (_open is null)
        {
            Line = Xml.Line;
            _open = IsAt(_recordPaths) ? new Record(default, Line, depth, MarkHolders(depth)) : null;
        }

        while (WantsValues && !reading.NoAttributes && Node.MoveToNextAttribute())
        {
            GatherText();
            Tape(Text.Written);
            Text.Clear();
        }
    }

    /// <summary>Returns the number of a record's ancestors that held the one before it too.</summary>
    private int MarkHolders(int depth)
    {
        for (; !reading.NoParent && depth > 0 && !_levels[depth - 1].HoldsRecord; depth--)
        {
            _levels[depth - 1].HoldsRecord = true;
        }

        return depth;
    }

    /// <summary>Returns the record that has ended, if one has.</summary>
    private Record? Leave()
    {
        TapeText();
        Level level = Innermost;

        // An element with nothing in it is an empty cell, or the cells after it would move left.
        if (level.IsBare && WantsValues)
        {
            Tape([]);
        }

        level.Close(_tape.Length);
        _path.RemoveAt(_path.Count - 1);
        Record? ended = _open is { } open && open.Depth == _path.Count ? open with { Values = level.Whole } : null;
        _open = ended is null ? _open : null;
        if (_open is null && _path.Count > 0 && !reading.NoParent)
        {
            Innermost.AddChild(level.Whole, isExcluded: !level.Standing.BelongsTo(_path.Count));
        }

        return ended;
    }

    private bool IsAt(string[][] paths)
    {
        foreach (string[] path in paths)
        {
            if (CollectionsMarshal.AsSpan(_path).EndsWith(path))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The gathered text's lines, without their indents, make one value unless all are blank.</summary>
    private void TapeText()
    {
        ReadOnlySpan<byte> text = Text.Written.TrimStart(" \t\r\n"u8);
        if (!text.IsEmpty)
        {
            Tape(text.Contains((byte)'\n') ? JoinLines(text) : text);
        }

        Text.Clear();
    }

    private ReadOnlySpan<byte> JoinLines(ReadOnlySpan<byte> text)
    {
        _joined.Clear();
        foreach (Range range in text.Split((byte)'\n'))
        {
            if (text[range].TrimStart(" \t\r"u8) is { IsEmpty: false } line)
            {
                _joined.Write(_joined.Length > 0 ? _joiner : []);
                _joined.Write(line);
                RequireRoom(_joined.Length);
            }
        }

        return _joined.Written;
    }

    private void Tape(ReadOnlySpan<byte> value)
    {
        _tape.Add(value, Innermost.Standing);
        Innermost.IsBare = false;
    }

    private void AddRow(Record record, RowBatch batch)
    {
        Line = record.Line;
        if (reading.InsertPath)
        {
            _joined.Clear();
            for (int depth = 0; depth <= record.Depth; depth++)
            {
                _joined.Write(depth > 0 ? "@"u8 : []);
                _joined.Write(_names.GetAt(NameAt(depth, record)).Key);
            }

            AddCell(batch, _joined.Written);
        }

        for (int depth = 0; depth < record.Depth && !reading.NoParent; depth++)
        {
            RowBatch given = CellsOfHolder(depth, NameAt(depth + 1, record));
            foreach (CellRange cell in given.Cells.AsSpan(0, given.CellCount))
            {
                AddCell(batch, given.Data.AsSpan(cell.Start, cell.Length));
            }
        }

        for (_tape.Wind(record.Values.Start, record.Values.End); _tape.MoveNext();)
        {
            if (_tape.Standing.BelongsTo(record.Depth) && (!reading.NoChildren || _tape.Standing.Depth == record.Depth))
            {
                AddCell(batch, _tape.Value);
            }
        }
    }

    private int NameAt(int depth, Record record) =>
        depth == record.Depth ? record.Values.Name : _levels[depth].Whole.Name;

    private RowBatch CellsOfHolder(int depth, int childName)
    {
        Level holder = _levels[depth];
        if (holder.CellsAreFor != childName)
        {
            holder.Cells.Clear();
            long start = holder.Whole.Start;
            foreach (Stretch child in holder.Children)
            {
                if (child.Name == childName)
                {
                    CopyValues(start, child.Start, depth, holder.Cells);
                    start = child.End;
                }
            }

            CopyValues(start, holder.Whole.End, depth, holder.Cells);
            holder.CellsAreFor = childName;
        }

        return holder.Cells;
    }

    private void CopyValues(long start, long end, int depth, RowBatch cells)
    {
        for (_tape.Wind(start, end); _tape.MoveNext();)
        {
            if (_tape.Standing.BelongsTo(depth))
            {
                RequireRoom(SizeOf(cells) + _tape.Value.Length);
                cells.AddCell(_tape.Value);
            }
        }
    }

    /// <summary>Its first <paramref name="SharedDepth"/> ancestors are those of the record before it.</summary>
    private readonly record struct Record(Stretch Values, int Line, int Depth, int SharedDepth);
}
