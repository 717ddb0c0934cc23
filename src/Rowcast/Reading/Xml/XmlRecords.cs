using System.Xml;
using Rowcast.Buffering;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Reading.Xml;

/// <summary>The second pass: puts each value of a record in the column that the first pass found for it.</summary>
internal sealed class XmlRecords(SafeXml xml, Shape document, RecordColumns columns, ReadOptions options) : IXmlRecords
{
    private readonly XmlReader _node = xml.Node;
    private readonly Value[] _values = new Value[columns.Names.Length];

    /// <summary>
    /// The record's text in the document's order, so that an element's text, with that of the markup in it, is one
    /// range.
    /// </summary>
    private readonly OutputBuffer _text = new();
    private readonly OutputBuffer _attributes = new();
    private readonly OutputBuffer[] _inherited =
        [.. Enumerable.Range(0, columns.Record.Offset).Select(_ => new OutputBuffer())];
    private Shape _outer = document;
    private int _line;

    public int? AddNext(RowBatch batch)
    {
        while (columns.Paths.Count > 0 && xml.Read())
        {
            if (_node.NodeType == XmlNodeType.EndElement)
            {
                LeaveOuter();
            }
            else if (_node.NodeType == XmlNodeType.Element)
            {
                Shape element = Find(_outer, isAttribute: false);
                if (columns.Paths.Contains(element))
                {
                    AddRecord(batch);
                    return _line;
                }

                EnterOuter(element);
            }
        }

        return null;
    }

    private void EnterOuter(Shape element)
    {
        bool isEmpty = _node.IsEmptyElement;
        while (!isEmpty && _node.MoveToNextAttribute())
        {
            if (Shape.IsData(_node) && columns.Inherited.TryGetValue(Find(element, isAttribute: true), out int column))
            {
                xml.CopyValue(_inherited[column]);
            }
        }

        _outer = isEmpty ? _outer : element;
    }

    private void LeaveOuter()
    {
        foreach (Shape attribute in _outer.Attributes)
        {
            if (columns.Inherited.TryGetValue(attribute, out int column))
            {
                _inherited[column].Clear();
            }
        }

        _outer = _outer.Parent!;
    }

    private void AddRecord(RowBatch batch)
    {
        _line = xml.Line;
        _text.Clear();
        _attributes.Clear();
        Array.Clear(_values);
        columns.Record.Enter();
        ReadElement(columns.Record, columns.Record.Offset, isInText: false);

        int start = batch.DataLength;
        for (int column = 0; column < _values.Length; column++)
        {
            Value value = _values[column];
            ReadOnlySpan<byte> cell = column < _inherited.Length
                ? _inherited[column].Written
                : (value.IsAttribute ? _attributes : _text).Written[value.Start..value.End];
            RequireRoom((long)batch.DataLength - start + cell.Length);
            batch.AddCell(options.Trim ? cell.Trim(" \t\r\n"u8) : cell);
        }
    }

    /// <summary>Reads to the element's end. Its columns start at <paramref name="first"/>.</summary>
    private void ReadElement(Shape shape, int first, bool isInText)
    {
        bool isEmpty = _node.IsEmptyElement;
        while (_node.MoveToNextAttribute())
        {
            if (Shape.IsData(_node))
            {
                int from = _attributes.Length;
                Copy(_attributes);
                _values[first + Find(shape, isAttribute: true).Offset] =
                    new Value(from, _attributes.Length, IsAttribute: true);
            }
        }

        int start = _text.Length;
        bool hasChildren = false, hasText = false;
        isInText |= shape.TextOffset >= 0;
        while (!isEmpty && xml.Read() && _node.NodeType is var type and not XmlNodeType.EndElement)
        {
            if (type == XmlNodeType.Element)
            {
                hasChildren = true;
                Shape child = Find(shape, isAttribute: false);
                int room = child.MostPerParent, instance = child.Enter();
                ReadElement(
                    instance < room ? child : throw Changed(),
                    first + child.Offset + (instance * child.Width),
                    isInText);
            }
            else if (isInText)
            {
                int from = _text.Length;
                Copy(_text);
                hasText = hasText || _text.Written[from..].ContainsAnyExcept(" \t\r\n"u8);
            }
        }

        // White space that only indents children is not a value.
        if (shape.TextOffset >= 0 && (hasText || !hasChildren))
        {
            _values[first + shape.TextOffset] = new Value(start, _text.Length, IsAttribute: false);
        }
    }

    private void Copy(OutputBuffer destination)
    {
        xml.CopyValue(destination);
        RequireRoom(destination.Length);
    }

    private void RequireRoom(long size)
    {
        if (size > options.MaxRecordSize)
        {
            throw XmlRowSource.TooLong(xml, _line, options.MaxRecordSize);
        }
    }

    private Shape Find(Shape parent, bool isAttribute) => parent.Find(_node, isAttribute) ?? throw Changed();

    private RowcastException Changed() =>
        xml.Fault("input-changed", "the file changed while it was being read; run again once it is complete");

    private readonly record struct Value(int Start, int End, bool IsAttribute);
}
