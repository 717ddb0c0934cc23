using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using Rowcast.Buffering;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.Common;

/// <summary>Reads records as <see cref="ClassicXmlReading"/> says.</summary>
internal sealed class ClassicXmlRecords(SafeXml xml, ClassicXmlReading reading, int maxRecordSize, WarningLog log)
    : IXmlRecords
{
    private readonly XmlReader _node = xml.Node;
    private readonly string[][] _records = [.. reading.Records.Select(path => path.Split('@'))];
    private readonly string[][] _excluded = [.. reading.Excluded.Select(path => path.Split('@'))];
    private readonly byte[] _joiner = Encoding.UTF8.GetBytes(reading.LineJoiner);
    private readonly List<string> _path = [];

    /// <summary>A row of attributes for each open element around the record.</summary>
    private readonly RowBatch _outer = new();
    private readonly OutputBuffer _text = new();
    private readonly OutputBuffer _joined = new();
    private bool _hasContent, _hasRecord;
    private int _line, _start;

    public int? AddNext(RowBatch batch)
    {
        while (xml.Read())
        {
            if (_node.NodeType == XmlNodeType.EndElement)
            {
                LeaveOuter();
            }
            else if (_node.NodeType == XmlNodeType.Element)
            {
                _hasContent |= _path.Count > 0;
                _path.Add(_node.Name);
                if (IsAt(_excluded))
                {
                    ReadToEnd(keepsText: false);
                }
                else if (IsAt(_records))
                {
                    AddRecord(batch);
                    return _line;
                }
                else
                {
                    EnterOuter();
                }
            }
        }

        if (_hasContent && !_hasRecord)
        {
            _hasContent = false;
            log.Warn(
                "no-records",
                $"no element is named {string.Join(" or ", reading.Records.Select(VisibleText.Quote))}, "
                + $"so there are no rows",
                xml.File);
        }

        return null;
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

    private void EnterOuter()
    {
        bool isEmpty = _node.IsEmptyElement;
        int firstCell = _outer.CellCount;
        (_line, _start) = (xml.Line, 0);
        AddAttributes(_outer);
        _outer.EndRow(firstCell, _line);
        if (isEmpty)
        {
            LeaveOuter();
        }
    }

    private void LeaveOuter()
    {
        _path.RemoveAt(_path.Count - 1);
        _outer.CellCount = _outer.Entries[^1].FirstCell;
        _outer.DataLength = _outer.CellCount > 0 && _outer.Cells[_outer.CellCount - 1] is var last
            ? last.Start + last.Length
            : 0;
        _outer.Count--;
    }

    private void AddRecord(RowBatch batch)
    {
        (_line, _start, _hasRecord) = (xml.Line, batch.DataLength + batch.CellCount, true);
        if (reading.InsertPath)
        {
            foreach (string name in _path)
            {
                _text.Write(name);
                _text.Write((byte)'@');
            }

            _text.Truncate(_text.Length - 1);
            AddText(batch);
        }

        for (int index = 0; index < _outer.CellCount && !reading.NoParent; index++)
        {
            batch.AddCell(_outer.Data.AsSpan(_outer.Cells[index].Start, _outer.Cells[index].Length));
        }

        AddElement(batch);
    }

    /// <summary>Reads to the element's end, and takes it off the path.</summary>
    private void AddElement(RowBatch batch)
    {
        bool isEmpty = _node.IsEmptyElement, isBare = !_node.HasAttributes;
        AddAttributes(batch);
        while (!isEmpty && xml.Read() && _node.NodeType != XmlNodeType.EndElement)
        {
            if (_node.NodeType == XmlNodeType.Element)
            {
                isBare = false;
                AddLines(batch);
                AddChild(batch);
            }
            else if (!reading.ChildrenAreCells)
            {
                CopyText();
            }
        }

        // An element with nothing in it is an empty cell, or the cells after it would move left.
        if (!AddLines(batch) && isBare && !reading.ChildrenAreCells)
        {
            AddText(batch);
        }

        _path.RemoveAt(_path.Count - 1);
    }

    private void AddChild(RowBatch batch)
    {
        _path.Add(_node.Name);
        if (reading.ChildrenAreCells)
        {
            ReadToEnd(keepsText: true);
            AddText(batch);
        }
        else if (reading.NoChildren || IsAt(_excluded))
        {
            ReadToEnd(keepsText: false);
        }
        else
        {
            AddElement(batch);
        }
    }

    private void AddAttributes(RowBatch batch)
    {
        while (!reading.NoAttributes && _node.MoveToNextAttribute())
        {
            CopyText();
            AddText(batch);
        }
    }

    private void ReadToEnd(bool keepsText)
    {
        int depth = _node.Depth;
        bool isEmpty = _node.IsEmptyElement;
        while (!isEmpty && xml.Read() && _node.Depth > depth)
        {
            if (keepsText && xml.IsText)
            {
                CopyText();
            }
        }

        _path.RemoveAt(_path.Count - 1);
    }

    /// <summary>
    /// Makes a cell of the gathered text's lines, trimmed and joined. False if it was all white space.
    /// </summary>
    private bool AddLines(RowBatch batch)
    {
        ReadOnlySpan<byte> text = _text.Written;
        _joined.Clear();
        foreach (Range range in text.Split((byte)'\n'))
        {
            if (text[range].Trim(" \t\r"u8) is { IsEmpty: false } line)
            {
                _joined.Write(_joined.Length > 0 ? _joiner : []);
                _joined.Write(line);
            }
        }

        _text.Clear();
        if (_joined.Length > 0)
        {
            AddCell(batch, _joined.Written);
        }

        return _joined.Length > 0;
    }

    private void CopyText()
    {
        xml.CopyValue(_text);
        RequireRoom(_text.Length);
    }

    private void AddText(RowBatch batch)
    {
        AddCell(batch, _text.Written);
        _text.Clear();
    }

    /// <summary>
    /// Each cell counts for a byte more, as with its delimiter in CSV, so that empty ones cannot add up without limit.
    /// </summary>
    private void AddCell(RowBatch batch, ReadOnlySpan<byte> value)
    {
        RequireRoom((long)batch.DataLength + batch.CellCount - _start + value.Length);
        batch.AddCell(value);
    }

    private void RequireRoom(long size)
    {
        if (size > maxRecordSize)
        {
            throw XmlRowSource.TooLong(xml, _line, maxRecordSize);
        }
    }
}
