using Rowcast.Buffering;
using Rowcast.Reading;
using Rowcast.Reading.Xml;
using Rowcast.Reporting;
using Rowcast.Rows;
using Rowcast.Xml;

namespace Rowcast.Classic.Common;

/// <summary>What the classic readers of XML share: the limit on a record, and the warning when there is none.</summary>
internal abstract class ClassicXmlRecords(SafeXml xml, ReaderContext context) : IXmlRecords
{
    private long _rowStart;
    private bool _isAccountedFor;

    protected SafeXml Xml => xml;

    /// <summary>The text that is being gathered.</summary>
    protected OutputBuffer Text { get; } = new();

    /// <summary>The line of the record that is being read.</summary>
    protected int Line { get; set; }

    /// <summary>Whether the top element has any other in it.</summary>
    protected bool HasContent { get; set; }

    protected abstract IEnumerable<string> RecordNames { get; }

    public int? AddNext(RowBatch batch)
    {
        _rowStart = SizeOf(batch);
        bool isAdded = TryAdd(batch);
        if (!isAdded && HasContent && !_isAccountedFor)
        {
            string names = string.Join(" or ", RecordNames.Select(VisibleText.Quote));
            context.Log.Warn("no-records", $"no element is named {names}, so there are no rows", xml.File);
        }

        _isAccountedFor = true;
        return isAdded ? Line : null;
    }

    /// <summary>Adds the next record's cells and sets its line, or returns false at the end.</summary>
    protected abstract bool TryAdd(RowBatch batch);

    protected void GatherText()
    {
        xml.CopyValue(Text);
        RequireRoom(Text.Length);
    }

    protected void AddCell(RowBatch batch, ReadOnlySpan<byte> value)
    {
        RequireRoom(SizeOf(batch) - _rowStart + value.Length);
        batch.AddCell(value);
    }

    protected void RequireRoom(long size)
    {
        if (size > context.Options.MaxRecordSize)
        {
            throw XmlRowSource.TooLong(xml, Line, context.Options.MaxRecordSize);
        }
    }

    /// <summary>Each cell counts for a byte more, as in CSV, so that empty ones cannot add up without limit.</summary>
    protected static long SizeOf(RowBatch batch) => (long)batch.DataLength + batch.CellCount;
}
